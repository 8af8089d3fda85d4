import { instant, isoDay, type WrittenDate } from "../../markup/dates/index.ts";
import { textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import type { Page } from "../types.ts";

/** `zone` is that of a date with no offset; UTC if none is given. */
export function titleAndDate(
  data: Data,
  date: WrittenDate | undefined,
  zone?: string,
): Pick<Page, "title" | "date" | "time"> {
  return { title: textField(data, "title") ?? "", date: date && isoDay(date), time: date && instant(date, zone) };
}
