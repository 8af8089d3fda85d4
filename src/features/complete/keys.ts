/** Frontmatter keys, from those that the page's section already uses. */

import { counted } from "../../base/counted.ts";
import { keyOf } from "../../markup/fields.ts";
import type { FieldTyping } from "../../markup/frontmatter/typing.ts";
import type { Offer, Suggestion } from "./candidate.ts";
import { ofOtherPages } from "./other-pages.ts";
import { rankSuggestions } from "./rank.ts";
import { type Request, spanAround } from "./request.ts";

const keysBySection = ofOtherPages((site, own) => {
  const sections = new Map<string, Map<string, { uses: number; list: boolean }>>();
  for (const { path, section } of site.pages()) {
    const keys = sections.get(section) ?? new Map();
    sections.set(section, keys);
    for (const [key, value] of Object.entries(path === own ? {} : (site.summary(path)?.frontmatter.data ?? {}))) {
      keys.set(key, { uses: (keys.get(key)?.uses ?? 0) + 1, list: Array.isArray(value) });
    }
  }
  return sections;
});

export function offerKeys(request: Request, { typed, syntax }: FieldTyping): Offer {
  const { site, view, after, limit } = request;
  const used = [...(keysBySection(site, view.page.path).get(view.page.section) ?? [])];
  const all = used
    .filter(([key]) => key === typed || keyOf(view.document.frontmatter.data, key) === undefined)
    .sort((one, other) => other[1].uses - one[1].uses)
    .map(([key, { uses, list }]): Suggestion => {
      const sign =
        syntax === "json" ? '": ' : syntax.endsWith("toml") ? " = " : syntax === "org" && list ? "[]: " : ": ";
      const text = /^[\w-]*\s*["[:=]/.test(after) ? key : key + sign;
      return { label: key, text, note: counted(uses, "post"), data: { kind: "Key" } };
    });
  return { span: spanAround(request, typed, /^[\w-]*/), suggestions: rankSuggestions(all, typed, limit) };
}
