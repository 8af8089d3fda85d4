/**
 * Where nothing in a site holds a draft back, it waits in `drafts/`, below the path that it will have. The generator's
 * model places it as if it were there already.
 */
import { below, folderOf, type SitePath, sitePath } from "../paths.ts";
import type { Page, SiteModel, Tree } from "../types.ts";
import { bundleDependents, inBundle } from "./any-page.ts";
import { HIDEOUT } from "./post-conventions.ts";

export function withHideout(model: SiteModel): SiteModel {
  if (!model.hideout) return model;
  const { publishing } = model;

  /** The path that a hidden file will have, if pages are made in that folder. */
  function homeOf(path: SitePath): SitePath | undefined {
    const home = sitePath(below(HIDEOUT, path) ?? "");
    return home.includes("/") && model.dialect(sitePath(folderOf(home), "a.md")) ? home : undefined;
  }
  const atHome = (page: Page): Page => ({ ...page, path: homeOf(page.path) ?? page.path });

  return {
    ...model,
    folders: model.folders.includes("") ? model.folders : [...model.folders, HIDEOUT],
    ignores: (path) => model.ignores(homeOf(path) ?? path),
    dialect: (path) => model.dialect(homeOf(path) ?? path),
    dependents: (path) => (homeOf(path) ? bundleDependents(path) : model.dependents(path)),
    place(path, document, tree: Tree) {
      const home = homeOf(path);
      if (!home) return model.place(path, document, tree);
      if (!document) return inBundle(path, tree) ?? {};
      const { page, listings } = model.place(home, document, tree);
      return { listings, page: page && { ...page, path, home, draft: true, ignoredFlag: undefined } };
    },
    publishing: {
      ...publishing,
      promote(page, ...rest) {
        const transition = publishing.promote(atHome(page), ...rest);
        return { moveTo: page.home, ...transition };
      },
    },
  };
}
