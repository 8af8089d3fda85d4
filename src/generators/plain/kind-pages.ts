/** The pages of the kinds that the plain layout has, or that `blog.toml` declares. */
import { instant, isoDay, parseDate } from "../../markup/dates/index.ts";
import { flagField, textField } from "../../markup/fields.ts";
import type { Data, Document } from "../../markup/types.ts";
import { addressBy, describePage, ownAddress } from "../common/any-page.ts";
import { dateInName, partsOf } from "../common/parts.ts";
import { fillPattern, needsDate } from "../common/pattern.ts";
import { findDate } from "../common/title-and-date.ts";
import { type SitePath, sitePath, type Url, urlOf } from "../paths.ts";
import type { Page } from "../types.ts";
import { isEntryKind, type Kind, type Kinds, keepsDates } from "./kinds.ts";

/** The day in the file's name counts, with the time of day that the frontmatter gives it. */
function datingOf(path: SitePath, data: Data): Pick<Page, "date" | "time"> {
  const written = findDate(data)?.date;
  const date = dateInName(path) ?? written;
  if (!date) return { date: undefined, time: undefined };
  const timed = parseDate(`${isoDay(date)} ${textField(data, "time") ?? ""}`);
  const moment = written?.hasTime && isoDay(written) === isoDay(date) ? written : (timed ?? date);
  return { date: isoDay(date), time: instant(moment) };
}

export function kindPage(
  path: SitePath,
  data: Data,
  document: Document | undefined,
  { kinds, kind, base }: { kinds: Kinds; kind: Kind; base: Url },
): Page {
  const isPost = kind === kinds.post || kind === kinds.draft;
  const page = { ...describePage(path, sitePath(kind.folder), data, document), ...datingOf(path, data) };
  const parts = partsOf(page, kind.folder, data);
  if (keepsDates(kind)) parts.slug = parts.ownSlug ?? parts.name ?? "";
  const address =
    !page.date && needsDate(kind.url)
      ? { url: urlOf(base, fillPattern(kinds.draft.url, parts)), urlFrom: "guess" as const }
      : addressBy(kind.url, kind.isGiven ? "settings" : "routes", base, parts);
  return {
    ...page,
    ...(ownAddress(data, "permalink", base) ?? address),
    draft: kind === kinds.draft || flagField(data, "draft") === true,
    kind: isPost ? "post" : kind.name,
    section: isPost ? kinds.post.folder : kind.folder,
    names: kind.name === "series" ? [`series:${parts.slug}`] : undefined,
    entry: isEntryKind(kind),
  };
}
