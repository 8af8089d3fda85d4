/** The host's redirect rules, from `_redirects`, `netlify.toml` and `vercel.json`, and those in Astro's settings. */
import { outlineData } from "../../markup/data/index.ts";
import type { Node, Table } from "../../markup/data/tree.ts";
import { lineEnd, lineStart } from "../../markup/lines.ts";
import type { Edit, Span } from "../../markup/types.ts";
import { decodePercent, nameOf, sitePath } from "../paths.ts";
import type { SiteFiles } from "../types.ts";
import { readSettingsFile } from "./settings-file.ts";

export const HOST_FILES = [
  ...["static", "public", "source", "src", ""].map((folder) => sitePath(folder, "_redirects")),
  sitePath("netlify.toml"),
  sitePath("vercel.json"),
];

const CATCH_ALL = /^\/(\*|:\w+[*+]|\(\.\*\))$/;

export interface Redirect {
  /** A path or a full address. */
  to: string;
  /** The host serves `to` under the first address, so a link to that is as good as any. */
  rewrite: boolean;
}

export interface RedirectRule {
  from: string;
  to: string;
  status: string;
  /** It holds even where a page is published. */
  forced: boolean;
  /** It holds only for some readers, hosts or queries. */
  conditional?: boolean;
  /** All of it, with its line end or comma. */
  span: Span;
  toSpan: Span;
}

function inLines(text: string): RedirectRule[] {
  const pattern = /^([ \t]*(\/\S*)(?:[ \t]+\w+=\S+)*[ \t]+)((?:\/|https?:)\S*)(?:[ \t]+(\d+)(!)?)?.*\n?/gm;
  return [...text.matchAll(pattern)].map(
    ({ 0: whole, 1: head = "", 2: from = "", 3: to = "", 4: status = "", 5: bang, index }) => {
      const start = index + head.length;
      return {
        from,
        to,
        status,
        forced: bang !== undefined,
        conditional: /\s\w+=/.test(whole.replace(/\s#.*/, "")),
        span: { start: index, end: index + whole.length },
        toSpan: { start, end: start + to.length },
      };
    },
  );
}

function ofTable({ entries }: Table, [fromKey, toKey]: [string, string], span: Span, forced?: boolean): RedirectRule[] {
  const scalar = (key: string) =>
    entries.map(({ keys, value }) => keys[0] === key && value.kind === "scalar" && value).find(Boolean) || undefined;
  const [from, to] = [scalar(fromKey), scalar(toKey)];
  if (!from?.value || !to?.value) return [];
  const toSpan = { start: to.start + to.quote.length, end: to.end - to.quote.length };
  return [
    {
      from: from.value,
      to: to.value,
      status: scalar("status")?.value ?? "",
      forced: forced ?? scalar("force")?.value === "true",
      conditional: entries.some(({ keys }) => /^(conditions|query|has|missing)$/.test(keys[0] ?? "")),
      span,
      toSpan,
    },
  ];
}

function redirectsNode(text: string): Node | undefined {
  return outlineData(text, "json").root.entries.find(({ keys }) => keys[0] === "redirects")?.value;
}

/** With the comma after it, or for the last of a list, the one before. */
function withComma(text: string, { start, end }: Span): Span {
  const after = /^\s*,\s*/.exec(text.slice(end, end + 200))?.[0].length;
  return after
    ? { start, end: end + after }
    : { start: start - (/,\s*$/.exec(text.slice(Math.max(0, start - 200), start))?.[0].length ?? 0), end };
}

function inScript(text: string): RedirectRule[] {
  const start = text.search(/\bredirects\s*:\s*\{/);
  const pattern =
    /(["'])(\/[^"'\n]*)\1\s*:\s*(?:\{[^{}]{0,80}destination\s*:\s*)?(["'])([^"'\n]+)\3(?:[^{}"']{0,80}\}(?=\s*,))?/g;
  return [...(start < 0 ? [] : text.slice(start).matchAll(pattern))].map(
    ({ 0: whole, 2: from = "", 4: to = "", index }) => {
      const at = start + index + whole.lastIndexOf(to);
      const end = start + index + (whole.includes("{") ? whole.length : whole.lastIndexOf(to) + to.length + 1);
      return {
        from,
        to,
        status: "",
        forced: true,
        span: withComma(text, { start: start + index, end }),
        toSpan: { start: at, end: at + to.length },
      };
    },
  );
}

export function rulesIn(path: string, text: string): RedirectRule[] {
  if (nameOf(path) === "_redirects") return inLines(text);
  if (path.startsWith("astro.config.")) return inScript(text);
  if (path === "netlify.toml") {
    return outlineData(text, "toml").root.entries.flatMap(({ keys, keySpan, value }, at, all) => {
      const span = { start: lineStart(text, keySpan.start), end: Math.min(text.length, lineEnd(text, value.end) + 1) };
      const rules = keys.join() === "redirects" && value.kind === "table" ? ofTable(value, ["from", "to"], span) : [];
      const isLimited = /^redirects,(conditions|query)$/.test(all[at + 1]?.keys.join() ?? "");
      return isLimited ? rules.map((rule) => ({ ...rule, conditional: true })) : rules;
    });
  }
  const list = path === "vercel.json" ? redirectsNode(text) : undefined;
  const tables = list?.kind === "list" ? list.items.filter((item) => item.kind === "table") : [];
  return tables.flatMap((table) => ofTable(table, ["source", "destination"], withComma(text, table), true));
}

/** New permanent rules. They go before any with a wildcard, since the first that fits wins. */
export function addedRules(path: string, text: string, pairs: [from: string, to: string][]): Edit {
  const quoted = JSON.stringify;
  if (path === "vercel.json") {
    const rules = pairs
      .map(
        ([source, destination]) =>
          `\n    { "source": ${quoted(source)}, "destination": ${quoted(destination)}, "permanent": true }`,
      )
      .join(",");
    const list = redirectsNode(text);
    const start = (list?.start ?? text.indexOf("{")) + 1;
    const comma = /^\s*[\]}]/.test(text.slice(start)) ? "\n" : ",";
    return { start, end: start, text: list ? rules + comma : `\n  "redirects": [${rules}\n  ]${comma}` };
  }
  const start = rulesIn(path, text).find(({ from }) => /[*:]/.test(from))?.span.start ?? text.length;
  const rules = pairs.map(([from, to]) =>
    path === "netlify.toml"
      ? `\n[[redirects]]\nfrom = ${quoted(from)}\nto = ${quoted(to)}\nstatus = 301\n`
      : `${from} ${to} 301\n`,
  );
  return { start, end: start, text: (start === 0 || text[start - 1] === "\n" ? "" : "\n") + rules.join("") };
}

/** Gives where the rule sends an address, if it holds for it. */
export function matcherOf({ from, to }: Pick<RedirectRule, "from" | "to">): (url: string) => string | undefined {
  const names: string[] = [];
  const rest = /\/?(?:\*|:(\w+)[*+]|:(\w+)\(\.\*\)|\(\.\*\))$/.exec(from);
  const head = decodePercent(from.slice(0, rest?.index))
    .replace(/\/$/, "")
    .replace(/(?<=\/):\w+|[.*+?^${}()|[\]\\]/g, (part) =>
      part.startsWith(":") && names.push(part) ? "([^/]+)" : `\\${part}`,
    );
  if (rest) names.push(`:${rest[1] ?? rest[2] ?? "splat"}`);
  const pattern = new RegExp(`^${head}${!rest ? "" : rest[0].startsWith("/") ? "(?:/(.*))?" : "(.*)"}/?$`);
  // Every link is tried against the forced rules, of which a site may have hundreds.
  const prefix = decodePercent(/^[^:*(]*/.exec(from)?.[0] ?? "").replace(/\/$/, "");
  return (url) => {
    if (!url.startsWith(prefix)) return undefined;
    const match = pattern.exec(url) ?? pattern.exec(url.replace(/\/index\.html$/, "/"));
    const fill = (whole: string, name = ":splat"): string =>
      names.includes(name) ? (match?.[names.indexOf(name) + 1] ?? "") : whole;
    return match ? to.replace(/(:\w+)[*+]?|\$1/g, fill) : undefined;
  };
}

/** With `shadowing`, only the rules that hold even where a page is published. */
export function readRedirects(files: SiteFiles): (url: string, shadowing?: boolean) => Redirect | undefined {
  // It says so if it is malformed.
  readSettingsFile(files, "netlify.toml");
  const rules = HOST_FILES.flatMap((path) => rulesIn(path, files.read(path) ?? ""))
    .filter(({ from, status }) => from.startsWith("/") && !/^[45]/.test(status))
    // A rule that sends every address to one page makes none of them a good link.
    .filter(({ from, to, conditional }) => !CATCH_ALL.test(from) || (!conditional && /:[a-z]|\$1/i.test(to)))
    .sort((one, other) => Number(one.conditional ?? false) - Number(other.conditional ?? false))
    .map((rule) => ({ ...rule, leads: matcherOf(rule), rewrite: rule.status.startsWith("200") }));
  const forced = rules.filter(
    (rule) => rule.forced && !rule.conditional && !rule.rewrite && !CATCH_ALL.test(rule.from),
  );
  return (url, shadowing) => {
    for (const { leads, rewrite } of shadowing ? forced : rules) {
      const to = leads(url);
      if (to !== undefined) return { to, rewrite };
    }
    return undefined;
  };
}
