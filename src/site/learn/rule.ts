/** What was learned of one folder of posts, and what that makes of its pages. */
import { type Address, addressBy } from "../../generators/common/any-page.ts";
import { partsOf } from "../../generators/common/parts.ts";
import type { SitePath, Url } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import type { Data } from "../../markup/types.ts";
import { canonical } from "../address-keys.ts";
import type { Build } from "./evidence.ts";

export interface Rule {
  /** Undefined where the model's own addresses are borne out, and none of them is a guess. */
  pattern: string | undefined;
  /** `guess` if the evidence is too thin to give more than a better guess. */
  from: "build" | "links" | "guess";
  /** Whether the pattern takes the place of the addresses that route files or conventions give, too. */
  overturns: boolean;
  /** The pages to which another pattern, which explains the evidence as well, would give another address. */
  doubted: Set<SitePath>;
  /** Where the build has the pages that no pattern settles. */
  built?: Map<SitePath, Url>;
}

export interface Learned {
  rules: Map<SitePath, Rule>;
  /** For each rule, how many posts the evidence has at its addresses, and of how many. */
  counts: Map<SitePath, { explained: number; among: number }>;
  build: Build | undefined;
}

function addressUnder(rule: Rule, page: Page, own: Address, base: Url, fields: Data): Address {
  const built = rule.built?.get(page.path);
  if (built) return { url: built, urlFrom: "build", somewhereBelow: undefined };
  if (own.urlFrom === "routes" && !rule.overturns) return rule.from === "guess" ? own : { ...own, urlFrom: rule.from };
  if (rule.pattern === undefined) return own;
  const from = rule.doubted.has(page.path) ? "guess" : rule.from;
  const address = addressBy(rule.pattern, from, base, partsOf(page, page.folder ?? "", fields));
  // The model knows better than a build whether its generator closes an address with a slash.
  if (!own.somewhereBelow && canonical(own.url) === canonical(address.url)) address.url = own.url;
  // Thin evidence does not take a post off the route that is known to show it.
  if (rule.from === "guess" && !rule.overturns && !address.url.startsWith(own.somewhereBelow ?? own.url)) return own;
  return rule.from === "guess" ? { ...address, somewhereBelow: own.somewhereBelow } : address;
}

/** `page` may have been under another rule before. */
export function underRule(page: Page, rule: Rule | undefined, base: Url, fields: Data): Page {
  if (page.urlFrom === "settings" || (!rule && !page.unlearned)) return page;
  const { url, urlFrom, somewhereBelow, entry } = page.unlearned ?? page;
  const unlearned = { url, urlFrom, somewhereBelow, entry };
  if (!rule) return { ...page, ...unlearned, unlearned: undefined };
  const address = addressUnder(rule, page, unlearned, base, fields);
  return { ...page, ...address, entry: entry && address.urlFrom === "guess", unlearned };
}

/** The pages to which it matters that one rule takes the place of another. Undefined for all of the folder's. */
export function pagesAffected(one: Rule | undefined, other: Rule | undefined): SitePath[] | undefined {
  if (!one || !other || one.pattern !== other.pattern || one.from !== other.from || one.overturns !== other.overturns)
    return undefined;
  const named = new Set([one, other].flatMap(({ doubted, built }) => [...doubted, ...(built?.keys() ?? [])]));
  return [...named].filter(
    (path) => one.doubted.has(path) !== other.doubted.has(path) || one.built?.get(path) !== other.built?.get(path),
  );
}
