/** What stops Hugo in a file's frontmatter. */
import { isData, listField } from "../../markup/fields.ts";
import { kindOfFence } from "../../markup/frontmatter/block.ts";
import type { Block, Data, Frontmatter, Slip, Value } from "../../markup/types.ts";
import { skim } from "../common/layouts.ts";
import { inField, isOnCalendar, restOfLine, unreadableDate } from "../common/slips.ts";
import type { SiteFiles } from "../types.ts";
import { sourcesOf } from "./frontmatter.ts";

/** From this release on, Hugo refuses all that is marked `recent`. */
const STRICT_SINCE = 156;
const ISO = /^\d{4}-\d\d-\d\d(?:[T ]\d\d?:\d\d:\d\d(?:[.,]\d+)?(?: ?(?:Z|[+-]\d\d:?\d\d)(?: [A-Z]{3,5})?)?)?$/;
/** Go's layouts with a month's name in them, a time of day alone, and seconds since 1970. */
const OTHER_DATE =
  /^(?:\d\d [a-z]{3} \d{4}|\d\d [a-z]{3} \d\d \d\d?:\d\d \S+|[a-z]{3,9},? .*\d:\d\d:\d\d.*|\d\d?:\d\d[AP]M|-?\d+)$/i;
const TOML_MINUTES = /^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:[Zz]|[+-]\d\d:\d\d)?$/;

/** Whether the site is built with an older Hugo, by the version that its host or workflow names. */
export function pinsOlderHugo(files: SiteFiles): boolean {
  const places = ["netlify.toml", "vercel.json", ".gitlab-ci.yml", ".tool-versions", ".hvm", "Dockerfile"];
  return [...places, ...files.list(".github/workflows")].some((path) => {
    const minor = /hugo(?:[-_]version|\b)[^\n\d]{1,40}0\.(\d+)/i.exec(skim(files, path))?.[1];
    return minor !== undefined && Number(minor) < STRICT_SINCE;
  });
}

/** Hugo lets space stand before the fence and anything after the closing one, and knows no block without a fence. */
export function hugoBlock(text: string, usual: Block | undefined): Block | undefined {
  if (usual && !usual.unclosed) return /^\s*[-+{#]/.test(text) || usual.syntax === "org" ? usual : undefined;
  const [opening, fence = ""] = /^\s*(---|\+\+\+)[ \t]*\n/.exec(text) ?? [];
  const close = opening ? text.indexOf(`\n${fence}`, opening.length - 1) : -1;
  if (!opening || close < 0) return usual;
  return { ...kindOfFence(fence), content: { start: opening.length, end: close + 1 }, end: close + 4 };
}

/** Hugo takes a file's first sign for the start of a fence. */
function fenceSlips(text: string, { syntax, end, flaw }: Frontmatter): Slip[] {
  const start = text.search(/\S/);
  const sign = text[start] ?? "";
  const span = restOfLine(text, Math.max(start, 0));
  if (sign === "-" && /^---[ \t]*$/.test(text.slice(span.start, span.end))) {
    const dots = text.lastIndexOf("\n", end - 2) + 1;
    if (flaw || !text.startsWith("...", dots) || text.includes("\n---", dots)) return [];
    const closer = { start: dots, end: dots + 3 };
    return [{ message: "Hugo needs --- here", span: closer, stops: "reading", fix: { ...closer, text: "---" } }];
  }
  const isSound = (sign === "+" && syntax === "toml") || (sign === "{" && syntax === "json");
  if (isSound || !/[-+{]/.test(sign)) return [];
  const message = `Hugo takes a file that begins with ${sign} for one with frontmatter, and knows no such fence`;
  return [{ message, span, stops: "reading" }];
}

function isDate(value: Value, key: string, { syntax, quoted = [] }: Frontmatter, text: string): boolean {
  if (value === null || value === "") return true;
  if (typeof value !== "string") return false;
  if (ISO.test(value)) return isOnCalendar(value);
  if (OTHER_DATE.test(value)) return syntax === "json" || !quoted.includes(`${key}=${value}`);
  return syntax === "toml" && TOML_MINUTES.test(value) && !new RegExp(`["']${value.replace(/\W/g, ".")}`).test(text);
}

export function frontmatterAudit(settings: Data): (text: string, frontmatter: Frontmatter) => Slip[] {
  const dates = new Set([...Object.values(sourcesOf(settings)).flat(), "lastmod", "modified"]);
  if (listField(isData(settings.frontmatter) ? settings.frontmatter : {}, "lastmod").length > 0)
    dates.delete("lastmod");
  return (text, frontmatter) => {
    const slips = fenceSlips(text, frontmatter);
    // Org's keywords go through go-org, which has dates of its own.
    if (slips.length > 0 || frontmatter.flaw || frontmatter.syntax === "org") return slips;
    const refuse = (key: string, message: string, recent?: boolean): number =>
      slips.push(inField(text, frontmatter, key, { message, stops: "reading", recent }));
    for (const [key, value] of Object.entries(frontmatter.data)) {
      const name = key.toLowerCase();
      if (dates.has(name) && !isDate(value, key, frontmatter, text))
        slips.push({ ...unreadableDate("Hugo", text, frontmatter, key, value), recent: true });
      else if (name === "url" && typeof value === "string" && /^https?:\/\//.test(value))
        refuse(key, "Hugo takes only a path for a page's url");
      else if (name === "_build") refuse(key, 'Hugo calls this key "build"', true);
      else if (name === "params" && value !== null && !isData(value)) refuse(key, '"params" must hold fields', true);
    }
    return slips;
  };
}
