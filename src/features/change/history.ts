import type { HistoryEntry } from "../../edits/plan.ts";
import { isoTime, localNow } from "../../markup/dates/index.ts";

export function historyLines(entries: HistoryEntry[]): string[] {
  return entries.map(({ summary, time, undone }) => {
    const when = isoTime(localNow(new Date(time)))
      .slice(0, "0000-00-00T00:00".length)
      .replace("T", " ");
    return `${when}  ${undone ? "(undone) " : ""}${summary}`;
  });
}
