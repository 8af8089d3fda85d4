/** The site's shortcodes, includes, tags and components, as snippets. */
import { posix } from "node:path";
import { commonest } from "../../generators/common/post-conventions.ts";
import { folderOf, type SitePath } from "../../generators/paths.ts";
import { inCodeSpan } from "../../markup/bracket-typing.ts";
import { type Call, callsIn, type Notation, snippetOf } from "../../markup/calls.ts";
import type { Edit } from "../../markup/types.ts";
import type { Site, View } from "../../site/site.ts";
import { syntaxOf } from "../../site/source.ts";
import type { Offer, Suggestion } from "./candidate.ts";
import { ofOtherPages } from "./other-pages.ts";
import { rankSuggestions } from "./rank.ts";
import { type Request, spanAround } from "./request.ts";

/** So many of the newest pages are read. */
const SAMPLE = 200;
const MOST_KEYS = 5;

interface Use extends Call {
  /** The statement that brings a component in, and the page that has it. */
  imported?: { line: string; path: SitePath };
}

/** What is typed before the name, and the notations that begin so. */
const OPENINGS: [RegExp, Notation[]][] = [
  [/\{\{<\s?([\w./-]*)$/, ["angle", "percent"]],
  [/\{\{%\s?([\w./-]*)$/, ["percent", "angle"]],
  [/\{%-?\s?include ([\w./-]*)$/, ["include"]],
  [/\{%-?\s?([\w-]*)$/, ["tag", "block", "include"]],
  [/\{\{\s?(\w*)$/, ["function"]],
  [/(?<![\w{(])<([A-Z][\w.]*|)$/, ["component"]],
];
/** The rest of the name, and what a plugin for pairs has closed. */
const REST = /^[\w./-]*(?: ?[>%]?\}{1,2}|>)?/;

function importOf({ lines, page }: View, name: string): Use["imported"] {
  const statements = lines.text.match(/^import .{1,300}$/gm) ?? [];
  const line = statements.find((each) =>
    each
      .replace(/from\s*["'].*/, "")
      .split(/[^\w$]+/)
      .includes(name),
  );
  return line === undefined ? undefined : { line, path: page.path };
}

function usesIn(site: Site, view: View, counts = (_offset: number) => true): Use[] {
  const { text } = view.lines;
  const { dialect } = syntaxOf(site.model, view.page.path) ?? {};
  // What the generator takes for a tag, which leaves out examples that are escaped.
  const tags = new Set(dialect?.templates?.(text, view.document.frontmatter.end).map(({ start }) => start));
  const isProse = (at: number): boolean =>
    !view.document.verbatim.some(({ start, end }) => start <= at && at < end) &&
    !inCodeSpan(text.slice(Math.max(text.lastIndexOf("\n", at) + 1, at - 500), at));
  return callsIn(
    text,
    (at) => counts(at) && (text[at] === "<" ? dialect?.mdx === true && isProse(at) : tags.has(at)),
  ).map((call) => (call.notation === "component" ? { ...call, imported: importOf(view, call.name) } : call));
}

/** The arguments that at least half of the uses have. */
function usualOf(uses: Use[]): Use | undefined {
  const shapes = uses.map(({ keys }) => keys.filter((key) => key === "").length);
  const places = commonest(shapes) ?? 0;
  const alike = uses.filter((_use, at) => shapes[at] === places);
  const isUsual = (test: (use: Use) => boolean): boolean => alike.filter(test).length * 2 >= alike.length;
  const named = [...new Set(alike.flatMap(({ keys }) => keys))].filter(
    (key) => key !== "" && isUsual(({ keys }) => keys.includes(key)),
  );
  const [first] = alike;
  return (
    first && { ...first, keys: [...Array<string>(places).fill(""), ...named], paired: isUsual((use) => use.paired) }
  );
}

const usedElsewhere = ofOtherPages((site, own) =>
  site
    .pages()
    .slice(0, SAMPLE)
    .flatMap(({ path }) => {
      const view = path === own ? undefined : site.view(path);
      return view ? usesIn(site, view) : [];
    }),
);

const definedCalls = (site: Site): Call[] =>
  (site.model.calls?.() ?? []).map((call) => ({ ...call, keys: call.keys.slice(0, MOST_KEYS) }));

/** One shortcode may be called in two notations. */
function keyOf({ notation, name }: Call): string {
  return `${notation === "percent" ? "angle" : notation === "block" ? "function" : notation} ${name}`;
}

/** Those in use, the commonest first, and then those that only the templates show. */
function knownCalls({ site, view, offset, before }: Request): Use[] {
  const uses = new Map<string, Use[]>();
  // What is on the cursor's line may be half typed.
  const own = usesIn(site, view, (at) => at < offset - before.length || at > offset);
  for (const use of [...usedElsewhere(site, view.page.path), ...own]) {
    if (!uses.get(keyOf(use))?.push(use)) uses.set(keyOf(use), [use]);
  }
  const used = [...uses.values()]
    .sort((one, other) => other.length - one.length)
    .flatMap((each) => usualOf(each) ?? []);
  const names = new Set(uses.keys());
  return [...used, ...site.derived(definedCalls).filter((call) => names.size < names.add(keyOf(call)).size)];
}

/** A component that the other pages import is of no use here without that line. */
function importFor(view: View, { name, imported }: Use): Edit | undefined {
  if (!imported || importOf(view, name)) return undefined;
  const line = imported.line
    .replace(/\{[^{}]*\}/, (names) =>
      names.split(/[^\w$]+/).includes(name) && !/\bas\b/.test(names) ? `{ ${name} }` : names,
    )
    .replace(/(?<=["'])\.\.?\/[^"']*/, (path) => {
      const relative = posix.relative(`/${folderOf(view.page.path)}`, posix.join("/", folderOf(imported.path), path));
      return relative.startsWith("../") ? relative : `./${relative}`;
    });
  const { end } = view.document.frontmatter;
  return { start: end, end, text: `${line}\n${/^(\n|import )/.test(view.lines.text.slice(end, end + 7)) ? "" : "\n"}` };
}

export function offerCalls(request: Request): Offer | undefined {
  const { site, view, before, after, limit } = request;
  const [pattern, notations = []] = OPENINGS.find(([each]) => each.test(before)) ?? [];
  const [opening = "", typed = ""] = pattern?.exec(before) ?? [];
  const [own] = notations;
  if (!own || inCodeSpan(before) || (own === "component" && !syntaxOf(site.model, view.page.path)?.dialect.mdx))
    return undefined;
  // In a call that has its arguments, only the name is changed.
  const isWritten = /^[\w./-]*[ (][^{}<>%]*[^{}<>%\s][^{}<>%]*[>%}]/.test(after);
  const space = own === "component" || /\s/.test(opening) ? "" : " ";
  const suggestions = knownCalls(request)
    .filter(({ notation }) => notations.includes(notation))
    .map((use): Suggestion => {
      const lead = space + (use.notation === "include" && own !== "include" ? "include " : "");
      const call = own === "angle" || own === "percent" ? { ...use, notation: own } : use;
      return {
        label: use.name,
        text: lead + use.name,
        note: use.keys.filter(Boolean).join(" "),
        data: { kind: "Shortcode" },
        ...(!isWritten && { snippet: lead + snippetOf(call), also: importFor(view, use) }),
      };
    });
  if (suggestions.length === 0) return undefined;
  const span = spanAround(request, typed, isWritten ? /^[\w./-]*/ : REST);
  return { span, suggestions: rankSuggestions(suggestions, typed, limit) };
}
