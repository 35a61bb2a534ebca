/** The limits past which a story or a line is refused. */

export const LIMITS = {
  lineLength: 2000,
  storyBytes: 64 * 1024 * 1024,
  saveBytes: 64 * 1024 * 1024,
  nameLength: 200,
  nesting: 64,
  chainedEvents: 10_000,
  inkSteps: 200_000,
  /** Effects run and things searched by one cause, which bounds loops within loops. */
  work: 5_000_000,
  textLength: 1_000_000,
} as const;
