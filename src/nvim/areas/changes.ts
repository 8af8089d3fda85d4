import { readFile } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { BlogError } from "../../base/errors.ts";
import { applyUndo, lastUndo, recover } from "../../edits/apply.ts";
import { diffOf } from "../../edits/diff.ts";
import { concerning } from "../../edits/failure.ts";
import { Journal } from "../../edits/journal.ts";
import type { Plan } from "../../edits/plan.ts";
import { planImage } from "../../features/change/insert-image.ts";
import { slugOf } from "../../features/change/page-files.ts";
import { planRename } from "../../features/change/rename.ts";
import { headingAt, planHeadingRename } from "../../features/change/rename-heading.ts";
import { planTagRename, splitTagPair, termName, termNames } from "../../features/change/rename-tag.ts";
import { subjectAt } from "../../features/subject.ts";
import { stemOf } from "../../generators/paths.ts";
import { toSitePath } from "../../site/disk/scan.ts";
import { applyInEditor } from "../apply.ts";
import type { Area } from "../area.ts";
import { clipboardImage } from "../clipboard.ts";
import type { Context } from "../context.ts";

type What = "page" | "heading" | "tag";

/** The plan that the user is looking at. What is applied is what was shown, and never planned anew. */
let shown: { id: number; plan: Plan; root: string } | undefined;

async function planRenaming(context: Context, what: What, text: string): Promise<Plan> {
  const site = await context.settled();
  if (what === "tag") return planTagRename(site, ...splitTagPair(site, text));
  const view = context.page();
  if (what === "page") return planRename(site, view, text);
  return planHeadingRename(site, view, headingAt(view, view.lines.offset(context.cursor())), text);
}

/** What to offer in the prompt when no argument was given. */
async function current(context: Context, { what }: { what: What }): Promise<string> {
  const site = await context.settled();
  const view = what === "tag" ? context.view() : context.page();
  if (!view) return "";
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

const confirmed = { nargs: "*", bang: true } as const;

export const changes: Area = {
  commands: [
    { name: "BlogRename", description: "Rename or move this page", handler: "changes.rename_page", ...confirmed },
    { name: "BlogRenameHeading", description: "Rename this heading", handler: "changes.rename_heading", ...confirmed },
    {
      name: "BlogRenameTag",
      description: "Rename or merge a tag",
      handler: "changes.rename_tag",
      ...confirmed,
      complete: "changes.tags",
    },
    { name: "BlogUndo", description: "Take back the last change", handler: "changes.undo", bang: true },
    { name: "BlogRecover", description: "Finish or roll back an interrupted change", handler: "changes.recover" },
    {
      name: "BlogInsertImage",
      description: "Copy a picture into the site and link it",
      handler: "changes.insert_image",
      nargs: "1",
      complete: "file",
    },
    {
      name: "BlogPasteImage",
      description: "Save the clipboard's picture and link it",
      handler: "changes.paste_image",
      nargs: "*",
    },
  ],
  methods: {
    "changes.current": current,
    async "changes.plan"(context, { what, text }: { what: What; text: string }) {
      const plan = await planRenaming(context, what, text);
      shown = { id: (shown?.id ?? 0) + 1, plan, root: context.live.root };
      return { id: shown.id, notes: plan.notes, diff: diffOf(plan) };
    },
    "changes.confirm"(context, { id }: { id: number }) {
      if (shown?.id !== id || shown.root !== context.live.root)
        throw new BlogError("that plan is out of date; ask for it again");
      return applyInEditor(context, shown.plan);
    },
    "changes.apply": async (context, { what, text }: { what: What; text: string }) =>
      applyInEditor(context, await planRenaming(context, what, text)),
    "changes.undo": (context) =>
      applyInEditor(context, lastUndo({ root: context.live.root, journal: new Journal(context.live.root) }), applyUndo),
    "changes.interrupted": ({ live: { root } }) => ({ root, summary: new Journal(root).interrupted()?.summary }),
    "changes.recover": ({ live: { root } }, { direction }: { direction: "finish" | "roll-back" }) =>
      recover({ root, journal: new Journal(root) }, direction),
    "changes.tags": async (context) => termNames(await context.settled()),
    "changes.image": insertImage,
  },
};
