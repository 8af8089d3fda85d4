/** What became of asking for an address on another site. */
export type Outcome =
  | { kind: "fine" }
  /** It works, through permanent redirects. */
  | { kind: "moved"; to: string }
  | { kind: "dead"; status: number }
  | { kind: "unsure"; why: string };

/** `at` is when it was asked, in milliseconds. */
export type Answer = Outcome & { at: number };

/** By address, without a fragment. */
export type Answers = ReadonlyMap<string, Answer>;
