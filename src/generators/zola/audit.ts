/** What stops Zola in a file. */
import { isData, tableField } from "../../markup/fields.ts";
import type { Body, Frontmatter, Slip, Span, Value } from "../../markup/types.ts";
import { inField, isOnCalendar, MOST_SLIPS, restOfLine, unreadableDate } from "../common/slips.ts";

export interface ZolaSite {
  /** In any language. */
  taxonomies: Set<string>;
  /** False too where a theme that we cannot see may have it. */
  lacksTemplate(name: string): boolean;
}

export const FIELDS =
  /^(title|description|date|updated|weight|draft|slug|path|aliases|authors|template|taxonomies|extra)$/;
const DATE = /^\d{4}-\d\d?-\d\d?(?:[ Tt]\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[Zz]|[+-]\d\d?(?::\d\d)?)?)?$/;
const TAG = /\{([{%])-?\s*(?:(\/\*)|(\w+)\(|end\s*-?%\})/g;
const LITERAL = String.raw`(?:"[^"]*"|'[^']*'|\x60[^\x60]*\x60|true|false|-?[\d.]+|\[[^\]]*\])`;
const ARGUMENTS = new RegExp(String.raw`\s*(?:\w+\s*=\s*${LITERAL}\s*(?:,\s*)?)*\)\s*-?[}%]\}`, "y");
/** Zola's own, which need no template. */
const FUNCTIONS = /^(get_\w+|load_data|resize_image|trans|now|range|throw)$/;

function fenceSlips(text: string, { syntax, end, flaw }: Frontmatter): Slip[] {
  const span = restOfLine(text, Math.max(0, text.search(/\S/)));
  const opener = text.slice(span.start, span.end);
  const isClosed = flaw !== undefined || /(---|\+\+\+)\s*$/.test(text.slice(Math.max(0, end - 100), end));
  if (/^(---|\+\+\+)$/.test(opener) && (isClosed || !syntax)) return [];
  const message = "Zola needs frontmatter between two lines of +++ or of ---, with nothing else on them";
  const fix = /^(---|\+\+\+)\s+$/.test(opener) ? { ...span, text: opener.trim() } : undefined;
  return [{ message, span, stops: "reading", fix }];
}

function fieldSlips(text: string, frontmatter: Frontmatter, site: ZolaSite, isSection: boolean): Slip[] {
  const { data, quoted = [], syntax } = frontmatter;
  const slips: Slip[] = [];
  const refuse = (key: string, message: string, better?: string, stops: Slip["stops"] = "reading"): number =>
    slips.push(inField(text, frontmatter, key, { message, stops }, better));
  const isBare = (key: string, value: Value, pattern: RegExp): boolean =>
    typeof value === "string" && pattern.test(value) && !quoted.includes(`${key}=${value}`);
  const needList = (key: string, value: Value, where = key): unknown =>
    typeof value === "string" && refuse(where, `Zola needs a list for "${key}"`, JSON.stringify([value]));

  for (const [key, value] of Object.entries(data)) {
    if (!isSection && (key === "date" || key === "updated")) {
      if (typeof value !== "string" || !DATE.test(value) || !isOnCalendar(value))
        slips.push(unreadableDate("Zola", text, frontmatter, key, value));
    } else if (value === null) continue;
    else if (key === "aliases" || key === "authors") needList(key, value);
    else if (key === "draft" && !isBare(key, value, /^(true|false)$/i))
      refuse(key, 'Zola needs true or false for "draft", with no quotes');
    else if (key === "weight" && !isBare(key, value, /^\+?\d[\d_]*$/))
      refuse(key, 'Zola needs a whole number from 0 up for "weight"');
    else if (key === "extra" && !isData(value)) refuse(key, '"extra" must hold fields');
    else if (/^(title|description|slug|path|template)$/.test(key)) {
      if (typeof value !== "string") refuse(key, `Zola needs a text for "${key}"`);
      else if (syntax === "toml" && isBare(key, value, /^(\d+|true|false)$/))
        refuse(key, `Zola needs a text for "${key}"; put it in quotes`, `"${value}"`);
      else if (key === "template" && site.lacksTemplate(value))
        refuse(key, `The site has no template "${value}"`, undefined, "rendering");
    }
  }
  for (const [name, terms] of Object.entries(isSection ? {} : tableField(data, "taxonomies"))) {
    const key = `taxonomies.${name}`;
    if (!site.taxonomies.has(name))
      refuse(key, `The site's settings have no taxonomy "${name}"`, undefined, "rendering");
    else if (Array.isArray(terms) && terms.includes("")) refuse(key, "Zola refuses an empty term");
    else needList(name, terms, key);
  }
  return slips;
}

/** Zola reads shortcodes in code too. What is not a well-formed call is text. */
function shortcodeSlips(text: string, from: number, site: ZolaSite): Slip[] {
  const slips: Slip[] = [];
  const refuse = (span: Span, message: string): number => slips.push({ message, span, stops: "rendering" });
  const open: { span: Span; isCall: boolean }[] = [];
  TAG.lastIndex = from;
  for (let match = TAG.exec(text); match && slips.length < MOST_SLIPS; match = TAG.exec(text)) {
    const [, sign, escaped, name] = match;
    if (escaped) {
      const end = text.indexOf(sign === "{" ? "*/}}" : "end */", TAG.lastIndex);
      if (end < 0) return slips;
      TAG.lastIndex = end;
    } else if (name) {
      ARGUMENTS.lastIndex = TAG.lastIndex;
      const isCall = ARGUMENTS.test(text);
      if (isCall) TAG.lastIndex = ARGUMENTS.lastIndex;
      const span = { start: match.index, end: TAG.lastIndex };
      if (sign === "%") open.push({ span, isCall });
      const isLacking = ["html", "md"].every((extension) => site.lacksTemplate(`shortcodes/${name}.${extension}`));
      if (isCall && isLacking && !FUNCTIONS.test(name)) refuse(span, `The site has no shortcode "${name}"`);
    } else if (sign === "%" && !open.pop())
      refuse({ start: match.index, end: TAG.lastIndex }, "No shortcode is open here");
  }
  const unclosed = open.find(({ isCall }) => isCall);
  if (unclosed) refuse(unclosed.span, "This shortcode is never closed: add {% end %}");
  return slips;
}

export function zolaAudit(site: ZolaSite, isSection: boolean) {
  return (text: string, frontmatter: Frontmatter, { links }: Body): Slip[] => [
    ...fenceSlips(text, frontmatter),
    ...(frontmatter.flaw ? [] : fieldSlips(text, frontmatter, site, isSection)),
    ...shortcodeSlips(text, frontmatter.end, site),
    ...links
      .filter(({ syntax, href, image }) => syntax === "inline" && href === "" && !image)
      .map(({ span }): Slip => ({ message: "Zola refuses a link with no address", span, stops: "rendering" })),
  ];
}
