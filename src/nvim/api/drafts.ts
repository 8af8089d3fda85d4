import { BlogError } from "../../base/errors.ts";
import { bufferEdits } from "../../edits/buffers.ts";
import { Journal } from "../../edits/journal.ts";
import type { Plan } from "../../edits/plan.ts";
import { planInit } from "../../features/change/init.ts";
import { modifiedEdits } from "../../features/change/modified.ts";
import { creatableKinds, planNewPage, sectionChoices, type Wish } from "../../features/change/new-page.ts";
import { planDemotion, planPromotion } from "../../features/change/publish.ts";
import { whenOf } from "../../features/change/when.ts";
import { localNow } from "../../markup/dates/index.ts";
import { applyInEditor } from "../apply.ts";
import type { Context } from "../context.ts";
import type { Api } from "./types.ts";

type Direction = { direction: "promote" | "demote"; date?: string };

async function planTransition(context: Context, { direction, date }: Direction): Promise<Plan> {
  const site = await context.settled();
  const view = context.view();
  if (!view) throw new BlogError("this buffer is not a post or a draft of the blog");
  return direction === "promote"
    ? planPromotion(site, view, whenOf(date), new Journal(site.root).pastOf(view.page.path))
    : planDemotion(site, view);
}

export const drafts: Api = {
  commands: [
    {
      name: "BlogNewDraft",
      description: "Start a draft",
      handler: "commands.drafts.new",
      nargs: "*",
      complete: "commands.drafts.flags",
    },
    {
      name: "BlogPromoteDraft",
      description: "Save this draft and publish it",
      handler: "commands.drafts.promote",
      nargs: "*",
      bang: true,
    },
    {
      name: "BlogDemotePost",
      description: "Save this post and make it a draft again",
      handler: "commands.drafts.demote",
      bang: true,
    },
    {
      name: "BlogNew",
      description: "Start a page of any kind or section",
      handler: "commands.drafts.new_kind",
      nargs: "+",
      complete: "commands.drafts.kinds",
    },
    { name: "BlogNewSeries", description: "Start a series", handler: "commands.drafts.new_series", nargs: "*" },
    { name: "BlogNewProject", description: "Start a project", handler: "commands.drafts.new_project", nargs: "*" },
    { name: "BlogNewPage", description: "Start a page", handler: "commands.drafts.new_page", nargs: "*" },
    { name: "BlogInit", description: "Write a blog.toml from what was detected", handler: "commands.drafts.init" },
  ],
  methods: {
    "drafts.init": async (context) => applyInEditor(context, planInit(await context.settled())),
    /** Fails outside a blog, so that nobody is asked for a title in vain. */
    "drafts.root": (context) => context.live.root,
    "drafts.sections": async (context) => sectionChoices(await context.settled()),
    "drafts.modified": async (context) => {
      const site = await context.settled();
      const view = context.view();
      return view ? bufferEdits(view.lines.text, modifiedEdits(site, view, localNow())) : [];
    },
    "drafts.kinds": async (context) => creatableKinds(await context.settled()),
    "drafts.new": async (context, { title, kind, bundle, format }: Omit<Wish, "now">) =>
      applyInEditor(context, planNewPage(await context.settled(), { title, kind, bundle, format, now: localNow() })),
    /** Fails as the transition would, so that the wrong buffer is not saved. */
    "drafts.rehearse": async (context, params: Direction) => (await planTransition(context, params)).notes,
    "drafts.transition": async (context, params: Direction) =>
      applyInEditor(context, await planTransition(context, params)),
  },
};
