/** `blog.toml` over a generator's own model, for what only running the site's code would tell. */
import { textField } from "../../markup/fields.ts";
import type { Data, Document } from "../../markup/types.ts";
import type { BlogSettings } from "../blog-settings.ts";
import { below, folderOf, type SitePath, sitePath, stemOf, urlOf } from "../paths.ts";
import { anchorsOf, joinWords } from "../plain/anchors.ts";
import type { Listing, Page, Placement, SiteModel, Tree } from "../types.ts";
import { addressBy, bundleDependents, describePage, guessAddress, inBundle, isSource, ownAddress } from "./any-page.ts";
import { partsOf } from "./parts.ts";
import { fillPattern, hasTokens } from "./pattern.ts";

/** A folder that `blog.toml` names, under `[kinds]` or under `[urls]`. */
interface Given {
  folder: SitePath;
  url: string | undefined;
  kind?: string;
}

/** The deepest first; of two for one folder, the one under `[urls]`. */
function foldersOf({ urls, kinds }: BlogSettings): Given[] {
  const given: Given[] = [
    ...Object.entries(urls).map(([folder, url]) => ({ folder: sitePath(folder), url })),
    ...Object.entries(kinds).flatMap(([kind, { folder, url }]) =>
      folder === undefined ? [] : { folder: sitePath(folder), url, kind },
    ),
  ];
  return given.sort((one, other) => other.folder.length - one.folder.length);
}

/** A line under `[urls]` leaves out lists, the page for 404, and the folders of posts that lie inside its own. */
function rules({ folder, url, kind }: Given, page: Page): boolean {
  if (!url || below(folder, page.path) === undefined) return false;
  return (
    kind !== undefined ||
    (page.kind !== "section" && stemOf(page.path) !== "404" && (page.folder ?? "").length <= folder.length)
  );
}

function isIgnoredBy({ folders, ignores }: SiteModel, path: SitePath): boolean {
  const root = folders.find((folder) => path === folder || below(folder, path) !== undefined);
  if (root === undefined) return true;
  for (let at = path; at !== root; at = folderOf(at)) if (ignores(at)) return true;
  return false;
}

/** Adds the folders that `blog.toml` names and the generator's model does not read. */
function withFolders(model: SiteModel, given: Given[]): SiteModel {
  const unread = given.filter(({ folder }) => folder !== "" && isIgnoredBy(model, folder)).map(({ folder }) => folder);
  const isUnread = (path: string): boolean => unread.some((folder) => below(folder, path) !== undefined);
  const added = given.filter(
    ({ folder }) => unread.includes(folder) || (folder !== "" && !model.dialect(sitePath(folder, "a.md"))),
  );
  const adderOf = (path: SitePath): Given | undefined => added.find(({ folder }) => below(folder, path) !== undefined);
  const adopts = (path: SitePath): Given | undefined => (isSource(path) ? adderOf(path) : undefined);

  function place(path: SitePath, document: Document | undefined, tree: Tree): Placement {
    const adopter = document && adopts(path);
    if (!adopter) {
      const bundled = adderOf(path) && inBundle(path, tree);
      return bundled ?? (isUnread(path) ? {} : model.place(path, document, tree));
    }
    const { data } = document.frontmatter;
    const page = describePage(path, adopter.folder, data, document);
    const address = ownAddress(data, model.keys.url ?? "permalink", model.base) ?? guessAddress(page, model.base, data);
    return { page: { ...page, ...address, kind: adopter.kind ?? page.kind } };
  }

  return {
    ...model,
    folders: [...model.folders, ...unread],
    ignores: (path) => (isUnread(path) ? /\/\.[^/]*$/.test(path) : model.ignores(path)),
    dialect: (path) =>
      adopts(path) ? { mdx: path.endsWith(".mdx") } : isUnread(path) ? undefined : model.dialect(path),
    place,
    dependents: (path) => (adderOf(path) ? bundleDependents(path) : model.dependents(path)),
  };
}

export function withOverrides(own: SiteModel, settings: BlogSettings): SiteModel {
  const { headingIds, tagUrl } = settings;
  const served = Object.entries(settings.static);
  const given = foldersOf(settings);
  if (given.length + served.length === 0 && !headingIds && !tagUrl) return own;
  const model = withFolders(own, given);
  const { base, keys } = model;

  function tagListing(name: string): Listing {
    const slug = joinWords(name, settings.slugSeparator === "_" ? "_" : "-");
    return { url: urlOf(base, fillPattern(tagUrl ?? "", { slug })), kind: "tag", name };
  }

  function readdressed(page: Page, data: Data): Page {
    const rule = given.find((each) => rules(each, page));
    if (!rule?.url) return page;
    const kind = given.find((each) => each.kind && rules(each, page))?.kind ?? page.kind;
    const hasOwn = textField(data, keys.url ?? "permalink") !== undefined && (keys.url || page.urlFrom === "settings");
    const address = hasOwn ? {} : addressBy(rule.url, "settings", base, partsOf(page, rule.folder, data));
    return { ...page, kind, ...address, ...(!hasOwn && { entry: !hasTokens(rule.url), folder: rule.folder }) };
  }

  return {
    ...model,
    folders: [...new Set([...model.folders, ...served.map(([folder]) => folder)])],
    place(path, document, tree) {
      const placement = { ...model.place(path, document, tree) };
      for (const [folder, url] of served) {
        const rest = below(folder, path);
        if (rest !== undefined) placement.served = [urlOf(base, url, rest), ...(placement.served ?? [])];
      }
      if (!placement.page) return placement;
      const page = readdressed(placement.page, document?.frontmatter.data ?? placement.page.fields ?? {});
      if (page !== placement.page) placement.unknown = undefined;
      if (tagUrl) placement.listings = [...page.tags.map(tagListing), ...(placement.listings ?? [])];
      return { ...placement, page: headingIds && document ? { ...page, ...anchorsOf(document, headingIds) } : page };
    },
  };
}
