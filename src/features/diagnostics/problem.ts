import type { Edit, Span } from "../../markup/types.ts";
import type { Site, View } from "../../site/site.ts";

export type Severity = "error" | "warning" | "info" | "hint";

/** Every code, and its severity where the model is sure. */
export const CODES = {
  "broken-link": "error",
  "broken-anchor": "error",
  "missing-image": "error",
  "dead-outside-link": "error",
  "unchecked-outside-link": "info",
  "moved-outside-link": "info",
  "unknown-url": "warning",
  "draft-link": "warning",
  "source-link": "warning",
  "case-mismatch": "warning",
  "redirected-link": "info",
  "undefined-reference": "warning",
  "unused-reference": "hint",
  "duplicate-reference": "warning",
  "duplicate-heading": "warning",
  "duplicate-url": "error",
  "malformed-frontmatter": "error",
  "ignored-frontmatter": "warning",
  "ignored-file": "warning",
  "duplicate-key": "warning",
  misread: "warning",
  "script-frontmatter": "info",
  "unreadable-file": "error",
  "legacy-encoding": "warning",
  "similar-tag": "warning",
  "missing-title": "warning",
  "bad-date": "warning",
  "ignored-draft": "warning",
  "invalid-field": "error",
  "build-failure": "error",
  "field-rule": "warning",
  "missing-field": "hint",
  "missing-alt": "hint",
  "unknown-setting": "warning",
  todo: "info",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof CODES;

export interface Problem {
  code: Code;
  message: string;
  span: Span;
  /** The published site may be fine after all, so this is never an error. */
  unsure?: boolean;
  /** The generator fails on it. */
  stopsBuild?: boolean;
  /** The link as written. */
  target?: string;
  /** It lies in one of these frontmatter fields, whose place is found once the text is at hand. */
  field?: { keys: string[]; item?: string };
  /** The key that the frontmatter should gain. */
  lacks?: string;
  /** What to write in place of the link's target, or of whatever else is wrong. */
  fix?: Edit;
}

/** Looks at one page. It has no text to hand, so that checking a whole site reads no file twice without cause. */
export type Check = (site: Site, subject: Omit<View, "lines">) => Problem[];

export const FILE_START: Span = { start: 0, end: 0 };
