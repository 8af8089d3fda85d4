/** The `#+key: value` lines at the top of an Org file, as Hugo reads them. */

import { detach } from "../../base/detach.ts";
import { put } from "../data/values.ts";
import type { Data, Span, Value } from "../types.ts";

export interface Keyword {
  /** Without any `[]`. */
  key: string;
  /** The key ends in `[]`. */
  list: boolean;
  value: string;
  keySpan: Span;
  valueSpan: Span;
  span: Span;
}

const KEYWORD = /#\+([^\s:]+):([ \t]*)([^\n]*)(?:\n|$)/y;
/** These belong to the element below them, which is part of the body. */
const AFFILIATED = /^(?:caption|name|attr_\w+|html|include|results)$/i;
const DATE_KEYS = /^(?:date|lastmod|publishdate|expirydate)$/i;

export function orgKeywords(text: string, start: number): Keyword[] {
  const keywords: Keyword[] = [];
  KEYWORD.lastIndex = start;
  for (let match = KEYWORD.exec(text); match; match = KEYWORD.exec(text)) {
    const [, written = "", gap = "", rest = ""] = match;
    if (
      AFFILIATED.test(written) &&
      !/^(?:#\+[^\s:]+:|\n|$)/.test(text.slice(KEYWORD.lastIndex, KEYWORD.lastIndex + 80))
    )
      break;
    const key = written.replace(/\[\]$/, "");
    const value = rest.trimEnd();
    const from = match.index + "#+:".length + written.length + gap.length;
    keywords.push({
      key,
      list: key !== written,
      value,
      keySpan: { start: match.index + 2, end: match.index + 2 + key.length },
      valueSpan: { start: from, end: from + value.length },
      span: { start: match.index, end: from + value.length },
    });
  }
  return keywords;
}

/** What parts the keyword's own items, if it has any. */
export function orgSeparator({ key, list }: Pick<Keyword, "key" | "list">): RegExp | undefined {
  if (list) return /\s+/;
  return key.toLowerCase() === "filetags" ? /:/ : undefined;
}

function keywordValue(keyword: Keyword): Value[] | string {
  const { key, value } = keyword;
  const separator = orgSeparator(keyword);
  if (separator) return value.split(separator).filter(Boolean).map(detach);
  const day = DATE_KEYS.test(key) && /[>\]]/.test(value) ? /[<[](\d{4}-\d\d-\d\d) /.exec(value)?.[1] : undefined;
  return day ?? detach(value);
}

/** A repeated key gives a list. */
export function orgData(keywords: Keyword[]): Data {
  const groups = new Map<string, { key: string; values: Value[] }>();
  for (const keyword of keywords) {
    const group = groups.get(keyword.key.toLowerCase()) ?? { key: keyword.key, values: [] };
    group.values.push(keywordValue(keyword));
    groups.set(keyword.key.toLowerCase(), group);
  }
  const data: Data = {};
  for (const { key, values } of groups.values()) put(data, key, values.length > 1 ? values.flat() : (values[0] ?? ""));
  return data;
}
