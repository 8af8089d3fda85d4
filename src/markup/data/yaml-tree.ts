import type { ParsedNode } from "yaml";
import { yamlLibrary } from "../../base/libraries.ts";
import { blockTable, DEEPEST, type Entry, type Node } from "./tree.ts";
import { YAML_NULL } from "./yaml-flat.ts";

const QUOTES: Record<string, string> = { QUOTE_DOUBLE: '"', QUOTE_SINGLE: "'" };

/** Our tree for the library's, whose positions count from `shift` in `text`. Adds to `anchors` as it meets them. */
export function fromLibrary(top: ParsedNode | null, text: string, shift: number, anchors: Map<string, Node>): Node {
  const { isAlias, isMap, isSeq } = yamlLibrary();

  function build(node: ParsedNode, depth: number): Node {
    const start = node.range[0] + shift;
    let end = node.range[1] + shift;
    while (end > start && /[ \t\n]/.test(text[end - 1] ?? "")) end--;
    if (isAlias(node)) return { kind: "alias", start, end, target: anchors.get(node.source) };
    if (isSeq(node) || isMap(node)) {
      const flow = node.flow === true;
      if (depth > DEEPEST + 1) return blockTable(start, end);
      if (isSeq(node)) {
        const items = node.items.map((item) => convert(item, end, depth + 1));
        return { kind: "list", start, end: flow ? end : (items.at(-1)?.end ?? end), items, flow };
      }
      const entries = node.items.map((pair): Entry => {
        const key = convert(pair.key, start, depth + 1);
        const source = text.slice(key.start, key.end);
        return {
          keys: [(key.kind === "scalar" ? key.value : null) ?? source],
          keySpan: { start: key.start, end: key.end },
          value: convert(pair.value, key.end, depth + 1),
          role: source === "<<" ? "merge" : undefined,
        };
      });
      return { kind: "table", start, end: flow ? end : (entries.at(-1)?.value.end ?? end), entries, flow };
    }
    const value = node.type === "PLAIN" && !node.tag && YAML_NULL.test(node.source) ? null : node.source;
    return { kind: "scalar", start, end, value, quote: QUOTES[node.type ?? ""] ?? "" };
  }

  function convert(node: ParsedNode | null, at: number, depth: number): Node {
    if (!node?.range) return { kind: "scalar", start: at, end: at, value: null, quote: "" };
    const built = build(node, depth);
    // Set only once it is whole, so that no alias can lead back into itself.
    if (node.anchor) anchors.set(node.anchor, built);
    return built;
  }

  return convert(top, shift, 0);
}
