const VALUE = /(?:"[^"]*"|'[^']*'|[^\s"'{}]+)/.source;
const ITEM = new RegExp(`\\s*(?:#([^\\s{}]+)|\\.[^\\s{}#]+|([\\w:-]+)\\s*=\\s*(${VALUE})),?`, "y");

/** Reads what stands between the braces of `{#id .class key=value}`; undefined if it is not an attribute list. */
export function readAttributes(inner: string): { id: string | undefined } | undefined {
  const list = inner.trim();
  let id: string | undefined;
  ITEM.lastIndex = 0;
  do {
    const item = ITEM.exec(list);
    if (!item) return undefined;
    id = item[1] ?? (item[2] === "id" ? item[3]?.replace(/^["']|["']$/g, "") : id);
  } while (ITEM.lastIndex < list.length);
  return { id };
}

/** The id in a kramdown list, `{: #id toc}`, where bare words are allowed too. */
export function kramdownId(list: string): string | undefined {
  const match = /(?:^\{:|\s)(?:#([^\s{}.]+)|id=["']([^"']+)["'])/.exec(list);
  return match?.[1] ?? match?.[2];
}
