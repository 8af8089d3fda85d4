/** How Jekyll reads this site's files. */
import { memoize } from "../../base/memoize.ts";
import { flagField, textField } from "../../markup/fields.ts";
import type { Dialect } from "../../markup/types.ts";
import { below, sitePath } from "../paths.ts";
import type { SiteFiles } from "../types.ts";
import { auditFields, jekyllBlock } from "./audit.ts";
import { templates } from "./links.ts";
import { auditLiquid } from "./liquid-audit.ts";
import type { Additions } from "./plugins.ts";
import type { Jekyll } from "./settings.ts";

/** A build never opens `_drafts`, and takes a post for one even if it has no frontmatter. */
export type Role = "page" | "member" | "post" | "draft";

export function jekyllDialects(files: SiteFiles, { data, source }: Jekyll, added: Additions): (role: Role) => Dialect {
  const folder = sitePath(source, textField(data, "includes_dir") ?? "_includes");
  const includes = new Set(files.list(folder, true).map((path) => below(folder, path)));
  const liquid = {
    mayHaveTag: added.mayHaveTag,
    lacksInclude: (name: string) => added.theme === undefined && !includes.has(name.replace(/^\.?\//, "")),
  };
  const mayBeOff = JSON.stringify(data.defaults ?? "").includes("render_with_liquid");
  return memoize((role: Role) => ({
    templates,
    kramdown: true,
    block: jekyllBlock,
    audit(text, frontmatter) {
      const isRendered = frontmatter.syntax !== undefined || role === "post" || role === "draft";
      const hasLiquid = isRendered && (flagField(frontmatter.data, "render_with_liquid") ?? !mayBeOff);
      const slips = [
        ...auditFields(text, frontmatter, role !== "page"),
        ...(hasLiquid ? auditLiquid(text, frontmatter.end, liquid) : []),
      ];
      return role === "draft" ? slips.map((slip) => ({ ...slip, stops: slip.stops && "rendering" })) : slips;
    },
  }));
}
