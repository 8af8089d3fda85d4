/** The site's pictures, with a page's own first. */
import { memoizeBy } from "../../base/memoize.ts";
import { DATE_PREFIX, homeOf } from "../../generators/common/post-conventions.ts";
import { folderOf } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { fold } from "../names/fold.ts";
import { type Choice, type Choices, choose, imageChoices, named } from "./linkables.ts";
import type { Request } from "./request.ts";

/** Those that lie beside the page, below its address, or in a folder that is named after it. */
const ownOf = memoizeBy(({ items }: Choices) =>
  memoizeBy(({ path, url }: Page): Choices => {
    const { name } = homeOf(path);
    const names = [name, name.replace(DATE_PREFIX, "")].map((each) => `/${each}/`);
    const isOwn = (each: Page | Choice): boolean => {
      const file = "to" in each ? each.to : undefined;
      if (!file?.path) return false;
      const isBelow = url.length > 1 && url.endsWith("/") && file.url.startsWith(url);
      return isBelow || folderOf(file.path) === folderOf(path) || names.some((folder) => file.path?.includes(folder));
    };
    return named(items.filter(isOwn));
  }),
);

/** Best first, but any of the page's own that has the typed words comes before all others. */
export function choosePictures({ site, view, limit, modifiedAt }: Request, typed: string): Choice[] {
  const all = imageChoices(site, modifiedAt);
  const words = fold(typed).split(/\s+/);
  const own = choose(site, ownOf(all)(view.page), typed, limit).filter(({ to }) =>
    words.every((word) => fold(`${to.url} /${to.path}`).includes(word)),
  );
  const paths = new Set(own.map(({ to }) => to.path));
  return [...own, ...choose(site, all, typed, limit).filter(({ to }) => !paths.has(to.path))].slice(0, limit);
}
