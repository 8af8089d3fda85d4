/** The addresses that Hugo makes without a content file. */
import { isData, tableField, textField } from "../../markup/fields.ts";
import { mayBeThemes } from "../common/layouts.ts";
import { extensionOf, folderOf, nameOf, stemOf, type Url, urlOf } from "../paths.ts";
import type { Addresses, Likelihood } from "../types.ts";
import { addressOf } from "./address.ts";
import { type Language, type Languages, makesKind } from "./languages.ts";
import type { Mounts } from "./mounts.ts";

const AT_ROOT = /^(sitemap\.xml|robots\.txt|404\.html)$/;
const RESIZED = /_hu_?[\da-f]{6}/;
/** What asset pipelines write. */
const PIPED = /\.(css|js|mjs|map|woff2?|wasm|webmanifest)$/;

function fixedLists(language: Language): Url[] {
  const tokens = { date: undefined, slug: undefined, filename: "", language };
  const taxonomies = (makesKind(language, "taxonomy") ? language.taxonomies : []).map((path) =>
    addressOf({
      ...tokens,
      kind: "taxonomy",
      path,
      title: path,
      basename: path,
      sections: [{ name: path, slug: path }],
      sectionPath: path,
    }),
  );
  return [language.base, language.root, urlOf(language.base, language.code, ""), ...taxonomies];
}

export function generatedBy(languages: Languages, { absent }: Mounts) {
  const all = [...languages.byCode.values()].filter(({ disabled }) => !disabled);
  const { settings } = languages.main;
  const fixed = new Set(all.flatMap(fixedLists).map((url) => url.replace(/\/(index\.html)?$/, "")));
  const pager = textField(tableField(settings, "pagination"), "path") ?? textField(settings, "paginatepath") ?? "page";
  const formats = tableField(settings, "outputformats");
  const feed = `${textField(tableField(formats, "rss"), "basename") ?? "index"}.xml`;
  const baseNames = Object.values(formats).flatMap((format) =>
    isData(format) ? (textField(format, "basename") ?? []) : [],
  );
  const hasOutputs = settings.outputs !== undefined || absent.length > 0;
  // Which pages the other roles and versions have is not modelled.
  const editions = [
    ...Object.keys(tableField(settings, "roles")),
    ...Object.keys(tableField(settings, "versions")),
  ].filter((name) => !languages.main.root.includes(`/${name}/`));

  return (url: Url, addresses: Addresses): Likelihood => {
    const path = url.replace(/\/(index\.html)?$/, "");
    const exists = (at: string): boolean => fixed.has(at) || addresses.has(urlOf(at, ""));
    const [parent, name] = [folderOf(path), nameOf(path)];
    if (fixed.has(path) || (AT_ROOT.test(name) && fixed.has(parent))) return "yes";
    if (name === feed && exists(parent) && makesKind(languages.main, "rss")) return "yes";
    if (nameOf(parent) === pager && /^\d+(\.html)?$/.test(name) && exists(folderOf(parent))) {
      // How many go on a page is up to the templates.
      const size = addresses.size(urlOf(folderOf(parent), ""));
      return size === 0 || Number.parseInt(name, 10) <= size ? "yes" : "maybe";
    }
    const isFile = /^\.(?!html?$)[a-z][a-z\d]{1,5}$/i.test(extensionOf(name)) && !/\.(md|org)$/.test(name);
    if (hasOutputs && isFile && exists(parent) && ["index", ...baseNames].includes(stemOf(name))) return "maybe";
    const piped = PIPED.test(name) && (fixed.has(parent) || !exists(parent));
    if (RESIZED.test(name) || piped || languages.multihost || absent.some(({ content }) => content)) return "maybe";
    if (url.split("/").some((part) => editions.includes(part))) return "maybe";
    const isBesideNoPage = fixed.has(parent) || !addresses.has(urlOf(parent, ""));
    return absent.length > 0 && isFile && isBesideNoPage && mayBeThemes(url, addresses) ? "maybe" : "no";
  };
}
