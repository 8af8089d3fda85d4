import { planLearned, planLesson } from "../../features/change/learn.ts";
import { applyInEditor } from "../apply.ts";
import type { Context } from "../context.ts";
import type { Api } from "./types.ts";

async function learn(context: Context, { url }: { url: string }) {
  const site = await context.live.relearned();
  const plan = url.trim() === "" ? planLearned(site) : await planLesson(site, context.page().page, url);
  const outcome = await applyInEditor(context, plan);
  await context.settled();
  return outcome;
}

export const addresses: Api = {
  commands: [
    {
      name: "BlogLearn",
      description: "Teach this post's address, or write down what was learned",
      handler: "commands.changes.learn",
      nargs: "*",
      bang: true,
    },
  ],
  methods: { "addresses.learn": learn },
};
