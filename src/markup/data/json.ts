import { messageOf } from "../../base/errors.ts";
import { Scanner } from "./scanner.ts";
import { blockTable, flawSpan, type Outline } from "./tree.ts";

/** `JSON.parse` loses positions and the spelling of numbers, so it only judges the text. */
export function parseJson(text: string): Outline {
  const scanner = new Scanner(text, "json");
  scanner.skip();
  const empty = blockTable(0, text.length);
  if (text.trim() === "") return { root: empty };
  const root = scanner.value();
  if (root.kind !== "table") {
    return { root: empty, flaw: { message: "expected fields between { and }", span: flawSpan(text, root.start) } };
  }
  if (scanner.tooDeep) return { root, flaw: scanner.tooDeep };
  try {
    JSON.parse(text);
    return { root };
  } catch (error) {
    const [, reason, position] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(messageOf(error)) ?? [];
    const message = reason?.replace(/^./, (first) => first.toLowerCase()) ?? "a value, quote or bracket is missing";
    return { root, flaw: { message, span: flawSpan(text, scanner.stuck ?? Number(position ?? root.start)) } };
  }
}
