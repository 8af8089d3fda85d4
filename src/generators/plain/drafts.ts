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
export function projectHeeds(files: SiteFiles, { framework }: Project): Heeds {
  const isRead = memoizeBy((flag: DraftFlag) =>
    codeFiles(files, [...CODE_FOLDERS, ...MORE_FOLDERS]).some((path) => readsFlag(skim(files, path), flag)),
  );
  return (flag) => {
    if (framework?.flag === flag.key) return "yes";
    // The code of a generator of the writer's own may lie anywhere, and a theme's in a package.
    const isAtHand = framework?.npm === "next" || framework?.npm === "@sveltejs/kit" || framework?.flag !== undefined;
    return !isAtHand || isRead(flag) ? "maybe" : "no";
  };
}
