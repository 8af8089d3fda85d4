/** Whether and when a production build has a page. */
import { instant } from "../../markup/dates/index.ts";
import { flagField, textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import type { Page } from "../types.ts";
import { datingOf, sourcesOf } from "./frontmatter.ts";

/** `name` is the page's file name, which may hold its date, and `time` is that date. */
export function visibilityOf(
  data: Data,
  name: string,
  settings: Data,
  time: number | undefined,
): Pick<Page, "draft" | "shown" | "ignoredFlag"> {
  const moment = (role: "publishdate" | "expirydate", unless: string): number | undefined => {
    const date = flagField(settings, unless) ? undefined : datingOf(data, name, sourcesOf(settings)[role]).date;
    return date && date.year > 1 ? instant(date, textField(settings, "timezone")) : undefined;
  };
  const hasOneDate = settings.frontmatter === undefined && !Object.keys(data).some((key) => /pub|expir/i.test(key));
  const shown = hasOneDate
    ? { from: flagField(settings, "buildfuture") ? undefined : time }
    : { from: moment("publishdate", "buildfuture"), until: moment("expirydate", "buildexpired") };
  const written = textField(data, "draft");
  // Older releases take this for `draft: true`, and newer ones refuse it.
  if (written === undefined && flagField(data, "published") === false) return { draft: true, shown };
  if (!flagField(data, "draft")) return { draft: false, shown };
  const why = !/^(1|t|true)$/i.test(written ?? "")
    ? `Hugo takes only "true" for true, and not "${written}"`
    : flagField(settings, "builddrafts")
      ? "the site's settings have buildDrafts"
      : undefined;
  return why ? { draft: false, shown, ignoredFlag: { key: "draft", why } } : { draft: true, shown };
}
