/** Gets where a match starts, and the text of the match followed by that of each group. */
export type MatchVisitor = (start: number, groups: readonly (string | null | undefined)[]) => void;

/** A pattern, compiled for one engine. */
export interface Matcher {
  test(text: string): boolean;
  /** Only for a pattern that does not match the empty string. */
  forEachMatch(text: string, visit: MatchVisitor): void;
}
