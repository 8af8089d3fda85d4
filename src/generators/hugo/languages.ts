import { flagField, isData, listField, tableField, textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import { splitBaseUrl } from "../common/base-url.ts";
import { type Url, urlOf } from "../paths.ts";
import { merged } from "./settings.ts";

export interface Language {
  code: string;
  /** The site's settings with this language's over them. */
  settings: Data;
  /** The base path, and the same with the folders of its role, version and language. */
  base: Url;
  root: Url;
  disabled: boolean;
  /** The plural names. */
  taxonomies: string[];
}

export interface Languages {
  main: Language;
  byCode: Map<string, Language>;
  /** Each has a host of its own, so their addresses may coincide. */
  multihost: boolean;
}

/** The folder of the default role or version; empty unless the settings ask for one. */
function folderOf(site: Data, dimension: string, usual: string): string {
  if (!flagField(site, `defaultcontent${dimension}insubdir`)) return "";
  return textField(site, `defaultcontent${dimension}`) ?? Object.keys(tableField(site, `${dimension}s`))[0] ?? usual;
}

export function readLanguages(site: Data): Languages {
  const tables = Object.entries(tableField(site, "languages")).filter((entry): entry is [string, Data] =>
    isData(entry[1]),
  );
  const named = textField(site, "defaultcontentlanguage")?.toLowerCase();
  const mainCode =
    named ?? (tables.length === 0 || tables.some(([code]) => code === "en") ? "en" : (tables[0]?.[0] ?? "en"));
  const multihost = tables.length > 1 && tables.some(([, table]) => textField(table, "baseurl"));
  const disabled = listField(site, "disablelanguages", /\s+/).map((code) => code.toLowerCase());

  const dimensions = [folderOf(site, "role", "guest"), folderOf(site, "version", "v1.0.0")];

  const language = (code: string, table: Data): Language => {
    const settings = merged(site, table);
    const { base } = splitBaseUrl(textField(settings, "baseurl"));
    const inFolder = !multihost && (code !== mainCode || flagField(site, "defaultcontentlanguageinsubdir"));
    const taxonomies = table.taxonomies ?? site.taxonomies ?? { tag: "tags", category: "categories" };
    return {
      code,
      settings,
      base,
      root: urlOf(base, ...dimensions, inFolder ? code : "", ""),
      disabled: disabled.includes(code) || flagField(table, "disabled") === true,
      taxonomies: Object.values(isData(taxonomies) ? taxonomies : {}).flatMap((plural) =>
        typeof plural === "string" && plural ? plural.toLowerCase() : [],
      ),
    };
  };
  const byCode = new Map(tables.map(([code, table]) => [code, language(code, table)]));
  const main = byCode.get(mainCode) ?? language(mainCode, {});
  return { main, byCode: byCode.set(mainCode, main), multihost };
}

/** Whether `disableKinds` leaves this kind of page in. */
export function makesKind({ settings }: Language, kind: string): boolean {
  return !settings.disablekinds || !listField(settings, "disablekinds").some((each) => each.toLowerCase() === kind);
}
