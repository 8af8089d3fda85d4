/** What fits at the cursor. */

import { typingField } from "../../markup/frontmatter/typing.ts";
import type { Position } from "../../markup/lines.ts";
import type { Typing } from "../../markup/types.ts";
import { writeTarget } from "../../site/links/conventions.ts";
import type { Site, View } from "../../site/site.ts";
import { taxonomyAt } from "../../site/terms.ts";
import { offerCalls } from "./calls.ts";
import { type Item, type Offer, PROTOCOL_KINDS, searchText } from "./candidate.ts";
import { offerClasses } from "./classes.ts";
import { offerKeys } from "./keys.ts";
import { offerLabels } from "./labels.ts";
import { choose, imageChoices, pageChoices } from "./linkables.ts";
import type { ModifiedAt, Request } from "./request.ts";
import { offerInHolder, offerInSlot, offerInTag } from "./slots.ts";
import { offerInTemplate, offerTargets } from "./targets.ts";
import { offerTerms } from "./terms.ts";
import { offerValues } from "./values.ts";

export interface Completions {
  /** True wherever something is being completed: the list is filtered, capped and spelled for just what is typed. */
  isIncomplete: boolean;
  items: Item[];
}

const CLOSED_TAG = /\{\{[^{}]*\}\}|\{%[^{}]*%\}/g;
const SNIPPET = 2;
const unknownTime: ModifiedAt = () => 0;

/** The format must not see the quotes and spaces in template tags, which the generator expands first. */
function typingInMarkup({ view, before }: Request): Typing | undefined {
  const typing = view.document.format.typing(before.replace(CLOSED_TAG, (tag) => "x".repeat(tag.length)));
  return typing && { ...typing, typed: before.slice(before.length - typing.typed.length) };
}

function offerInBody(request: Request): Offer | undefined {
  const { site, view, offset, before } = request;
  const isVerbatim = ({ typed }: { typed: string }): boolean =>
    view.document.verbatim.some(({ start, end }) => start < offset - typed.length && offset - typed.length <= end);

  for (const style of site.linkStyles) {
    const typing = style.typing?.(before);
    if (typing) return isVerbatim(typing) ? undefined : offerInTemplate(request, typing);
  }
  const call = isVerbatim({ typed: "" }) ? undefined : offerCalls(request);
  if (call) return call;
  const typing = typingInMarkup(request);
  const inTag = offerInTag(request);
  if (inTag) return inTag;
  if (!typing || isVerbatim(typing)) return undefined;
  if (typing.kind === "target") return offerTargets(request, typing);
  return typing.kind === "label" ? offerLabels(request, typing) : offerClasses(request, typing.typed);
}

function offerAt(request: Request): Offer | undefined {
  const { site, view, offset } = request;
  if (!view.source.packed) return offerInHolder(request);
  const { format, frontmatter } = view.document;
  const field = typingField(view.lines.text, offset, format.name, site.model.keys.separator);
  if (field?.kind === "key") return offerKeys(request, field);
  if (field) {
    const taxonomy = taxonomyAt(site, field.key);
    if (taxonomy) return offerTerms(request, field, taxonomy);
    return (
      offerInSlot(request, `field ${field.key.toLowerCase()}`, field.typed, field.quoted) ?? offerValues(request, field)
    );
  }
  return offset < frontmatter.end && format.name !== "org" ? undefined : offerInBody(request);
}

/** Does the work that the first link would otherwise wait for. */
export function prepareCompletions(site: Site, { page }: View, modifiedAt: ModifiedAt): void {
  imageChoices(site, modifiedAt);
  for (const { to } of choose(site, pageChoices(site), "/", 1)) writeTarget(site, to, page);
}

/** Best first. All items replace the same range, which lies on the cursor's line and includes the cursor. */
export function completionsAt(
  site: Site,
  view: View,
  position: Position,
  { limit = Infinity, modifiedAt = unknownTime }: { limit?: number; modifiedAt?: ModifiedAt } = {},
): Completions {
  const line = view.lines.line(position.line);
  const [before, after] = [line.slice(0, position.character), line.slice(position.character)];
  const offer = offerAt({ site, view, offset: view.lines.offset(position), before, after, limit, modifiedAt });
  if (!offer) return { isIncomplete: false, items: [] };

  const range = view.lines.range(offer.span);
  const items = offer.suggestions.map((suggestion, index): Item => {
    const { text, snippet, also, note, data } = suggestion;
    const label = suggestion.label.replace(/\s+/g, " ");
    return {
      label,
      ...(note && { labelDetails: { description: note } }),
      kind: PROTOCOL_KINDS[data.kind],
      filterText: searchText({ ...suggestion, label }),
      sortText: String(index).padStart(5, "0"),
      textEdit: { range, newText: snippet ?? text },
      ...(snippet && { insertTextFormat: SNIPPET, insertText: text }),
      ...(also && { additionalTextEdits: [{ range: view.lines.range(also), newText: also.text }] }),
      data,
    };
  });
  return { isIncomplete: true, items };
}
