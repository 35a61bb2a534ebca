/** What an entry in the tables of effects, conditions and values reads or writes. Its parts speak for themselves. */

export interface Access {
  /** "world" is anything that has no name here, and whatever can be known only by watching the store. */
  readonly of: "tag" | "variable" | "prose" | "condition" | "score" | "world";
  readonly name: string;
}

export const theWorld = (): Access => ({ of: "world", name: "" });
export const SCORE_ACCESS: Access = { of: "score", name: "" };
