import type { Plan } from "../../edits/plan.ts";
import { planInit } from "../../features/init.ts";
import { planNewDraft } from "../../features/new-draft.ts";
import { planDemotion, planPromotion } from "../../features/publish.ts";
import { localNow } from "../../markup/dates.ts";
import { BlogError } from "../../markup/errors.ts";
import { applyInEditor } from "../apply.ts";
import type { Area } from "../area.ts";
import type { Context } from "../context.ts";

type Direction = { direction: "promote" | "demote" };

async function planTransition(context: Context, { direction }: Direction): Promise<Plan> {
  const site = await context.settled();
  const view = context.view();
  if (!view) throw new BlogError("this buffer is not a post or a draft of the blog");
  return direction === "promote" ? planPromotion(site, view, localNow()) : planDemotion(site, view);
}

export const drafts: Area = {
  commands: [
    { name: "BlogNewDraft", description: "Start a draft", handler: "drafts.new", nargs: "*" },
    { name: "BlogPromoteDraft", description: "Save this draft and publish it", handler: "drafts.promote" },
    { name: "BlogDemotePost", description: "Save this post and make it a draft again", handler: "drafts.demote" },
    { name: "BlogInit", description: "Write a blog.toml from what was detected", handler: "drafts.init" },
  ],
  methods: {
    "drafts.init": async (context) => applyInEditor(context, planInit(await context.settled())),
    /** Fails outside a blog, so that nobody is asked for a title in vain. */
    "drafts.root": (context) => context.live.root,
    "drafts.new": async (context, { title }: { title: string }) =>
      applyInEditor(context, planNewDraft(await context.settled(), title, localNow())),
    /** Fails as the transition would, so that the wrong buffer is not saved. */
    "drafts.rehearse": async (context, params: Direction) => (await planTransition(context, params)).notes,
    "drafts.transition": async (context, params: Direction) =>
      applyInEditor(context, await planTransition(context, params)),
  },
};
