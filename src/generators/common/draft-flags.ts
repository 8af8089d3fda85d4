/** The fields by which sites hold a page back, and whether a site's own code looks at them. */
import { flagField, textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import type { Likelihood, Page } from "../types.ts";

export interface DraftFlag {
  key: string;
  hidden: boolean | string;
  shown: boolean | string;
}

export const DRAFT: DraftFlag = { key: "draft", hidden: true, shown: false };

export const DRAFT_FLAGS: DraftFlag[] = [
  DRAFT,
  { key: "isDraft", hidden: true, shown: false },
  ...["published", "publish", "isPublished", "isPublish"].map((key) => ({ key, hidden: false, shown: true })),
  { key: "status", hidden: "draft", shown: "published" },
];

/** Whether the build leaves out a page at this path for this flag. */
export type Heeds = (flag: DraftFlag, path: string) => Likelihood;

export function isRaised({ key, hidden }: DraftFlag, data: Data): boolean {
  return typeof hidden === "boolean" ? flagField(data, key) === hidden : textField(data, key)?.toLowerCase() === hidden;
}

/** Whether the page has the flag's key with a value of the flag's kind: `published` may be a date. */
export function hasFlag({ key, hidden }: DraftFlag, data: Data): boolean {
  return (typeof hidden === "boolean" ? flagField(data, key) : textField(data, key)) !== undefined;
}

/** Whether code reads the flag as a property, a key or a variable. A word in a sentence does not count. */
export function readsFlag(code: string, { key, hidden }: DraftFlag): boolean {
  if (typeof hidden === "string") return code.includes(key) && /["'](draft|published)["']/i.test(code);
  return new RegExp(String.raw`(?:[.!"'{,(]|\b(?:if|not|unless))\s*${key}\b(?![-/]|\s+[a-z]{4})|\b${key}\s*[:=]`).test(
    code,
  );
}

/** `said` is what `blog.toml` says, which wins. */
export function heeding(said: boolean | undefined, found: Heeds): Heeds {
  return said === undefined ? found : (flag, path) => (flag === DRAFT ? (said ? "yes" : "no") : found(flag, path));
}

export function draftState(data: Data, path: string, heeds: Heeds): Pick<Page, "draft" | "ignoredFlag"> {
  const raised = DRAFT_FLAGS.filter((flag) => isRaised(flag, data));
  const draft = raised.some((flag) => heeds(flag, path) !== "no");
  const [flag] = raised;
  if (draft || !flag) return { draft };
  return {
    draft,
    ignoredFlag: { key: flag.key, why: "nothing in the site's code was found to hold a page back for it" },
  };
}
