/** The commands that change a site. */
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { applyPlan, applyUndo, lastUndo, recover } from "../edits/apply.ts";
import { diffOf } from "../edits/diff.ts";
import { Journal } from "../edits/journal.ts";
import type { Plan } from "../edits/plan.ts";
import { kindsOf, planNewPage } from "../features/change/new-page.ts";
import { planDemotion, planPromotion, whenOf } from "../features/change/publish.ts";
import { requireView } from "../features/change/relink.ts";
import { planRename } from "../features/change/rename.ts";
import { sitePath } from "../generators/paths.ts";
import { localNow } from "../markup/dates.ts";
import { BlogError } from "../markup/errors.ts";
import { toSitePath } from "../site/scan.ts";
import type { Site, View } from "../site/site.ts";
import type { Command, Invocation } from "./command.ts";
import { openSite } from "./open-site.ts";
import { printable, printLines } from "./output.ts";

const DRY_RUN = { "dry-run": { description: "print the change as a diff, and make none" } };

async function carryOut({ root }: Site, plan: Plan, { options }: Invocation, apply = applyPlan): Promise<number> {
  if (options["dry-run"]) printLines(diffOf(plan));
  else {
    await apply(plan, { root, journal: new Journal(root) });
    printLines([...plan.notes, ...(plan.warnings ?? [])].map(printable));
  }
  return 0;
}

function onFile(plan: (site: Site, view: View, argument: string) => Plan): Command["run"] {
  return async (invocation) => {
    const [file = "", ...rest] = invocation.operands;
    if (!existsSync(file)) throw new BlogError(`${file}: no such file`);
    const site = await openSite(dirname(file), "nearest");
    const path = toSitePath(site.root, join(realpathSync(dirname(file)), basename(file))) ?? sitePath(file);
    return carryOut(site, plan(site, requireView(site, path), rest.join(" ")), invocation);
  };
}

const create: Command = {
  name: "new",
  operands: "[KIND] TITLE",
  count: [1, Infinity],
  summary: "Start a draft, or a page of another kind or section",
  options: {
    ...DRY_RUN,
    bundle: { description: "make a folder with an index file" },
    dir: { value: "DIR", description: "the site, if not the current one" },
  },
  async run(invocation) {
    const { operands, options } = invocation;
    const site = await openSite(typeof options.dir === "string" ? options.dir : undefined);
    const [first = "", ...rest] = operands;
    const hasKind = rest.length > 0 && kindsOf(site).includes(first);
    const request = { kind: hasKind ? first : "post", title: (hasKind ? rest : operands).join(" "), now: localNow() };
    return carryOut(site, planNewPage(site, { ...request, bundle: options.bundle ? true : undefined }), invocation);
  },
};

const promote: Command = {
  name: "promote",
  operands: "FILE [DATE]",
  count: [1, 2],
  summary: "Publish a draft, now or on a date",
  options: DRY_RUN,
  run: onFile((site, view, date) =>
    planPromotion(site, view, whenOf(date), new Journal(site.root).titleOf(view.page.path)),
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
  summary: "Rename or move a page, with every link to it",
  options: DRY_RUN,
  run: onFile(planRename),
};

const undo: Command = {
  name: "undo",
  operands: "[DIR]",
  count: [0, 1],
  summary: "Take back the last change",
  options: DRY_RUN,
  async run(invocation) {
    const site = await openSite(invocation.operands[0]);
    return carryOut(site, lastUndo({ root: site.root, journal: new Journal(site.root) }), invocation, applyUndo);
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

export const changeCommands = [create, promote, demote, rename, undo, recovery];
