/** The commands that change a site. */
import { join } from "node:path";
import { BlogError } from "../base/errors.ts";
import { applyPlan, type Direction, lastPlan, recover } from "../edits/apply.ts";
import { diffOf } from "../edits/diff.ts";
import { Journal } from "../edits/journal.ts";
import { type Plan, placeLines } from "../edits/plan.ts";
import { historyLines } from "../features/change/history.ts";
import { creatableKinds, FORMAT_WORDS, planNewPage } from "../features/change/new-page.ts";
import { planDemotion, planPromotion } from "../features/change/publish.ts";
import { requireView } from "../features/change/readable.ts";
import { planRename, planRetitle } from "../features/change/rename.ts";
import { planFileRename } from "../features/change/rename-file.ts";
import { whenOf } from "../features/change/when.ts";
import { localNow } from "../markup/dates/index.ts";
import type { Site, View } from "../site/site.ts";
import { type Command, DIR_OPTION, folderOption, type Invocation } from "./command.ts";
import { EDITOR_OPTIONS, findEditor } from "./editor.ts";
import { openFile, openPage, openSite } from "./open-site.ts";
import { printable, printLines } from "./output.ts";

export const DRY_RUN = { "dry-run": { description: "print the change as a diff, and make none" } };

export async function carryOut({ root }: Site, plan: Plan, { options }: Invocation, role?: Direction): Promise<number> {
  if (options["dry-run"]) printLines([...diffOf(plan), ...placeLines(plan).map(printable)]);
  else {
    await applyPlan(plan, { root, journal: new Journal(root) }, role);
    printLines([...plan.notes, ...(plan.warnings ?? []), ...placeLines(plan)].map(printable));
  }
  return 0;
}

function onFile(plan: (site: Site, view: View, argument: string) => Plan): Command["run"] {
  return async (invocation) => {
    const [file = "", ...rest] = invocation.operands;
    const { site, view } = await openPage(file);
    return carryOut(site, plan(site, view, rest.join(" ")), invocation);
  };
}

const create: Command = {
  name: "new",
  operands: "[++FORMAT] [KIND] TITLE",
  count: [1, Infinity],
  summary: "Start a draft, or a page of another kind or section",
  options: {
    ...DRY_RUN,
    bundle: { description: "make a folder with an index file" },
    ...DIR_OPTION,
    open: { description: "open it, as `blog-nvim open` does" },
    ...EDITOR_OPTIONS,
  },
  async run(invocation) {
    const { operands, options } = invocation;
    const site = await openSite(folderOption(invocation));
    const flag = operands.find((each) => each.startsWith("++") && FORMAT_WORDS.includes(each.slice(2)));
    const words = operands.filter((each) => each !== flag);
    const [first = "", ...rest] = words;
    const hasKind = rest.length > 0 && creatableKinds(site).includes(first);
    const request = { kind: hasKind ? first : "post", title: (hasKind ? rest : words).join(" "), now: localNow() };
    const plan = planNewPage(site, { ...request, format: flag?.slice(2), bundle: options.bundle ? true : undefined });
    await carryOut(site, plan, invocation);
    if (!options.open || options["dry-run"] || !plan.show) return 0;
    const editor = await findEditor(invocation);
    return editor.show(join(site.root, plan.show.path), plan.show.line + 1).finally(editor.close);
  },
};

const promote: Command = {
  name: "promote",
  operands: "FILE [DATE]",
  count: [1, Infinity],
  summary: "Publish a draft, now or on a date",
  options: DRY_RUN,
  run: onFile((site, view, date) =>
    planPromotion(site, view, whenOf(date), new Journal(site.root).pastOf(view.page.path)),
  ),
};

const demote: Command = {
  name: "demote",
  operands: "FILE",
  count: [1, 1],
  summary: "Make a post a draft again",
  options: DRY_RUN,
  run: onFile(planDemotion),
};

const rename: Command = {
  name: "rename",
  operands: "FILE SLUG|PATH",
  count: [2, 2],
  summary: "Rename or move a page, a file or a folder, with every reference to it",
  options: DRY_RUN,
  async run(invocation) {
    const [file = "", typed = ""] = invocation.operands;
    const { site, path } = await openFile(file);
    const plan = site.page(path) ? planRename(site, requireView(site, path), typed) : planFileRename(site, path, typed);
    return carryOut(site, plan, invocation);
  },
};

const retitle: Command = {
  name: "retitle",
  operands: "FILE TITLE",
  count: [2, Infinity],
  summary: "Change a page's title, and its slug with it",
  options: DRY_RUN,
  run: onFile(planRetitle),
};

const undo: Command = {
  name: "undo",
  operands: "[DIR]",
  count: [0, 1],
  summary: "Take back the last change",
  options: DRY_RUN,
  async run(invocation) {
    const site = await openSite(invocation.operands[0]);
    return carryOut(site, lastPlan({ root: site.root, journal: new Journal(site.root) }, "undo"), invocation, "undo");
  },
};

const redo: Command = {
  ...undo,
  name: "redo",
  summary: "Make the change again that was last taken back",
  async run(invocation) {
    const site = await openSite(invocation.operands[0]);
    return carryOut(site, lastPlan({ root: site.root, journal: new Journal(site.root) }, "redo"), invocation, "redo");
  },
};

const history: Command = {
  name: "history",
  operands: "[DIR]",
  count: [0, 1],
  summary: "List the changes that can be undone or redone, the latest first",
  options: { json: { description: "print JSON" } },
  async run({ operands, options }) {
    const entries = new Journal((await openSite(operands[0])).root).history();
    printLines(options.json ? [JSON.stringify(entries)] : historyLines(entries).map(printable));
    return 0;
  },
};

const recovery: Command = {
  name: "recover",
  operands: "finish|roll-back [DIR]",
  count: [1, 2],
  summary: "Settle a change that was interrupted",
  options: {},
  async run({ operands: [direction, folder] }) {
    if (direction !== "finish" && direction !== "roll-back")
      throw new BlogError(`"${direction}" is neither finish nor roll-back`);
    const { root } = await openSite(folder);
    printLines([printable(recover({ root, journal: new Journal(root) }, direction))]);
    return 0;
  },
};

export const changeCommands = [create, promote, demote, rename, retitle, undo, redo, history, recovery];
