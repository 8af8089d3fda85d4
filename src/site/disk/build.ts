/** The site's last build and its sitemap, read only as far as they are asked about. */
import { join } from "node:path";
import { memoize } from "../../base/memoize.ts";
import { below, decodePercent, type SitePath, sitePath, type Url, urlOf } from "../../generators/paths.ts";
import { canonical } from "../address-keys.ts";
import { spread } from "../learn/candidates.ts";
import type { Build } from "../learn/evidence.ts";
import type { Setup } from "../setup.ts";
import { exists, isFile } from "./read.ts";
import { savedText } from "./read-source.ts";
import { entriesOf } from "./scan.ts";

const SITEMAPS = ["sitemap.xml", "sitemap-0.xml"];
const SITEMAP_FOLDERS = ["", "public", "static"];
/** A walk enters this many folders at the top of a build, this many in each other, and this many in all. */
const [WIDTH_AT_TOP, WIDTH, MOST_FOLDERS] = [40, 5, 400];
const [DEEPEST, MOST_NAMES] = [5, 400];
const MOST_OF_ALL = 5000;
const ASSETS = /^([._].*|assets|static|images?|img|css|js|fonts|media|site_libs|pagefind|node_modules)$/;
/** Shorter than any page with a post on it. */
const LONGEST_REDIRECT = 2000;
const REMEMBERED_PAGES = 16;

/** The names in a build's folders, or in a sample of them. */
function walk(folder: string, base: Url, whole: boolean): Url[] {
  const found: Url[] = [];
  const folders = [""];
  for (const inner of folders) {
    const all = entriesOf(join(folder, inner));
    const entries = (whole ? all : spread(all, MOST_NAMES)).filter(({ name }) => !ASSETS.test(name));
    const inside = entries.filter((entry) => entry.isDirectory()).map(({ name }) => sitePath(inner, name));
    for (const path of inside) found.push(urlOf(base, path, ""));
    for (const { name } of entries) if (/(?<!^index)\.html$/.test(name)) found.push(urlOf(base, inner, name));
    if (whole) folders.push(...inside.slice(0, Math.max(0, MOST_OF_ALL - folders.length)));
    else if (inner.split("/").length < DEEPEST && folders.length < MOST_FOLDERS)
      folders.push(...spread(inside, inner ? WIDTH : WIDTH_AT_TOP));
  }
  return found;
}

function readSitemaps(root: string, paths: SitePath[]): Map<string, Url> {
  const locations = paths.flatMap((path) => savedText(root, path)?.match(/(?<=<loc>)[^<]*/g) ?? []);
  const urls = locations.map((location) =>
    urlOf(
      decodePercent(
        location
          .trim()
          .replace(/^\w+:\/\/[^/]*/, "")
          .replaceAll("&amp;", "&"),
      ),
    ),
  );
  return new Map(urls.map((url) => [canonical(url), url]));
}

/** Undefined if the site has neither. */
export function openBuild({ root, model: { output, base } }: Setup): Build | undefined {
  const folders = output.filter((folder) => folder !== "" && exists(join(root, folder)));
  const sitemaps = [...new Set([...folders, ...SITEMAP_FOLDERS])]
    .flatMap((folder) => SITEMAPS.map((name) => sitePath(folder, name)))
    .filter((path) => isFile(join(root, path)));
  if (folders.length + sitemaps.length === 0) return undefined;

  let listed: Map<string, Url> | undefined;
  const walked = memoize((extent) => folders.flatMap((folder) => walk(join(root, folder), base, extent === "all")));
  const inSitemaps = (): Map<string, Url> => {
    listed ??= readSitemaps(root, sitemaps);
    return listed;
  };
  const fileAt = memoize((url): SitePath | undefined => {
    const inner = below(base.slice(0, -1), url)?.replace(/^\//, "");
    if (inner === undefined || /(^|\/)\.\.(\/|$)/.test(inner)) return undefined;
    const names =
      inner === "" || inner.endsWith("/") ? [`${inner}index.html`] : [inner, `${inner}/index.html`, `${inner}.html`];
    return folders
      .flatMap((folder) => names.map((name) => sitePath(folder, name)))
      .find((path) => isFile(`${root}/${path}`));
  });
  const pages = new Map<string, string | undefined>();

  function html(url: Url): string | undefined {
    const path = fileAt(url);
    if (!path?.endsWith(".html")) return undefined;
    if (!pages.has(path) && pages.size >= REMEMBERED_PAGES) pages.clear();
    if (!pages.has(path)) pages.set(path, savedText(root, path));
    return pages.get(path);
  }

  return {
    from: "build",
    places: [
      ...folders.map((folder) => `${folder}/`),
      ...sitemaps.filter((path) => !folders.some((folder) => below(folder, path))),
    ],
    has: (url) => fileAt(url) !== undefined || inSitemaps().has(canonical(url)),
    addresses: (extent) => (inSitemaps().size > 1 ? [...inSitemaps().values()] : walked(extent ?? "sample")),
    isRedirect(url) {
      const page = html(url) ?? "";
      return page.length < LONGEST_REDIRECT && /http-equiv=["']?refresh/i.test(page);
    },
    html,
  };
}
