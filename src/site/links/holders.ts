/** Files that are no pages but hold references: settings and data with menus or pictures, and redirect rules. */
import { hostOf } from "../../generators/common/base-url.ts";
import { rulesIn } from "../../generators/common/redirects.ts";
import { extensionOf, type SitePath } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { parseData } from "../../markup/data/index.ts";
import { html } from "../../markup/html/index.ts";
import { emptyDocument } from "../../markup/index.ts";
import { Lines } from "../../markup/lines.ts";
import { fieldLinks, isImage } from "../../markup/slots.ts";
import type { Link } from "../../markup/types.ts";
import type { Site, View } from "../site.ts";

export const [MENU_SLOT, RULE_SLOT, SETTING_SLOT] = ["menu", "redirect rule", "setting"];

/** A larger file of data is only searched as text. */
const LONGEST = 64 * 1024;
const ADDRESS_KEY = /[ .](url|href|link|path|pageref|header_pages)$/;

function ruleLinks(path: SitePath, text: string): Link[] {
  return rulesIn(path, text)
    .filter(({ to }) => !/[:$[]\w|\*/.test(to.replace(/^https?:\/\/[^/]*/, "")))
    .map(({ to, toSpan: span }) => ({
      syntax: "field",
      slot: RULE_SLOT,
      image: isImage(to),
      target: to,
      href: to,
      span,
      targetSpan: span,
    }));
}

function settingLinks(path: SitePath, text: string, host: string | undefined): Link[] {
  const language = /^\.(toml|json)$/.exec(extensionOf(path))?.[1] as "toml" | "json" | undefined;
  const { data } = parseData(text, language ?? "yaml");
  // A file of data may be a list, which has no fields.
  const listed = /^(#.*\n|---\n|\s*\n)*-\s/.test(text)
    ? parseData(`list:\n${text.replace(/^---\n/m, "")}`, "yaml").data
    : data;
  return fieldLinks(text, { syntax: undefined, data: listed, end: text.length }, host).flatMap((link) => {
    const slot = link.slot ?? "";
    const isMenu =
      /menu|nav|header_pages/.test(`${path} ${slot}`) && (ADDRESS_KEY.test(slot) || slot.startsWith("field menu."));
    const isFile = extensionOf(link.href) !== "" && !/(base|site)_?url|permalinks/.test(slot);
    return isMenu && !link.image
      ? { ...link, slot: MENU_SLOT }
      : isFile || ADDRESS_KEY.test(slot)
        ? { ...link, slot: SETTING_SLOT }
        : [];
  });
}

/** As if it were a page at the site's root. Undefined for any other file. */
export function holderView(site: Site, path: SitePath, given?: string): View | undefined {
  const { rules, settings } = site.setup.holders();
  const text = rules.includes(path) || settings.includes(path) ? (given ?? site.text(path)) : undefined;
  if (text === undefined || (text.length > LONGEST && !rules.includes(path))) return undefined;
  const { base, origin, language } = site.model;
  const links = rules.includes(path) ? ruleLinks(path, text) : settingLinks(path, text, origin && hostOf(origin));
  const about = { title: "", date: undefined, time: undefined, draft: false, kind: "settings", section: "", language };
  const page: Page = { ...about, path, url: base, urlFrom: "settings", tags: [], series: [], aliases: [], anchors: [] };
  links.sort((one, other) => one.span.start - other.span.start);
  return { page, document: { ...emptyDocument(html), links }, lines: new Lines(text), source: { path } };
}

export function holderViews(site: Site): View[] {
  const { rules, settings } = site.setup.holders();
  return [...rules, ...settings].flatMap((path) => holderView(site, path) ?? []);
}
