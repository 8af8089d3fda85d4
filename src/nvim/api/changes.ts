import { readFile } from "node:fs/promises";
import { basename, posix, resolve } from "node:path";
import { BlogError } from "../../base/errors.ts";
import { recover } from "../../edits/apply.ts";
import { diffOf } from "../../edits/diff.ts";
import { concerning } from "../../edits/failure.ts";
import { Journal } from "../../edits/journal.ts";
import { type Plan, placeLines } from "../../edits/plan.ts";
import { planAfterMoves } from "../../features/change/foreign-moves.ts";
import { historyLines } from "../../features/change/history.ts";
import { planImage } from "../../features/change/insert-image.ts";
import { slugOf } from "../../features/change/page-files.ts";
import { planRename, planRetitle } from "../../features/change/rename.ts";
import { planFileRename } from "../../features/change/rename-file.ts";
import { headingAt, planHeadingRename } from "../../features/change/rename-heading.ts";
import { planTagRename, splitTagPair, termName, termNames } from "../../features/change/rename-tag.ts";
import { subjectAt } from "../../features/lsp/subject.ts";
import { extensionOf, folderOf, nameOf, type SitePath, sitePath, stemOf } from "../../generators/paths.ts";
import { listFiles, toSitePath } from "../../site/disk/scan.ts";
import type { Site } from "../../site/site.ts";
import { applyInEditor, applyLast } from "../apply.ts";
import { clipboardImage } from "../clipboard.ts";
import { Context } from "../context.ts";
import type { Api } from "./types.ts";

type What = "page" | "title" | "heading" | "tag";

/** The plan that the user is looking at. What is applied is what was shown, and never planned anew. */
let shown: { id: number; plan: Plan; root: string } | undefined;

/** A file that is no page: the buffer's own, or the first of two words, counted from the page or from the site's root. */
function fileMeant(context: Context, site: Site, text: string): { path: SitePath; typed: string } | undefined {
  const [, word = "", typed = ""] = /^\s*((?:\\.|\S)+)\s+(\S.*)$/s.exec(text) ?? [];
  const name = word.replace(/\\(.)/g, "$1");
  const own = context.path();
  const named = [posix.join(folderOf(own ?? ""), name), posix.normalize(name)].map((each) => sitePath(each));
  const path = extensionOf(name) ? named.find((each) => site.source(each) && !site.page(each)) : undefined;
  return path ? { path, typed } : own && !context.view() ? { path: own, typed: text } : undefined;
}

async function planRenaming(context: Context, what: What, text: string): Promise<Plan> {
  const site = await context.settled();
  const file = what === "page" ? fileMeant(context, site, text) : undefined;
  if (file) return planFileRename(site, file.path, file.typed);
  if (what === "tag") return planTagRename(site, ...splitTagPair(site, text));
  const view = context.page();
  if (what === "page") return planRename(site, view, text);
  if (what === "title") return planRetitle(site, view, text);
  return planHeadingRename(site, view, headingAt(view, view.lines.offset(context.cursor())), text);
}

/** What to offer in the prompt when no argument was given. */
async function current(context: Context, { what }: { what: What }): Promise<string> {
  const site = await context.settled();
  if (what === "page" && !context.view() && context.path()) return nameOf(context.path() ?? "");
  const view = what === "tag" ? context.view() : context.page();
  if (!view) return "";
  if (what === "title") return view.page.title;
  if (what === "page") return slugOf(view.page);
  if (what === "heading")
    return view.document.headings[headingAt(view, view.lines.offset(context.cursor()))]?.raw ?? "";
  const subject = subjectAt(site, view, context.cursor());
  return subject?.kind === "term" ? `${termName(subject.taxonomy, subject.name)} ` : "";
}

async function insertImage(context: Context, { source, name, cwd }: { source?: string; name?: string; cwd: string }) {
  const site = await context.settled();
  const file = source && resolve(cwd, source);
  const failed = (error: unknown): never =>
    concerning(source ?? "", () => {
      throw error;
    });
  const bytes = file ? await readFile(file).catch(failed) : await clipboardImage();
  const view = context.page();
  const picture = file
    ? {
        bytes,
        name: basename(file),
        alt: stemOf(basename(file)).replace(/[-_]+/g, " "),
        path: toSitePath(site.root, file),
      }
    : { bytes, name: `${name?.replaceAll("/", " ").replace(/\.png$/i, "") || slugOf(view.page)}.png`, alt: name ?? "" };
  return applyInEditor(context, planImage(site, view, view.lines.offset(context.cursor()), picture));
}

/** Undefined if no file of a site was moved. Moves in other sites than the first are passed over. */
async function followMoves({ workspace }: Context, { moves }: { moves: { from: string; to: string }[] }) {
  const live = moves.map(({ to }) => workspace.sites.locate(to)?.live).find(Boolean);
  if (!live) return undefined;
  const made = moves.flatMap(({ from: old, to: fresh }) => {
    const [from, to] = [workspace.sites.pathIn(live, old), workspace.sites.pathIn(live, fresh)];
    return from && to ? { from, to } : [];
  });
  const site = await live.settled();
  // The watcher may not have told of them yet.
  const arrived = made.flatMap(({ to }) => [to, ...listFiles(live.root, to, true)]);
  live.refresh([...made.flatMap(({ from }) => [from, ...site.paths(from)]), ...arrived]);
  const current = await live.settled();
  const known = made.filter(
    ({ from, to }) => current.covers(from) && (current.source(to) || current.paths(to).length > 0),
  );
  const context = new Context(workspace, {
    buf: 0,
    file: "",
    cwd: live.root,
    root: live.root,
    cursor: { lnum: 1, col: 1 },
  });
  return known.length > 0 ? applyInEditor(context, planAfterMoves(current, known)) : undefined;
}

const confirmed = { nargs: "*", bang: true } as const;

export const changes: Api = {
  commands: [
    {
      name: "BlogRename",
      description: "Rename or move this page or file",
      handler: "commands.changes.rename_page",
      ...confirmed,
    },
    {
      name: "BlogRetitle",
      description: "Change this page's title and slug",
      handler: "commands.changes.retitle",
      ...confirmed,
    },
    {
      name: "BlogRenameHeading",
      description: "Rename this heading",
      handler: "commands.changes.rename_heading",
      ...confirmed,
    },
    {
      name: "BlogRenameTag",
      description: "Rename or merge a tag",
      handler: "commands.changes.rename_tag",
      ...confirmed,
      complete: "commands.changes.tags",
    },
    { name: "BlogUndo", description: "Take back the last change", handler: "commands.changes.undo", bang: true },
    { name: "BlogRedo", description: "Make an undone change again", handler: "commands.changes.redo", bang: true },
    { name: "BlogHistory", description: "List the changes that were made", handler: "commands.changes.history" },
    {
      name: "BlogRecover",
      description: "Finish or roll back an interrupted change",
      handler: "commands.changes.recover",
    },
    {
      name: "BlogInsertImage",
      description: "Copy a picture into the site and link it",
      handler: "commands.changes.insert_image",
      nargs: "1",
      complete: "file",
    },
    {
      name: "BlogPasteImage",
      description: "Save the clipboard's picture and link it",
      handler: "commands.changes.paste_image",
      nargs: "*",
    },
  ],
  autocmds: [
    {
      events: ["User"],
      patterns: ["OilActionsPost", "MiniFilesActionRename", "MiniFilesActionMove"],
      handler: "edits.moves.told",
    },
  ],
  methods: {
    "changes.current": current,
    async "changes.plan"(context, { what, text }: { what: What; text: string }) {
      const plan = await planRenaming(context, what, text);
      shown = { id: (shown?.id ?? 0) + 1, plan, root: context.live.root };
      return { id: shown.id, notes: [...plan.notes, ...placeLines(plan)], diff: diffOf(plan) };
    },
    "changes.confirm"(context, { id }: { id: number }) {
      if (shown?.id !== id || shown.root !== context.live.root)
        throw new BlogError("that plan is out of date; ask for it again");
      return applyInEditor(context, shown.plan);
    },
    "changes.apply": async (context, { what, text }: { what: What; text: string }) =>
      applyInEditor(context, await planRenaming(context, what, text)),
    "changes.undo": (context) => applyLast(context, "undo"),
    "changes.redo": (context) => applyLast(context, "redo"),
    "changes.history": ({ live }) => historyLines(new Journal(live.root).history()),
    "changes.moved": followMoves,
    "changes.interrupted": ({ live: { root } }) => ({ root, summary: new Journal(root).interrupted()?.summary }),
    "changes.recover": ({ live: { root } }, { direction }: { direction: "finish" | "roll-back" }) =>
      recover({ root, journal: new Journal(root) }, direction),
    "changes.tags": async (context) => termNames(await context.settled()),
    "changes.image": insertImage,
  },
};
