/** `blog.toml` over a generator's own model, for what only running the site's code would tell. */
import { parseDate } from "../../markup/dates/index.ts";
import { textField } from "../../markup/fields.ts";
import type { BlogSettings } from "../blog-settings.ts";
import { below, folderOf, sitePath, urlOf } from "../paths.ts";
import { anchorsOf, joinWords } from "../plain/anchors.ts";
import type { Listing, SiteModel } from "../types.ts";
import { fillPattern } from "./pattern.ts";
import { DATE_PREFIX, homeOf } from "./post-habits.ts";

export function withOverrides(model: SiteModel, settings: BlogSettings): SiteModel {
  const { headingIds, tagUrl } = settings;
  const served = Object.entries(settings.static);
  const kinds = Object.entries(settings.kinds).flatMap(([name, { folder, url }]) =>
    folder !== undefined && url ? { name, folder, url } : [],
  );
  if (kinds.length + served.length === 0 && !headingIds && !tagUrl) return model;
  const tagListing = (name: string): Listing => {
    const slug = joinWords(name, settings.slugSeparator === "_" ? "_" : "-");
    return { url: urlOf(model.base, fillPattern(tagUrl ?? "", { slug })), kind: "tag", name };
  };
  return {
    ...model,
    folders: [...new Set([...model.folders, ...served.map(([folder]) => folder)])],
    place(path, document, tree) {
      const placement = { ...model.place(path, document, tree) };
      for (const [folder, url] of served) {
        const rest = below(folder, path);
        if (rest !== undefined) placement.served = [urlOf(model.base, url, rest), ...(placement.served ?? [])];
      }
      if (!placement.page || !document) return placement;
      const page = { ...placement.page, ...(headingIds && anchorsOf(document, headingIds)) };
      const kind = kinds.find(({ folder }) => below(folder, path) !== undefined);
      if (kind) {
        const home = homeOf(path);
        const slug = textField(document.frontmatter.data, "slug") ?? home.name.replace(DATE_PREFIX, "");
        const values = {
          slug,
          path: sitePath(folderOf(below(kind.folder, `${home.folder}/x`) ?? ""), slug),
          date: parseDate(page.date ?? ""),
        };
        Object.assign(page, { url: urlOf(model.base, fillPattern(kind.url, values)), kind: kind.name, unsure: false });
        placement.unknown = undefined;
      }
      if (tagUrl) placement.listings = [...page.tags.map(tagListing), ...(placement.listings ?? [])];
      return { ...placement, page };
    },
  };
}
