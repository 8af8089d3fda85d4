/** What a template does with one of its arguments. */
import { literally } from "../../base/literally.ts";
import { memoize } from "../../base/memoize.ts";
import type { SiteFiles, SlotUse } from "../types.ts";
import { skim } from "./layouts.ts";

const ATTRIBUTE = String.raw`\b(?:href|src|poster)\s*=\s*["']?`;
const FINDS_FILE =
  /relURL|absURL|relative_url|absolute_url|get_url|resize_image|esources\.(?!GetRemote)|GetPage|get_page/;

/** `argument` is a pattern for the expression that gives its value. */
export function useInTemplate(template: string, argument: string): SlotUse | undefined {
  const uses = template.split("\n").filter((line) => new RegExp(argument, "i").test(line));
  const asItIs = new RegExp(String.raw`${ATTRIBUTE}\{\{-?\s*${argument}\s*(\|\s*safe\w*\s*)?-?\}\}(["'\s>]|$)`, "i");
  // It may be tested first, but a line that looks for a file or gives it a new value may change it.
  const isChanged =
    FINDS_FILE.test(template) || new RegExp(String.raw`\b(set\w*|assign)\s+${argument}`, "i").test(template);
  if (uses.some((line) => asItIs.test(line)) && !isChanged) return "address";
  const variables = uses.flatMap((line) => /(\$?\w+)\s*:?=\s*(?!["'])/.exec(line)?.[1] ?? []).map(literally);
  const inAttribute = new RegExp(String.raw`${ATTRIBUTE}\{\{[^}]*(${[argument, ...variables].join("|")})`, "i");
  return inAttribute.test(template) || uses.some((line) => FINDS_FILE.test(line)) ? "reference" : undefined;
}

/** For `{% include name key="x" %}` and `{{ name(key="x") }}`. `paths` gives the files that may be the template. */
export function liquidSlotUse(
  files: SiteFiles,
  paths: (name: string) => string[],
  prefix: string,
): (slot: string) => SlotUse | undefined {
  return memoize((slot: string) => {
    const [key = "", name = ""] = slot.split(" ").reverse();
    const path =
      /^[\w/.-]+$/.test(name) && !name.includes("..") ? paths(name).find((each) => files.exists(each)) : undefined;
    return path && /^[a-z]/.test(key)
      ? useInTemplate(skim(files, path), String.raw`\b${prefix}${literally(key)}\b`)
      : undefined;
  });
}
