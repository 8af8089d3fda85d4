import { definitionAt, type Lead } from "../../features/lsp/definition.ts";
import { kindOfAsset } from "../asset-kind.ts";
import type { Context } from "../context.ts";
import type { Api } from "./types.ts";

async function leadOf(context: Context): Promise<Lead> {
  const site = context.readable() && (await context.current());
  const view = context.readable();
  if (!site || !view) return { kind: "nowhere", message: "This buffer is not a page of a blog" };
  return definitionAt(site, view, context.cursor());
}

/** From 1, in bytes. */
function placeOf(context: Context, lead: Lead): { path: string; line: number; column: number } | undefined {
  if (lead.kind !== "page" && lead.kind !== "asset") return undefined;
  const start = lead.kind === "page" ? lead.at?.lines.toBytes(lead.at.range.start) : undefined;
  return { path: context.absolute(lead.path), line: (start?.line ?? 0) + 1, column: (start?.character ?? 0) + 1 };
}

/** What lua/blog/commands/goto.lua is to do. */
async function action(context: Context) {
  const lead = await leadOf(context);
  switch (lead.kind) {
    case "page":
      return { place: placeOf(context, lead), message: lead.message };
    case "asset": {
      const file = context.absolute(lead.path);
      const kind = await kindOfAsset(file);
      if (kind === "program") return { message: `${lead.path} is a program, so it is not opened` };
      return kind === "text" ? { place: placeOf(context, lead) } : { open: file };
    }
    case "pages":
      return { pages: { title: lead.title, filter: lead.filter, listing: lead.listing } };
    case "outside":
      return { open: lead.href };
    case "nowhere":
      return { message: lead.message };
  }
}

export const definition: Api = {
  commands: [{ name: "BlogGoto", description: "Follow the link under the cursor", handler: "commands.goto.follow" }],
  functions: [
    { name: "BlogDefinition", description: "Where the link at a position leads", handler: "commands.goto.place" },
  ],
  plugs: [{ name: "blog-goto", modes: ["n"], handler: "commands.goto.follow" }],
  methods: {
    "definition.action": action,
    "definition.place": async (context) => placeOf(context, await leadOf(context)),
  },
};
