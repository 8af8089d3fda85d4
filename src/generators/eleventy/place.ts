/** What each file of an Eleventy site publishes. */

import { inZone, parseDate } from "../../markup/dates/index.ts";
import { listField, textField } from "../../markup/fields.ts";
import { readFrontmatter } from "../../markup/frontmatter/read.ts";
import type { Document, Frontmatter } from "../../markup/types.ts";
import { draftState, type Heeds } from "../common/draft-flags.ts";
import { postFolderOf } from "../common/post-folders.ts";
import { literals } from "../common/script-settings.ts";
import { titleAndDate } from "../common/title-and-date.ts";
import { below, type SitePath, sitePath, type Url, urlOf, withoutExtension } from "../paths.ts";
import type { Page, Placement, SiteFiles, SiteModel, Tree } from "../types.ts";
import { anchorsOf } from "./anchors.ts";
import { isUnwritten } from "./drafts.ts";
import { permalinkOf } from "./permalinks.ts";
import { COMPUTED, copiesOf, type Eleventy, inheritedData, OTHER_TEMPLATE, RULE_FOLDER } from "./settings.ts";

export function placerOf(
  files: SiteFiles,
  site: Eleventy,
  base: Url,
  makesPage: (path: string) => boolean,
  heeds: Heeds,
): SiteModel["place"] {
  const { script, input } = site;
  const inherited = inheritedData(files, site);

  function publish(path: SitePath, frontmatter: Frontmatter, document: Document | undefined, tree: Tree): Placement {
    const stem = withoutExtension(below(input, path) ?? "").replace(/\.11ty$/, "");
    const beside = [".json", ".11tydata.json"]
      .map((each) => withoutExtension(path) + each)
      .find((each) => tree.has(each));
    const shared = inherited(beside ?? path);
    const { permalink: _false, ...others } = frontmatter.data;
    const isHeld = isUnwritten(frontmatter.data);
    const data = { ...shared, ...(isHeld ? others : frontmatter.data) };
    const written = parseDate(textField(data, "date") ?? /\d{4}-\d\d-\d\d/.exec(path)?.[0] ?? "");
    const date = written && inZone(written, "UTC");
    const permalink = permalinkOf(stem, data, date, script);
    if (!permalink) return {};
    const url = urlOf(base, permalink.url);
    const unknown = permalink.start === undefined ? undefined : [urlOf(base, permalink.start)];
    if (!document) return { served: unknown ? [] : [url], unknown };
    const section = stem.includes("/") ? (stem.split("/")[0] ?? "") : "";
    const page: Page = {
      path,
      url,
      ...titleAndDate(data, date),
      ...(isHeld ? { draft: true } : draftState(data, path, heeds)),
      kind:
        section && (date || listField(shared, "tags").length > 0 || /^(posts?|blog|articles)$/.test(section))
          ? "post"
          : "page",
      section,
      // A tag that a whole folder gets names a collection, not a topic.
      tags: listField(frontmatter.data, "tags"),
      series: listField(data, "series"),
      aliases: [],
      anchors: anchorsOf(document, script),
      urlFrom: permalink.from,
      folder: sitePath(textField(shared, RULE_FOLDER) ?? postFolderOf(path)),
    };
    if (data.pagination) return { page, unknown };
    return { page: { ...page, somewhereBelow: page.kind === "post" ? unknown?.[0] : undefined } };
  }

  /** Frontmatter in JavaScript still shows whether it sets a permalink. */
  function headOf(path: SitePath): Frontmatter {
    const text = files.read(path) ?? "";
    const frontmatter = readFrontmatter(text, "html");
    const code = path.endsWith("js") ? text : frontmatter.script ? text.slice(0, frontmatter.end) : "";
    const permalink =
      literals(code, String.raw`\bpermalink\s*[:=]\s*STRING`)[0]?.[0] ??
      (/\bpermalink\b/.test(code) ? COMPUTED : undefined);
    return {
      ...frontmatter,
      data: {
        ...frontmatter.data,
        ...(permalink && { permalink }),
        ...(/\bpagination\b/.test(code) && { pagination: {} }),
      },
    };
  }

  return (path, document, tree) => {
    const copies = copiesOf(site, path).map((each) => urlOf(base, each));
    const head =
      document?.frontmatter.script || (OTHER_TEMPLATE.test(path) && makesPage(path))
        ? headOf(path)
        : document?.frontmatter;
    const placement = head ? publish(path, head, document, tree) : {};
    return { ...placement, served: [...(placement.served ?? []), ...copies] };
  };
}
