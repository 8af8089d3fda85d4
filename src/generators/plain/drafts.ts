/** Whether a project that has no model holds drafts back: by its framework's own rule, or in its code. */
import { memoizeBy } from "../../base/memoize.ts";
import { codeFiles } from "../common/code-words.ts";
import { type DraftFlag, type Heeds, readsFlag } from "../common/draft-flags.ts";
import { skim } from "../common/layouts.ts";
import type { SiteFiles } from "../types.ts";
import { CODE_FOLDERS } from "./missing.ts";
import type { Project } from "./project.ts";

const MORE_FOLDERS = "utils util helpers server composables config gatsby plugins .vitepress".split(" ");

/** Code that reads a flag may use it for a list alone, so only a framework's own rule is sure. */
export function projectHeeds(files: SiteFiles, { framework, settings }: Project): Heeds {
  const isRead = memoizeBy((flag: DraftFlag) =>
    codeFiles(files, [...CODE_FOLDERS, ...MORE_FOLDERS]).some((path) => readsFlag(skim(files, path), flag)),
  );
  // The code of a generator of the writer's own may lie anywhere, and that of a theme or of Nuxt Content in a package.
  const isAtHand = framework !== undefined && !/gatsby-theme|nuxt\/content|nextra/.test(skim(files, "package.json"));
  const isUnlisted = framework?.dropsDrafts?.test(settings) === false;
  return (flag) => {
    if (framework?.flag !== undefined) return framework.flag !== flag.key ? "no" : isUnlisted ? "maybe" : "yes";
    return !isAtHand || isRead(flag) ? "maybe" : "no";
  };
}
