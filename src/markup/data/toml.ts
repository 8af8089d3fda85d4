import { parse, TomlError } from "smol-toml";
import { messageOf } from "../../base/errors.ts";
import { Lines, lineEnd } from "../lines.ts";
import type { Flaw } from "../types.ts";
import { Scanner } from "./scanner.ts";
import { blockTable, flawSpan, type Node, type Outline, type Table } from "./tree.ts";

/** The library loses positions and the spelling of numbers and dates, so it only judges the text. */
export function parseToml(text: string): Outline {
  const scanner = new Scanner(text, "toml");
  const root = blockTable(0, text.length);
  let table: Table = root;
  let broken: Node | undefined;
  for (scanner.skip(); scanner.at < text.length; scanner.skip()) {
    const start = scanner.at;
    const header = scanner.match(/\[\[?[ \t]*/y);
    if (header) {
      const key = scanner.key();
      table = blockTable(start, lineEnd(text, start));
      root.entries.push({ ...key, value: table, role: header.startsWith("[[") ? "array-header" : "header" });
    } else {
      const entry = scanner.entry();
      table.entries.push(entry);
      table.end = entry.value.end;
      if (entry.value.broken) {
        broken ??= entry.value;
        // An unclosed list stops at the start of the next key.
        if (entry.value.kind === "list" && scanner.at > start) continue;
      }
    }
    scanner.at = lineEnd(text, scanner.at);
  }
  return { root, flaw: scanner.tooDeep ?? judge(text, broken) };
}

function judge(text: string, broken: Node | undefined): Flaw | undefined {
  try {
    parse(text, { integersAsBigInt: "asNeeded" });
    return undefined;
  } catch (error) {
    const position = error instanceof TomlError ? { line: error.line - 1, character: error.column - 1 } : undefined;
    const offset = position ? new Lines(text).offset(position) : 0;
    if (broken && broken.start <= offset) {
      const span = flawSpan(text, broken.start);
      if (broken.kind !== "scalar")
        return { message: `this ${text[broken.start]} is not closed, or lacks a comma`, span };
      if (!broken.quote && broken.value) return { message: "text must be in quotes", span };
    }
    const message = messageOf(error).replace("Invalid TOML document: ", "").split("\n")[0] ?? "";
    return { message, span: flawSpan(text, offset) };
  }
}
