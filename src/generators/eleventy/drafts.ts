/** Drafts in Eleventy, which has none of its own: the site's code holds them back, or `permalink: false` does. */
import { memoize } from "../../base/memoize.ts";
import { flagField, tableField, textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import { DRAFT, type Heeds, isRaised, readsFlag } from "../common/draft-flags.ts";
import { flagPublishing } from "../common/flag-publishing.ts";
import { readImports, readScript } from "../common/script-settings.ts";
import { folderOf, nameOf, sitePath } from "../paths.ts";
import type { Publishing, SiteFiles, Transition } from "../types.ts";
import { type Eleventy, inheritedData } from "./settings.ts";

const UNLISTED = "eleventyExcludeFromCollections";
/** How near to `permalink` or `addPreprocessor` a flag has to stand. A filter on a collection leaves the page built. */
const NEAR = 400;

/** A draft that needs nothing of the site's code. */
export function isUnwritten(data: Data): boolean {
  return isRaised(DRAFT, data) && textField(data, "permalink") === "false";
}

/** The scripts that give data to the templates of a folder, with what they import. */
function dataCode(files: SiteFiles, { input, reserved }: Eleventy): (folder: string) => string {
  const read = (stem: string): string => {
    const path = ["js", "cjs", "mjs", "ts"].map((each) => `${stem}.${each}`).find((each) => files.exists(each));
    return path ? [readScript(files, [path]), ...readImports(files, path, 1)].join("\n") : "";
  };
  const codeOf = memoize((folder: string): string => {
    const own = folder === "" ? "" : read(sitePath(folder, `${nameOf(folder)}.11tydata`));
    return (
      own + (folder === input || folder === "" ? read(`${reserved[2]}/eleventyComputed`) : codeOf(folderOf(folder)))
    );
  });
  return codeOf;
}

export function eleventyHeeds(files: SiteFiles, site: Eleventy): Heeds {
  const [codeOf, inherited] = [dataCode(files, site), inheritedData(files, site)];
  const { script } = site;
  const near = [...script.matchAll(/addPreprocessor|permalink/gi)]
    .map(({ index }) => script.slice(index, index + NEAR).split("addCollection")[0])
    .join("\n");
  const hasPlugin = /(?:from|require\()\s*["'][^."'][^"']*draft/.test(script);
  return (flag, path) => {
    const [code, data] = [codeOf(folderOf(path)), inherited(path)];
    const template = textField(tableField(data, "eleventyComputed"), "permalink") ?? textField(data, "permalink") ?? "";
    const deciding = [near, template, code.includes("permalink") ? code : ""].join("\n");
    return readsFlag(deciding, flag) || (hasPlugin && flag === DRAFT) ? "yes" : "no";
  };
}

export function eleventyPublishing(files: SiteFiles, site: Eleventy, heeds: Heeds): Publishing {
  const { input, script } = site;
  const [codeOf, inherited] = [dataCode(files, site), inheritedData(files, site)];
  const flagged = flagPublishing({
    folderOf: (kind) => sitePath(input, kind === "page" ? "" : kind === "post" ? "posts" : kind),
    dates: ["date"],
    images: sitePath(input, "img"),
    heeds,
  });

  /** `data` is a page's own, whose permalink must not be lost. A computed one would win over `false`. */
  function unwritten<Change extends Transition>(change: Change, path: string, data: Data): Change {
    const isComputed =
      tableField(inherited(path), "eleventyComputed").permalink !== undefined ||
      script.includes("eleventyComputed.permalink") ||
      /eleventyComputed.*permalink/s.test(codeOf(folderOf(path))) ||
      codeOf("").includes("permalink");
    if (!change.exposed || isComputed || (data.permalink !== undefined && input !== "")) return change;
    return { ...change, exposed: false, fields: { ...change.fields, draft: true, permalink: false, [UNLISTED]: true } };
  }

  return {
    ...flagged,
    draft(request) {
      const file = flagged.draft(request);
      return "fields" in file ? unwritten(file, file.path, request.sample) : file;
    },
    promote(page, document, ...rest) {
      const { data } = document.frontmatter;
      const transition = flagged.promote(page, document, ...rest);
      if (!isUnwritten(data)) return transition;
      const cleared = {
        ...(heeds(DRAFT, page.path) === "no" && { draft: undefined }),
        permalink: undefined,
        ...(flagField(data, UNLISTED) && { [UNLISTED]: undefined }),
      };
      return { ...transition, fields: { ...transition.fields, ...cleared } };
    },
    demote(page, document) {
      const { data } = document.frontmatter;
      const transition = flagged.demote(page, document);
      return data.permalink === undefined ? unwritten(transition, page.path, data) : transition;
    },
  };
}
