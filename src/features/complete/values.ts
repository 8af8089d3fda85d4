/** The values of a frontmatter key: those that its schema allows, or else those that repeat in the page's section. */
import { counted } from "../../base/counted.ts";
import { memoize } from "../../base/memoize.ts";
import { parseDate } from "../../markup/dates/index.ts";
import { fieldAt, listField } from "../../markup/fields.ts";
import { typeOfPlain } from "../../markup/frontmatter/typed.ts";
import type { FieldTyping } from "../../markup/frontmatter/typing.ts";
import { rulesAt, schemasOf } from "../../site/schemas.ts";
import type { Offer, Suggestion } from "./candidate.ts";
import { ofOtherPages } from "./other-pages.ts";
import { rankSuggestions } from "./rank.ts";
import { type Request, spanOfValue } from "./request.ts";

const FLAG_KEY = /^(draft|published)$/i;
/** Their values are worth offering even where each is used once. */
const NAMING_KEY = /(^|\.)(layout|template|type|authors?|lang|language)$/i;
const LONGEST = 100;

/** How often each value of a key is used in a section, the commonest first. */
const usesBySection = ofOtherPages((site, own) =>
  memoize((section: string) =>
    memoize((key: string) => {
      const uses = new Map<string, number>();
      for (const page of site.pages()) {
        const value = page.section === section && page.path !== own ? fieldAt(site.fieldsOf(page), key) : undefined;
        for (const item of value ? listField({ value }, "value") : []) uses.set(item, (uses.get(item) ?? 0) + 1);
      }
      return new Map([...uses].sort((one, other) => other[1] - one[1]));
    }),
  ),
);

export function offerValues(request: Request, typing: Extract<FieldTyping, { kind: "value" }>): Offer | undefined {
  const { site, view, limit } = request;
  const { key, typed, siblings } = typing;
  const uses = usesBySection(site, view.page.path)(view.page.section)(key);
  const used = [...uses.keys()];
  const rules = schemasOf(site, view.page).flatMap((schema) => rulesAt(schema, key, true));
  const allowed = rules
    .flatMap((rule) => (Array.isArray(rule.enum) ? rule.enum : []))
    .filter((value) => typeof value !== "object");
  const isFlag =
    rules.some(({ type }) => type === "boolean") ||
    (used.length > 0 ? used.every((value) => typeOfPlain(value) === "boolean") : FLAG_KEY.test(key));
  const repeating = used.filter(
    (value) => ((uses.get(value) ?? 0) > 1 || NAMING_KEY.test(key)) && value.length <= LONGEST && !parseDate(value),
  );
  const usual = repeating.map((value) => (typeOfPlain(value) === "number" ? Number(value) : value));
  const values: unknown[] =
    allowed.length > 0 ? allowed : isFlag ? [true, false] : key.toLowerCase() === "title" ? [] : usual;
  if (values.length === 0) return undefined;
  const all = values
    .filter((value) => !siblings.includes(String(value)) || String(value) === typed)
    .map((value): Suggestion => {
      const [label, count] = [String(value), uses.get(String(value))];
      const text = typeof value === "string" ? typing.quoted(value) : label;
      return { label, text, note: count ? counted(count, "post") : undefined, data: { kind: "Value" } };
    });
  return { span: spanOfValue(request, typed), suggestions: rankSuggestions(all, typed, limit) };
}
