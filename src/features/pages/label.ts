import { stemOf } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";

/** What to call a page: its title, or for want of one the name of its file or bundle. */
export function labelOf({ title, path }: Page): string {
  return title || stemOf(path.replace(/\/_?index\.[^/]+$/, ".bundle"));
}
