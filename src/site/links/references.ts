/** Where any reference leads, wherever it stands. A value that is none is `unknown`. */
import { isPageAddress, urlOf } from "../../generators/paths.ts";
import type { LinkStyle, Page, SlotUse } from "../../generators/types.ts";
import { CODE_SLOT, MARKUP_SLOT } from "../../markup/slots.ts";
import type { Link } from "../../markup/types.ts";
import type { Site } from "../site.ts";
import { MENU_SLOT, RULE_SLOT, SETTING_SLOT } from "./holders.ts";
import { type Resolution, resolve, type WrittenLink } from "./resolve.ts";
import { BROWSER, basesBeside, basesOfImages, foundBy, ruleOf } from "./slots.ts";

const UNKNOWN: Resolution = { kind: "unknown" };
/** With so many pictures of which none is in the site, a slot's pictures lie on another host. */
const REMOTE = 5;

function useOf({ model }: Site, slot: string): SlotUse | undefined {
  if (slot === MARKUP_SLOT || slot === RULE_SLOT) return "address";
  return slot === MENU_SLOT ? "reference" : model.slotUse?.(slot);
}

/** What it holds follows a change, but is never reported. */
export function isQuiet(slot: string | undefined): boolean {
  return slot === CODE_SLOT || slot === SETTING_SLOT;
}

/** Whether a dead value in this slot is worth a word. */
export function holdsReferences(site: Site, slot: string, image: boolean): boolean {
  if (isQuiet(slot)) return false;
  if (useOf(site, slot)) return true;
  const { uses, found, images } = ruleOf(site, slot);
  return image
    ? found > 0 || images < REMOTE
    : slot !== "import" && found * 2 >= uses && found > 0 && images * 2 < uses;
}

/** Whether the published page is sure to have the link as it is written. */
export function isCertain(site: Site, { slot, syntax }: Link): boolean {
  return slot ? syntax === "template" && slot !== MARKUP_SLOT && useOf(site, slot) === "address" : syntax !== "bare";
}

function firstFound(site: Site, bases: LinkStyle[], link: WrittenLink, from: Page): Resolution | undefined {
  for (const base of bases) {
    const found = foundBy(site, base, link, from);
    if (found) return found;
  }
  return undefined;
}

const languagesOf = (site: Site): Set<string> => new Set(site.pages().flatMap(({ language }) => language ?? []));

function isInSomeLanguage(site: Site, href: string): boolean {
  return [...site.derived(languagesOf)].some((code) => site.addresses.has(urlOf(site.model.base, code, href)));
}

function inSlot(site: Site, link: WrittenLink, slot: string, from: Page): Resolution {
  const { keys } = site.model;
  if (slot === `field ${keys.url}` || slot === `field ${keys.slug}`) return UNKNOWN;
  const plain = resolve(site, link, from);
  if (plain.kind === "outside" || useOf(site, slot) === "address") return plain;
  const rule = ruleOf(site, slot);
  const { bases, shown } = rule;
  const found =
    firstFound(site, link.templated ? [BROWSER] : bases, link, from) ??
    firstFound(site, basesBeside(site, rule, { page: from, link }), link, from);
  if (found) return found;
  // A theme puts the reader's language before a menu's address.
  if (slot === MENU_SLOT && plain.kind === "missing" && isInSomeLanguage(site, link.href)) return UNKNOWN;
  if (plain.kind === "found" && plain.mismatch === "case" && site.model.caselessFiles && !link.href.startsWith("/"))
    return { ...plain, mismatch: undefined };
  const url = plain.kind === "missing" && link.href.startsWith("/") && !isQuiet(slot) ? plain.url : undefined;
  // In any slot, it is meant for the site if it has the shape of the site's own.
  const isLikeOwn =
    url && (isPageAddress(url) ? site.addresses.isLikePosts(url) : !link.image && site.addresses.usesFolderOf(url));
  // A template may put any host before `owner/name`.
  const isName = /^[\w-]+\/[^/]*[^/]$/.test(link.href) && !link.image && rule.found === 0;
  if (!isLikeOwn && (isName || !holdsReferences(site, slot, link.image))) return UNKNOWN;
  return plain.kind === "missing" && shown[0] && shown[0] !== BROWSER ? { ...plain, style: shown[0] } : plain;
}

export function resolveReference(site: Site, link: WrittenLink, from: Page): Resolution {
  if (link.slot) return inSlot(site, link, link.slot, from);
  const plain = resolve(site, link, from);
  const isAmiss =
    plain.kind === "missing" || (plain.kind === "found" && (plain.mismatch === "base" || plain.mismatch === "source"));
  return (link.image && isAmiss && !link.templated && firstFound(site, basesOfImages(site), link, from)) || plain;
}
