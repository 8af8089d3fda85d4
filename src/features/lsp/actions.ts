/** Code actions. */

import { DATE_PREFIX } from "../../generators/common/post-conventions.ts";
import { nameOf, withoutExtension } from "../../generators/paths.ts";
import type { Position } from "../../markup/lines.ts";
import { joinLines } from "../../markup/lines.ts";
import type { Definition, Edit, Link, Reference } from "../../markup/types.ts";
import { resolveReference } from "../../site/links/references.ts";
import type { Site, View } from "../../site/site.ts";
import { withFields } from "../change/fields.ts";
import { allProblemsIn } from "../diagnostics/index.ts";
import type { Code, Problem } from "../diagnostics/problem.ts";
import type { Answers } from "../links/outcome.ts";
import { titlesAt } from "../links/titles.ts";
import { aroundWords, linkTo } from "../links/write.ts";
import { fieldFor } from "../siblings/fields.ts";
import { subjectAt } from "./subject.ts";

/** Either edits to the page, or a draft to create for the link that starts at `link`. */
export type Action = { title: string; kind: "quickfix" | "refactor.rewrite" } & (
  | { edits: Edit[] }
  | { draft: string; link: number }
);

/** At the end of the page, after the definitions that are there or after a blank line. */
function appended({ lines: { text }, document }: View, line: string): Edit {
  const end = text.trimEnd().length;
  const last = document.definitions.at(-1);
  const follows = last?.kind === "link" && last.span.end >= end && !line.startsWith("[^");
  return { start: end, end, text: `${follows ? "\n" : "\n\n"}${line}` };
}

/** A definition with its line end, where it has lines to itself. */
function dropped({ lines: { text } }: View, { span }: Definition): Edit {
  const alone = (span.start === 0 || text[span.start - 1] === "\n") && text[span.end] === "\n";
  return { start: span.start, end: span.end + Number(alone), text: "" };
}

const VERBS: Partial<Record<Code, string>> = {
  "redirected-link": "Follow the redirect to",
  "moved-outside-link": "Follow the redirect to",
  "dead-outside-link": "Link to the Wayback Machine:",
  "unchecked-outside-link": "Link to the Wayback Machine:",
};

function fixesFor(site: Site, view: View, { code, fix, span, lacks }: Problem): Action[] {
  const { document, lines, page } = view;
  const actions: Action[] = [];
  const quickfix = (title: string, edit: Edit): number => actions.push({ title, kind: "quickfix", edits: [edit] });
  const isLink = document.links.some(({ targetSpan }) => targetSpan.start === fix?.start);
  if (fix) quickfix(`${VERBS[code] ?? (isLink ? "Link to" : "Write")} ${fix.text}`, fix);
  const lead = code === "ignored-frontmatter" && /^\s+(?=---)/.exec(lines.text)?.[0];
  if (lead) quickfix("Move the frontmatter to the first line", { start: 0, end: lead.length, text: "" });
  if (lacks)
    actions.push({
      title: `Add "${lacks}"`,
      kind: "quickfix",
      edits: withFields(site, view, fieldFor(site, view, lacks)),
    });

  const reference =
    code === "undefined-reference" && document.references.find((each) => each.span.start === span.start);
  if (reference && (reference.kind === "footnote" || document.format.name !== "org")) {
    const org = document.format.name === "org";
    const head = org ? `[fn:${reference.label}]` : `[${reference.kind === "footnote" ? "^" : ""}${reference.label}]:`;
    quickfix(`Define "${reference.label}"`, appended(view, `${head} `));
  }
  const unused =
    code === "unused-reference" && document.definitions.find((each) => each.labelSpan.start === span.start);
  // A footnote is the writer's own words, of no known length.
  if (unused && unused.kind === "link") quickfix(`Remove the unused "${unused.label}"`, dropped(view, unused));

  const link =
    (code === "broken-link" || code === "unknown-url") &&
    document.links.find((each) => each.span.start === span.start && !each.slot);
  const found = link && resolveReference(site, link, page);
  if (link && found && found.kind === "missing") {
    const name = withoutExtension(nameOf(found.sought.replace(/\/$/, "")))
      .replace(/^[\w-]+:/, "")
      .replace(DATE_PREFIX, "");
    const draft =
      name.replace(/[-_]+/g, " ").replace(/^./u, (letter) => letter.toUpperCase()) ||
      lines.text.slice(link.textSpan?.start, link.textSpan?.end ?? 0);
    if (draft)
      actions.push({ title: `Create the draft "${draft}" and link to it`, kind: "quickfix", draft, link: span.start });
  }
  return actions;
}

function toReference(view: View, { span, textSpan, target, targetSpan }: Link): Action[] {
  const { document, lines } = view;
  if (!textSpan || target === "") return [];
  const destination = joinLines(lines.text.slice(textSpan.end + 2, span.end - 1).trim());
  const existing = document.definitions.find(
    (each) => each.link?.target === target && destination === lines.text.slice(targetSpan.start, targetSpan.end),
  );
  const taken = new Set([...document.definitions, ...document.references].map(({ label }) => label.toLowerCase()));
  const words =
    lines.text
      .slice(textSpan.start, textSpan.end)
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.slice(0, 4)
      .join("-") ?? "link";
  let label = words;
  for (let number = 2; taken.has(label); number++) label = `${words}-${number}`;
  const use = { start: textSpan.end + 1, end: span.end, text: `[${existing?.label ?? label}]` };
  const edits = existing ? [use] : [use, appended(view, `[${label}]: ${destination}`)];
  return [{ title: "Turn into a reference link", kind: "refactor.rewrite", edits }];
}

function toInline(view: View, { key, span, textSpan, labelSpan }: Reference): Action[] {
  const { document, lines } = view;
  const definition = document.definitions.find((each) => each.link && each.key === key);
  if (!definition) return [];
  const destination = joinLines(lines.text.slice(definition.labelSpan.end + 2, definition.span.end).trim());
  const use = { start: (textSpan ?? labelSpan).end + 1, end: span.end, text: `(${destination})` };
  const last = document.references.filter((each) => each.kind === "link" && each.key === key).length === 1;
  return [
    {
      title: "Turn into an inline link",
      kind: "refactor.rewrite",
      edits: last ? [use, dropped(view, definition)] : [use],
    },
  ];
}

function titleLinks(site: Site, view: View, position: Position): Action[] {
  return (view.page.urlFrom === "guess" ? [] : titlesAt(site, view, position)).map(({ page, span }) => {
    const words = view.lines.text.slice(span.start, span.end);
    const text = aroundWords(words, (each) => linkTo(site, view, page, each));
    return { title: `Link "${joinLines(words)}" to ${page.url}`, kind: "refactor.rewrite", edits: [{ ...span, text }] };
  });
}

/** No menu of more would be read. */
const MOST_FIXED = 50;

/** The fixes for the problems on the cursor's line, the rewrites of the link under it, and links for the titles in it. */
export function actionsAt(site: Site, view: View, position: Position, answers?: Answers): Action[] {
  const onLine = allProblemsIn(site, view, answers).filter(({ span }) => {
    const { start, end } = view.lines.range(span);
    return start.line <= position.line && position.line <= end.line;
  });
  const subject = subjectAt(site, view, position);
  const fixes = onLine.slice(0, MOST_FIXED).flatMap((problem) => fixesFor(site, view, problem));
  if (subject?.kind === "link" && subject.link.syntax === "inline")
    return [...fixes, ...toReference(view, subject.link)];
  return subject?.kind === "reference" && subject.reference.kind === "link"
    ? [...fixes, ...toInline(view, subject.reference)]
    : [...fixes, ...titleLinks(site, view, position)];
}
