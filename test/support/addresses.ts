import { checkSite } from "../../src/features/diagnostics/index.ts";

export const post = (fields = "", body = "") => `---\ntitle: T\ndate: 2024-01-01\n${fields}\n---\n${body}\n`;
export const linking = (...targets: string[]) => targets.map((target) => `[x](${target})`).join("\n\n");

/** Each page's address and where that came from, by path. */
export function addressesOf(site) {
  return Object.fromEntries(site.pages().map(({ path, url, urlFrom }) => [path, `${url} ${urlFrom}`]));
}

/** The errors and warnings, each as its severity and its target, or else its code. */
export function complaintsOf(site) {
  return checkSite(site)
    .filter(({ severity }) => severity === "error" || severity === "warning")
    .map(({ severity, target, code }) => `${severity} ${target ?? code}`);
}

/** A build with a page at each of these addresses. */
export function built(folder: string, urls: string[], html = "<p>A page</p>") {
  return Object.fromEntries(urls.map((url) => [folder + (url.endsWith("/") ? `${url}index.html` : url), html]));
}

export const NAMES = ["oolong", "sencha", "matcha", "assam", "ceylon", "rooibos", "mate", "chai"];

/** A Gatsby site, whose files say nothing of its addresses. */
export function unknownSite(links: string[] = [], more = {}) {
  return {
    "gatsby-config.js": "",
    ...Object.fromEntries(
      NAMES.map((name, at) => [
        `content/posts/${name}.md`,
        `---\ntitle: On ${name} tea\ndate: 202${at}-03-04\n---\n## Brewing\n`,
      ]),
    ),
    "content/posts/links.md": post("", linking(...links)),
    ...more,
  };
}
