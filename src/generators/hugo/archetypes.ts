/** Archetypes, as far as they can be filled in without running Go templates. */
import { isoDay, isoTime } from "../../markup/dates/index.ts";
import type { Expand } from "../common/new-file.ts";

const ACTION = /\{\{-?\s*((?:(?!\}\}).)*?)\s*-?\}\}/g;
const NAME = /\.(Name|(File\.)?(ContentBaseName|TranslationBaseName|BaseFileName))\b/;

/** Any other action gives nothing. A shortcode is left as it is. */
export function expandArchetype(section: string): Expand {
  return (source, { title, slug, date }) =>
    source.replace(ACTION, (whole, action: string) => {
      if (/^[<%]/.test(action)) return whole;
      if (NAME.test(action)) return /title|humanize|replace/i.test(action) ? title : slug;
      if (/^\.(Type|Section)$/.test(action)) return section;
      if (!/\.Date\b|\bnow\b/.test(action)) return "";
      const layout = /"([^"]*2006[^"]*)"/.exec(action)?.[1];
      if (layout === undefined || layout.includes("15:04")) return isoTime(date);
      const [year = "", month = "", day = ""] = isoDay(date).split("-");
      return layout.replace(/2006|01|02/g, (part) => (part === "2006" ? year : part === "01" ? month : day));
    });
}
