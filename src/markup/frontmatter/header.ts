/** `Key: value` lines with no fence, up to the first blank line, as Python-Markdown reads them for Pelican. */
import { detach } from "../../base/detach.ts";
import { put } from "../data/values.ts";
import type { Data } from "../types.ts";
import type { Keyword } from "./org-keywords.ts";

/** An indented line carries on the value above it. */
const FIELD = /([\w-]+):([ \t]*)([^\n]*(?:\n(?: {4}|\t)[^\n]*)*)(?:\n|$)/y;

/** None unless one of them is a title, since prose may begin with a word and a colon too. */
export function headerFields(text: string): Keyword[] {
  const fields: Keyword[] = [];
  FIELD.lastIndex = 0;
  for (let match = FIELD.exec(text); match; match = FIELD.exec(text)) {
    const [, key = "", gap = "", rest = ""] = match;
    const value = rest.trimEnd();
    const start = match.index + key.length + ":".length + gap.length;
    fields.push({
      key,
      list: false,
      value,
      keySpan: { start: match.index, end: match.index + key.length },
      valueSpan: { start, end: start + value.length },
      span: { start: match.index, end: start + value.length },
    });
  }
  return fields.some(({ key }) => key.toLowerCase() === "title") ? fields : [];
}

export function headerData(text: string): Data {
  const data: Data = {};
  for (const { key, value } of headerFields(text)) put(data, key, detach(value));
  return data;
}
