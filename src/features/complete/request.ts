import type { SitePath } from "../../generators/paths.ts";
import type { Span } from "../../markup/types.ts";
import type { Site, View } from "../../site/site.ts";

/** When a file last changed, in milliseconds. An order made from it is kept as long as the same function is given. */
export type ModifiedAt = (path: SitePath) => number;

/** One question: what fits at `offset`? */
export interface Request {
  site: Site;
  view: View;
  offset: number;
  /** The cursor's line, on either side of it. */
  before: string;
  after: string;
  limit: number;
  modifiedAt: ModifiedAt;
}

/** What is typed, with the `rest` of it that follows the cursor. */
export function spanAround({ offset, after }: Request, typed: string, rest: RegExp): Span {
  return { start: offset - typed.length, end: offset + (rest.exec(after)?.[0].length ?? 0) };
}

/** The value in frontmatter that is being typed. With nothing typed, the word after the cursor is another item. */
export function spanOfValue(request: Request, typed: string): Span {
  return spanAround(request, typed, typed === "" ? /^/ : /^[^\s,\]"']*/);
}
