/** What the site's own pages show of each slot: whether it holds references, and from where they count. */
import { memoize } from "../../base/memoize.ts";
import { absoluteStyle } from "../../generators/common/links.ts";
import { DATE_PREFIX, homeOf } from "../../generators/common/post-conventions.ts";
import { decodePercent, folderOf, nameOf } from "../../generators/paths.ts";
import type { LinkStyle, Page } from "../../generators/types.ts";
import type { Site } from "../site.ts";
import { climbingBase, fieldBase, folderBase, LEAD, rootBase, usualBases } from "./bases.ts";
import { filesByName, findBy, type Resolution, resolve, type WrittenLink } from "./resolve.ts";

export interface SlotRule {
  /** Those that its values are found by, the commonest first. */
  shown: LinkStyle[];
  /** The same, and then the usual ones. */
  bases: LinkStyle[];
  /** The one that its template is seen to put before its values. */
  folder: string | undefined;
  uses: number;
  found: number;
  images: number;
  /** One of its values. */
  example: string | undefined;
}

interface Use {
  page: Page;
  link: WrittenLink;
}

const SAMPLE = 60;

/** Stands among the bases for the way that a browser reads an address. */
export const BROWSER: LinkStyle = { ...absoluteStyle, name: "browser" };

export function foundBy(site: Site, base: LinkStyle, link: WrittenLink, from: Page): Resolution | undefined {
  if (base !== BROWSER) return findBy(site, base, link, from);
  const found = resolve(site, link, from);
  return found.kind === "found" && (!found.mismatch || found.mismatch === "redirect") ? found : undefined;
}

/** The folders in which a file has this value for the rest of its path. Another page's own folder is none. */
function foldersHolding(site: Site, { page, link }: Use): string[] {
  const tail = decodePercent(link.href).replace(LEAD, "");
  const { name } = homeOf(page.path);
  const tokens = new Map([
    [name.replace(DATE_PREFIX, ""), ":slug"],
    [name, ":name"],
  ]);
  return site
    .derived(filesByName)
    .get(nameOf(tail))
    .flatMap((path) => {
      const folder = path.endsWith(`/${tail}`) ? path.slice(0, -tail.length - 1) : undefined;
      if (folder === undefined || site.page(`${folder}/index.md`)) return [];
      return folder
        .split("/")
        .map((part) => tokens.get(part) ?? part)
        .join("/");
    });
}

function learn(site: Site, uses: Use[]): SlotRule {
  const { first, last } = site.derivedFromSlots(usualBases);
  const usual = [...first, BROWSER, ...last];
  const support = new Map<LinkStyle, number>();
  const folders = new Map<string, Set<string>>();
  for (const use of uses) {
    const base = usual.find((each) => foundBy(site, each, use.link, use.page));
    if (base) support.set(base, (support.get(base) ?? 0) + 1);
    for (const folder of base ? [] : foldersHolding(site, use))
      folders.set(folder, (folders.get(folder) ?? new Set()).add(use.link.href));
  }
  const sum = (): number => [...support.values()].reduce((total, each) => total + each, 0);
  const [folder, values] = [...folders].sort((one, other) => other[1].size - one[1].size)[0] ?? [];
  // A dead value may happen to have a namesake somewhere.
  const hasFolder = folder !== undefined && values && (values.size >= 3 || values.size > sum());
  if (hasFolder) support.set(folderBase(folder), values.size);
  const shown = [...support].sort((one, other) => other[1] - one[1]).map(([base]) => base);
  const images = uses.filter(({ link }) => link.image).length;
  const example = uses.find(({ link, page }) => shown[0] && foundBy(site, shown[0], link, page))?.link.href;
  return {
    shown,
    bases: [...new Set([...shown, ...usual])],
    folder: hasFolder ? folder : undefined,
    uses: uses.length,
    found: sum(),
    images,
    example,
  };
}

function slotRules(site: Site): (slot: string) => SlotRule {
  const uses = new Map<string, Use[]>();
  for (const page of site.pages()) {
    for (const link of site.summary(page.path)?.slotted ?? []) {
      const list = uses.get(link.slot ?? "") ?? [];
      if (list.length < SAMPLE && !link.templated) uses.set(link.slot ?? "", [...list, { page, link }]);
    }
  }
  return memoize((slot: string) => learn(site, uses.get(slot) ?? []));
}

export function ruleOf(site: Site, slot: string): SlotRule {
  return site.derivedFromSlots(slotRules)(slot);
}

function imageBases(site: Site): LinkStyle[] {
  const { rewritesImages = "no" } = site.model;
  if (rewritesImages === "no") return [];
  const [field, ...rooted] = [fieldBase(site), rootBase(site), climbingBase(site)];
  let lead = 0;
  for (const page of site.pages().slice(0, SAMPLE)) {
    for (const link of site.document(page.path)?.links ?? []) {
      const isRelative = !link.href.startsWith("/") || site.model.base !== "/";
      if (!link.image || link.slot || link.templated || !isRelative || /^\w+:/.test(link.href)) continue;
      if (foundBy(site, BROWSER, link, page)) lead--;
      else if ([field, ...rooted].some((base) => foundBy(site, base, link, page))) lead++;
    }
  }
  return rewritesImages === "yes" || lead >= 2 ? [field, ...rooted] : [field];
}

/** Where a theme or hook is seen to look for the pictures in the text, beside where a browser would. */
export function basesOfImages(site: Site): LinkStyle[] {
  return site.derivedFromSlots(imageBases);
}

/** A template that puts a folder before a slot's values may choose among those that lie side by side. */
export function basesBeside(site: Site, { folder }: SlotRule, use: Use): LinkStyle[] {
  if (folder === undefined) return [];
  return foldersHolding(site, use)
    .filter((each) => folderOf(each) === folderOf(folder))
    .map(folderBase);
}
