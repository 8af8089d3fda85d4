/** Putting a picture where the site keeps them, and linking to it. */

import { BlogError } from "../../base/errors.ts";
import type { Plan } from "../../edits/plan.ts";
import { planOf } from "../../edits/plan.ts";
import { fileStyle } from "../../generators/common/links.ts";
import { commonest } from "../../generators/common/post-conventions.ts";
import { prevailingSeparator, slugFromTitle } from "../../generators/common/slugs.ts";
import { extensionOf, folderOf, isImage, nameOf, type SitePath, sitePath, stemOf } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { writeTarget } from "../../site/links/conventions.ts";
import { resolveReference } from "../../site/links/references.ts";
import { targetOfFile } from "../../site/links/resolve.ts";
import type { Site, View } from "../../site/site.ts";
import { isGuesswork } from "../addresses/guesses.ts";
import { imageTag } from "./image-tag.ts";
import { slugOf } from "./page-files.ts";

const SAMPLE = 30;

export interface Picture {
  /** A file name, with its extension. */
  name: string;
  bytes: Buffer;
  alt: string;
  /** Where it lies, if that is in the site already. */
  path?: SitePath;
}

function usualFolder(site: Site, page: Page, links = site.document(page.path)?.links ?? []): SitePath | undefined {
  const found = links.filter(({ image }) => image).map((link) => resolveReference(site, link, page));
  return commonest(
    found.flatMap((each) => (each.kind === "found" && each.target.path ? folderOf(each.target.path) : [])),
  );
}

/** The bundle, or beside the page's other pictures, or where recent posts keep theirs: in one folder, or each in its own. */
function folderFor(site: Site, { page, document }: View): SitePath {
  const { publishing } = site.model;
  const own = publishing.bundle(page) ?? usualFolder(site, page, document.links);
  if (own) return own;
  const others = site
    .pages()
    .slice(0, SAMPLE)
    .filter((each) => !publishing.bundle(each));
  const folders = others.flatMap((each) => usualFolder(site, each) ?? []);
  const apart = new Set(folders).size > Math.max(1, folders.length / 2);
  return (
    (apart ? sitePath(commonest(folders.map(folderOf)) ?? "", slugOf(page)) : commonest(folders)) ??
    publishing.imageFolder()
  );
}

function freePath(site: Site, folder: SitePath, { name }: Picture, page: Page): SitePath {
  const separator = prevailingSeparator([slugOf(page)], "-");
  const stem = slugFromTitle(stemOf(name), separator);
  for (let number = 1; ; number++) {
    const path = sitePath(
      folder,
      (number > 1 ? `${stem}${separator}${number}` : stem) + extensionOf(name).toLowerCase(),
    );
    if (site.spellings(path).length === 0) return path;
  }
}

export function planImage(site: Site, view: View, offset: number, picture: Picture): Plan {
  const { page, document, lines } = view;
  if (!isImage(picture.name)) throw new BlogError(`${picture.name}: it is not a picture`);
  if (offset < document.frontmatter.end) throw new BlogError("the cursor is in the frontmatter");
  const published = picture.path && site.placement(picture.path)?.served?.length ? picture.path : undefined;
  const path = published ?? freePath(site, folderFor(site, view), picture, page);
  const text = site.supposing([[path, { path }]], () => {
    const to = targetOfFile(site, path);
    const usual = to.url && writeTarget(site, to, page);
    const target =
      usual && !isGuesswork(site, usual, page, true)
        ? usual
        : (fileStyle.write(to, page, { like: "./" }) ?? nameOf(path));
    return imageTag(site, view, to, picture.alt) ?? document.format.writeLink(picture.alt, target, true);
  });
  const edit = { start: offset, end: offset, text };
  return planOf(`Inserted ${path}`, {
    creates: published ? [] : [{ path, text: picture.bytes }],
    changes: [{ path: page.path, before: lines.text, edits: [edit] }],
  });
}
