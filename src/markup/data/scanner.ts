/**
 * Finds where keys and values lie in TOML, JSON and YAML's bracketed style, which the libraries do not tell for
 * half-typed text. It judges little: it marks what it cannot finish as broken, and carries on.
 */

import { parse } from "smol-toml";
import { lineEnd } from "../lines.ts";
import type { Flaw } from "../types.ts";
import { DEEPEST, type Entry, type Language, type List, type Node, type Scalar, type Table, TOO_DEEP } from "./tree.ts";

const BARE = {
  toml: /(?:\d{4}-\d\d-\d\d (?=\d))?[^\s,[\]{}#="']*/y,
  json: /[^\s,[\]{}:"]*/y,
  yaml: /(?:[^\s,[\]{}:]|:(?=\S)|[ \t]+(?=[^\s,[\]{}#]))*/y,
};
const VALID_BARE = {
  toml: /^(?:true$|false$|[-+]?(?:\d|inf$|nan$))/,
  json: /^(?:true|false|null|-?\d[\d.eE+-]*)$/,
  yaml: /./,
};
const TOML_KEY = /[^\s.=,[\]{}#"']*/y;

export class Scanner {
  readonly text: string;
  readonly language: Language;
  at: number;
  /** The first place where the text stopped making sense. */
  stuck: number | undefined;
  /** If this is set, no parser that recurses is to see the text. */
  tooDeep: Flaw | undefined;

  constructor(text: string, language: Language, at = 0) {
    this.text = text;
    this.language = language;
    this.at = at;
  }

  match(sticky: RegExp): string {
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.text)?.[0] ?? "";
    this.at += found.length;
    return found;
  }

  take(symbol: string): boolean {
    const found = this.text.startsWith(symbol, this.at);
    if (found) this.at += symbol.length;
    return found;
  }

  /** Passes white space and comments. */
  skip(): void {
    for (this.match(/\s*/y); this.text[this.at] === "#"; this.match(/\s*/y)) this.at = lineEnd(this.text, this.at);
  }

  value(depth = 0): Node {
    if (depth <= DEEPEST + 1) {
      if (this.text[this.at] === "[") return this.#list(depth + 1);
      if (this.text[this.at] === "{") return this.#table(depth + 1);
    } else this.tooDeep ??= { message: TOO_DEEP, span: { start: this.at, end: this.at } };
    const scalar = this.#scalar(BARE[this.language]);
    if (!scalar.quote && !VALID_BARE[this.language].test(scalar.value ?? "")) return this.#break(scalar);
    if (!scalar.quote && scalar.value === "null") scalar.value = null;
    return scalar;
  }

  key(): Pick<Entry, "keys" | "keySpan"> {
    const keySpan = { start: this.at, end: this.at };
    const keys: string[] = [];
    do {
      keys.push(this.#scalar(this.language === "toml" ? TOML_KEY : BARE[this.language]).value ?? "");
      keySpan.end = this.at;
    } while (this.language === "toml" && this.match(/[ \t]*\.[ \t]*/y));
    return { keys, keySpan };
  }

  /** A key with nothing assigned to it has a broken, empty value. */
  entry(depth = 0): Entry {
    const key = this.key();
    if (this.match(this.language === "toml" ? /[ \t]*=[ \t]*/y : /\s*:\s*/y)) {
      return { ...key, value: this.value(depth) };
    }
    return { ...key, value: this.#break({ kind: "scalar", start: this.at, end: this.at, value: null, quote: "" }) };
  }

  #break<Broken extends Node>(node: Broken, at = node.start): Broken {
    this.stuck ??= at;
    node.broken = true;
    return node;
  }

  #scalar(bare: RegExp): Scalar {
    const { text, at: start } = this;
    const quote = this.match(this.language === "toml" ? /"""|'''|["']/y : /["']/y);
    if (!quote) return { kind: "scalar", start, value: this.match(bare), end: this.at, quote };
    let closed = false;
    while (!closed && this.at < text.length && (quote.length > 1 || text[this.at] !== "\n")) {
      if (this.language === "yaml" && quote === "'" && this.take("''")) continue;
      closed = this.take(quote);
      if (!closed) this.at += quote[0] === '"' && text[this.at] === "\\" && this.at + 1 < text.length ? 2 : 1;
    }
    if (closed && quote.length > 1) this.match(quote[0] === '"' ? /"{0,2}/y : /'{0,2}/y);
    const value = closed ? this.#unquote(text.slice(start, this.at), quote) : undefined;
    const written = value ?? text.slice(start + quote.length, this.at);
    const scalar: Scalar = { kind: "scalar", start, end: this.at, value: written, quote };
    return value === undefined ? this.#break(scalar) : scalar;
  }

  #unquote(source: string, quote: string): string | undefined {
    if (this.language === "yaml" && quote === "'") return source.slice(1, -1).replaceAll("''", "'");
    if (quote.length === 1 && !source.includes("\\")) return source.slice(1, -1);
    try {
      return this.language === "toml" ? String(parse(`value = ${source}`).value) : JSON.parse(source);
    } catch {
      return undefined;
    }
  }

  #members<Collection extends List | Table>(node: Collection, close: string, readMember: () => void): Collection {
    this.at++;
    for (this.skip(); !this.take(close); this.skip()) {
      const before = this.at;
      readMember();
      node.end = this.at;
      this.skip();
      if (this.take(",") || this.text[this.at] === close) continue;
      // In JSON, a member on a new line most likely lacks only the comma before it.
      const forgotten = this.language === "json" && node.kind === "table" && node.end > before;
      if (forgotten && this.text[this.at] === '"') this.stuck ??= node.end;
      else {
        this.at = node.end;
        return this.#break(node, node.end);
      }
    }
    node.end = this.at;
    return node;
  }

  #list(depth: number): List {
    const list: List = { kind: "list", start: this.at, end: this.at, items: [], flow: true };
    return this.#members(list, "]", () => {
      const item = this.value(depth);
      // After an unclosed list comes the next key, which is no item.
      if (item.kind === "scalar" && this.match(/[ \t]*[=:]/y)) this.at = item.start;
      else list.items.push(item);
    });
  }

  #table(depth: number): Table {
    const table: Table = { kind: "table", start: this.at, end: this.at, entries: [], flow: true };
    return this.#members(table, "}", () => table.entries.push(this.entry(depth)));
  }
}
