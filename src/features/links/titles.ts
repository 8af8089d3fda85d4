/** Phrases that are another page's title. */
import { literally } from "../../base/literally.ts";
import type { Page } from "../../generators/types.ts";
import { type Position, touches } from "../../markup/lines.ts";
import { UNSPACED } from "../../markup/prose.ts";
import type { Span } from "../../markup/types.ts";
import type { Site, View } from "../../site/site.ts";
import { stateOf } from "../../site/state.ts";
import { fold } from "../names/fold.ts";
import { isPlainText } from "./write.ts";

const MOST = 5;
const SPACED_LETTER = String.raw`(?![${UNSPACED}])[\p{L}\p{N}]`;

const titled = (site: Site): { page: Page; key: string }[] =>
  site.pages().flatMap((page) => {
    const key = fold(page.title)
      .replace(/[.!?]+$/, "")
      .replace(/\s+/g, " ");
    return key.length > 2 && page.urlFrom !== "guess" && !page.entry ? { page, key } : [];
  });

/** Those on the cursor's line, which may go on in the next or begin in the last; the one under the cursor first. */
export function titlesAt(site: Site, view: View, position: Position): { page: Page; span: Span }[] {
  const { lines, document } = view;
  const startOf = (line: number): number => lines.offset({ line: Math.max(0, line), character: 0 });
  const [start, own] = [startOf(position.line - 1), startOf(position.line)];
  const ownEnd = own + lines.line(position.line).length;
  const text = lines.text.slice(start, ownEnd + 1 + lines.line(position.line + 1).length);
  // Each unit is folded alone, so that offsets stay.
  const folded = text.replace(/[^ -@[-~]/g, (unit) =>
    unit === "\n" ? " " : fold(unit).length === 1 ? fold(unit) : unit,
  );
  const found = site.derived(titled).flatMap(({ page, key }) => {
    if (!folded.includes(key) || page.path === view.page.path) return [];
    if (stateOf(page) !== "published" && stateOf(view.page) === "published") return [];
    const pattern = new RegExp(`(?<!${SPACED_LETTER})${literally(key)}(?!${SPACED_LETTER})`, "gu");
    return [...folded.matchAll(pattern)].map(({ index }) => ({
      page,
      span: { start: start + index, end: start + index + key.length },
    }));
  });
  const cursor = lines.offset(position);
  // A title of one word is too often just that word.
  const isWanted = ({ page, span }: (typeof found)[number]): boolean =>
    touches(span, cursor) || (/\s/.test(page.title) && span.end > own && span.start < ownEnd);
  return found
    .filter((each) => isWanted(each) && isPlainText(view, each.span))
    .filter(({ span }) => !document.headings.some((heading) => touches(heading.span, span.start)))
    .sort((one, other) => Number(touches(other.span, cursor)) - Number(touches(one.span, cursor)))
    .slice(0, MOST);
}
