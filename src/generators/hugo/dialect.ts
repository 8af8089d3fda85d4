/** How Hugo reads this site's files. */
import { flagField, tableField } from "../../markup/fields.ts";
import type { Data, Dialect } from "../../markup/types.ts";
import type { SiteFiles } from "../types.ts";
import { optionalIds } from "./anchors.ts";
import { frontmatterAudit, hugoBlock, pinsOlderHugo } from "./audit.ts";
import { auditShortcodes } from "./shortcode-audit.ts";
import type { Shortcodes } from "./shortcodes.ts";

function mathDelimiters(settings: Data): Dialect["math"] {
  const table = tableField(settings, "markup", "goldmark", "extensions", "passthrough");
  const lists = flagField(table, "enable") ? Object.values(tableField(table, "delimiters")) : [];
  return lists.flat().flatMap((pair) => {
    const [open, close] = Array.isArray(pair) ? pair : [];
    return typeof open === "string" && typeof close === "string" && open && close ? [{ open, close }] : [];
  });
}

export function hugoDialect(files: SiteFiles, settings: Data, shortcodes: Shortcodes): Dialect {
  const attribute = tableField(settings, "markup", "goldmark", "parser", "attribute");
  const auditFields = frontmatterAudit(settings);
  const isOlder = pinsOlderHugo(files);
  return {
    templates: shortcodes.scan,
    noHeadingAttributes: flagField(attribute, "title") === false,
    block: hugoBlock,
    math: mathDelimiters(settings),
    ids: optionalIds(settings),
    refusesFlaws: true,
    refusesRepeats: isOlder ? undefined : /^/,
    audit(text, frontmatter) {
      const inBody = text.includes("{{", frontmatter.end)
        ? auditShortcodes(text, frontmatter.end, shortcodes.known)
        : [];
      return [...auditFields(text, frontmatter), ...inBody].map((slip) =>
        slip.recent && isOlder
          ? { ...slip, stops: undefined, message: `${slip.message}; a newer Hugo than the site's stops on this` }
          : slip,
      );
    },
  };
}
