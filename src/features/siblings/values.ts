/** The value that a new page gets for a key of its siblings: agreed on, derived, or left empty. */
import { posix } from "node:path";
import { commonest, DATE_PREFIX, homeOf, redated } from "../../generators/common/post-conventions.ts";
import { isPostWord } from "../../generators/common/post-folders.ts";
import { extensionOf, folderOf, isImage, type SitePath } from "../../generators/paths.ts";
import { isoDay, parseDate, type WrittenDate } from "../../markup/dates/index.ts";
import { reformatDate } from "../../markup/frontmatter/field-edits.ts";
import { type FieldValue, formatText } from "../../markup/frontmatter/format.ts";
import { typeOfPlain } from "../../markup/frontmatter/typed.ts";
import type { FrontmatterSyntax } from "../../markup/types.ts";
import type { Site } from "../../site/site.ts";
import type { Sample } from "./samples.ts";

export interface Newcomer {
  site: Site;
  path: SitePath;
  title: string;
  now: WrittenDate;
  syntax: FrontmatterSyntax;
}

/** The share of the siblings with a key that have to agree on its value. */
const AGREED = 0.8;
/** An empty one of these breaks a page, so it gets the commonest value. */
const STRUCTURAL = /(^|\.)(layout|template|templatekey|type|lang|language|locale)$/i;
/** One sibling is enough to tell these. */
const CONSTANT = /(^|\.)(authors?)(\.|$)/i;
/** However many siblings have the same, it is their own text. */
const PROSE = /(^|\.)(description|summary|excerpt|subtitle|abstract|series)$/i;
/** What belongs to one page alone. */
const NOT_INHERITED = /(^|\.)(alias|aliases|redirect_from|redirect_to|expir\w*|unpublishdate)$/i;
/** What programs fill in. */
const GENERATED = /^(abbrlink|guid|uuid)$/i;
const ADDRESS = /(^|\.)(slug|postslug|permalink|url|urlname|path)$/i;

function textOf({ value }: Sample): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function slugOfPath(path: string): string {
  return homeOf(path.replace(/\/\+?page\./, "/index.")).name.replace(DATE_PREFIX, "");
}

/** A sibling's value as the newcomer has to write it: a path from the sibling's folder has to start from its own. */
export function copyOf({ site, path, syntax }: Newcomer, sample: Sample): FieldValue | undefined {
  const { page, value, source, quote } = sample;
  const file = typeof value === "string" && extensionOf(value) ? posix.join(folderOf(page.path), value) : undefined;
  if (file && site.source(file) && folderOf(page.path) !== folderOf(path))
    return { spelled: formatText(posix.relative(folderOf(path), file), syntax, quote) };
  if (source) return { spelled: source };
  if (typeof value === "string")
    return /^(boolean|number)$/.test(typeOfPlain(value)) && !quote ? { spelled: value } : value;
  return Array.isArray(value) && value.every((item) => typeof item === "string") ? value : undefined;
}

/** A file beside the sibling, or below it, where the newcomer does not lie. */
function isOwnFile({ site, path }: Newcomer, { page, value }: Sample): boolean {
  const file = typeof value === "string" && !value.startsWith("..") && posix.join(folderOf(page.path), value);
  return (
    Boolean(file && isImage(file) && site.source(file)) &&
    folderOf(page.path) !== folderOf(path) &&
    !/\/\d+$/.test(folderOf(path))
  );
}

function dateLike({ now, syntax }: Newcomer, { value, quote }: Sample): FieldValue {
  const language = syntax === "fenced-toml" ? "toml" : syntax;
  const spelled = reformatDate(now, { language }, String(value), quote);
  // The site's code may rely on getting a text.
  const wasText = syntax === "yaml" && typeOfPlain(spelled) === "date" && typeOfPlain(String(value)) !== "date";
  return { spelled: wasText ? `"${spelled}"` : spelled };
}

/** What the sibling's value would be if the sibling were the newcomer. Undefined if it owes nothing to the page. */
function carried({ path, title, now }: Newcomer, sample: Sample): string | undefined {
  const [text, { page, key }] = [textOf(sample), sample];
  if (!text || isImage(text)) return undefined;
  if (text === page.title) return title;
  const last = /([^/]+?)(?:\.html?|\/index\.html|\/)?$/.exec(text)?.[1]?.replace(DATE_PREFIX, "");
  const old = slugOfPath(page.path);
  const isNamed = text.split(/[/.]/).some((part) => part.replace(DATE_PREFIX, "") === old);
  const slug = isNamed ? old : ADDRESS.test(key) && !/^\w+:\/\/|\{/.test(text) ? last : undefined;
  if (!slug) return undefined;
  const at = text.lastIndexOf(slug);
  const [before, after] = [text.slice(0, at), text.slice(at + slug.length)];
  return redated(before, page.date, isoDay(now)) + slugOfPath(path) + after;
}

function agreedOn(samples: Sample[]): { sample: Sample; share: number } | undefined {
  const usual = commonest(samples.map(({ value }) => JSON.stringify(value)));
  const agreeing = samples.filter(({ value }) => JSON.stringify(value) === usual);
  return agreeing[0] && { sample: agreeing[0], share: agreeing.length / samples.length };
}

/** `undefined` leaves the key out, and `null` leaves it empty. */
export function valueLike(newcomer: Newcomer, samples: Sample[]): FieldValue | null | undefined {
  const [first] = samples;
  const agreed = agreedOn(samples);
  if (!first || !agreed || NOT_INHERITED.test(first.key)) return undefined;
  const { key } = first;
  const most = (test: (sample: Sample) => unknown): boolean => samples.filter(test).length * 2 > samples.length;
  const quoted = (text: string): FieldValue => ({ spelled: formatText(text, newcomer.syntax, first.quote) });
  const isDate = (sample: Sample): boolean => /\D/.test(textOf(sample) ?? "") && !!parseDate(textOf(sample) ?? "");

  if (key.toLowerCase() === "title") return quoted(newcomer.title);
  if (most(isDate) && !ADDRESS.test(key)) return dateLike(newcomer, samples.find(isDate) ?? first);
  if (key.toLowerCase() === "time") return undefined;
  const isSame = agreed.share >= AGREED && samples.length > 1;
  const proposals = isSame ? [] : samples.flatMap((sample) => carried(newcomer, sample) ?? []);
  const isDerived = ADDRESS.test(key) ? proposals.length > 0 : proposals.length * 2 > Math.max(samples.length, 2);
  if (isDerived && !PROSE.test(key)) return quoted(commonest(proposals) ?? "");
  if (GENERATED.test(key)) return undefined;

  const isOfType = (type: string): boolean => most((each) => !each.quote && typeOfPlain(textOf(each) ?? "") === type);
  const isCopied = isSame || STRUCTURAL.test(key) || (CONSTANT.test(key) && agreed.share > 0.5);
  const isBlank = /^(null|""|\[\])$/.test(JSON.stringify(agreed.sample.value));
  if (isCopied && !isBlank && !PROSE.test(key) && !isOwnFile(newcomer, agreed.sample))
    return copyOf(newcomer, agreed.sample);

  if (isOfType("boolean")) return agreed.sample.value === "true" && /publish|comment|enable/i.test(key);
  if (isOfType("number")) {
    const numbers = samples.map((sample) => Number(sample.value)).filter(Number.isInteger);
    const next = Math.max(...numbers) + 1;
    return numbers.includes(next - 2) && new Set(numbers).size === numbers.length
      ? { spelled: String(next) }
      : undefined;
  }
  const isList = samples.some(({ value }) => Array.isArray(value));
  if (!isList) return ADDRESS.test(key) ? undefined : null;
  const lists = samples.map(({ value }) => [value].flat().filter((item) => typeof item === "string"));
  // Of one sibling's tags, only one that makes it a post is passed on.
  const isShared = (item: string): boolean =>
    lists.filter((list) => list.includes(item)).length >= AGREED * lists.length &&
    (lists.length > 1 || isPostWord(item));
  return [...new Set(lists.flat())].filter(isShared);
}
