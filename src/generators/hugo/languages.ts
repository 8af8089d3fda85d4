import { flagField, isData, listField, tableField, textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import { splitBaseUrl } from "../common/base-url.ts";
import { type Url, urlOf } from "../paths.ts";
import { merged } from "./settings.ts";

export interface Language {
  code: string;
  /** The site's settings with this language's over them. */
  settings: Data;
  /** The base path, and the same with the language's folder if it has one. */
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

export function readLanguages(site: Data): Languages {
  const tables = Object.entries(tableField(site, "languages")).filter((entry): entry is [string, Data] =>
    isData(entry[1]),
  );
  const named = textField(site, "defaultcontentlanguage")?.toLowerCase();
  const mainCode =
    named ?? (tables.length === 0 || tables.some(([code]) => code === "en") ? "en" : (tables[0]?.[0] ?? "en"));
  const multihost = tables.length > 1 && tables.some(([, table]) => textField(table, "baseurl"));
  const disabled = listField(site, "disablelanguages", /\s+/).map((code) => code.toLowerCase());

  const language = (code: string, table: Data): Language => {
    const settings = merged(site, table);
    const { base } = splitBaseUrl(textField(settings, "baseurl"));
    const inFolder = !multihost && (code !== mainCode || flagField(site, "defaultcontentlanguageinsubdir"));
    const taxonomies = table.taxonomies ?? site.taxonomies ?? { tag: "tags", category: "categories" };
    return {
      code,
      settings,
      base,
      root: inFolder ? urlOf(base, code, "") : base,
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
