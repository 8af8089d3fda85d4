/** `@/posts/tea.md`, and the fragments that Zola checks. */
import { tableField, textField } from "../../markup/fields.ts";
import type { Data, Link } from "../../markup/types.ts";
import { withFragment } from "../common/links.ts";
import { below, decodePercent, encodePercent } from "../paths.ts";
import type { LinkStyle, Page } from "../types.ts";

/** Zola does not decode the path, so a file whose name needs encoding cannot be named. */
function pathOf(page: Page | undefined): string | undefined {
  const path = page && below("content", page.path);
  return path !== undefined && encodePercent(path) === path ? path : undefined;
}

export const internalStyle: LinkStyle = {
  name: "internal",
  read({ href, image, syntax }) {
    // In HTML and in images it is left as it stands, but a shortcode may look it up.
    if (!href.startsWith("@/") || syntax === "html" || (image && syntax !== "template" && syntax !== "field"))
      return undefined;
    const [path = "", fragment] = href.slice(2).split(/#(.*)/s);
    const isPage = path.endsWith(".md") || syntax === "template" || syntax === "field";
    return {
      kind: "inside",
      lookups: [{ by: isPage ? "file" : "name", key: `content/${path}` }],
      fragment: fragment && decodePercent(fragment),
    };
  },
  write({ page }, _from, options) {
    const path = pathOf(page);
    return path && withFragment(`@/${path}`, options?.fragment);
  },
  typing(before) {
    const typed = /(?:\]\(|\]:\s+)@\/([^)#]*)$/.exec(before)?.[1];
    return typed === undefined ? undefined : { typed, write: ({ page }) => pathOf(page) };
  },
};

export function checksLinks(settings: Data): boolean {
  return textField(tableField(settings, "link_checker"), "internal_level") !== "warn";
}

export function checksAnchor({ href, image, syntax }: Link): boolean {
  return !image && (syntax === "inline" || syntax === "definition") && /^(#|@\/)/.test(href);
}
