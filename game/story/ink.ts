/** A story's ink, as compiled. */

export interface CompiledInk {
  readonly json: string;
}
