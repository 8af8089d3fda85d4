/** The fields of the newest siblings, as they are written. */
import { SAMPLE } from "../../generators/common/post-conventions.ts";
import type { Page } from "../../generators/types.ts";
import { fieldAt, isData } from "../../markup/fields.ts";
import { locateFields } from "../../markup/frontmatter/locate.ts";
import type { FrontmatterSyntax, Value } from "../../markup/types.ts";
import type { Site } from "../../site/site.ts";

/** One sibling's use of a key. */
export interface Sample {
  page: Page;
  /** Dotted, in its own letter case. */
  key: string;
  value: Value;
  /** The value's text, if it can be copied into the new file. */
  source: string | undefined;
  quote: string;
}

export interface Samples {
  /** How many siblings were read. */
  count: number;
  /** By key in lower case, in the order that the siblings have them; each list has the newest first. */
  byKey: Map<string, Sample[]>;
}

const PLAIN_KEY = /^[\p{L}_][\p{L}\p{N}_-]*(\.[\p{L}_][\p{L}\p{N}_-]*)*$/u;

function samplesIn(site: Site, page: Page, syntax: FrontmatterSyntax): Sample[] | undefined {
  const view = site.view(page.path);
  if (!view || view.document.frontmatter.flaw) return undefined;
  const [{ text }, { frontmatter }] = [view.lines, view.document];
  return locateFields(text, frontmatter).flatMap(({ key, keySpan, valueSpan }) => {
    const value = fieldAt(frontmatter.data, key);
    if (value === undefined || isData(value) || !PLAIN_KEY.test(key)) return [];
    const written = text.slice(valueSpan.start, valueSpan.end).trimEnd();
    const below = /\n *$/.exec(text.slice(keySpan.end, valueSpan.start))?.[0] ?? "";
    const isWhole = !/^(\[\[|[*&!])/.test(written) && !(Array.isArray(value) && /org|header/.test(syntax));
    const source = frontmatter.syntax === syntax && isWhole ? below + written : undefined;
    return { page, key, value, source, quote: /org|header/.test(syntax) ? "" : (/^["']/.exec(written)?.[0] ?? "") };
  });
}

/** Only siblings whose frontmatter has this syntax count, if there are any. */
export function sampleSiblings(site: Site, siblings: Page[], syntax: FrontmatterSyntax): Samples {
  const alike = siblings.filter(({ path }) => site.summary(path)?.frontmatter.syntax === syntax);
  const read = (alike.length > 0 ? alike : siblings).slice(0, SAMPLE).map((page) => samplesIn(site, page, syntax));
  const lists = read.filter((list) => list !== undefined);
  const byKey = new Map<string, Sample[]>();
  const order: string[] = [];
  for (const list of lists) {
    let at = -1;
    for (const sample of list) {
      const key = sample.key.toLowerCase();
      if (!byKey.has(key)) order.splice(at + 1, 0, key);
      at = order.indexOf(key);
      const samples = byKey.get(key) ?? [];
      if (samples.at(-1)?.page !== sample.page) byKey.set(key, [...samples, sample]);
    }
  }
  return { count: lists.length, byKey: new Map(order.map((key) => [key, byKey.get(key) ?? []])) };
}
