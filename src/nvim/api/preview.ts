import type { PreviewServer } from "../../preview/server.ts";
import type { Context } from "../context.ts";
import { launchesOf, servedPath } from "../serving.ts";
import type { Api } from "./types.ts";

let server: PreviewServer | undefined;

function follow(context: Context): boolean {
  const view = context.view();
  if (view) server?.show(context.site, view, context.cursor().line + 1);
  return server !== undefined;
}

async function start(context: Context) {
  await context.settled();
  context.page();
  const { PreviewServer } = await import("../../preview/server.ts");
  server ??= new PreviewServer();
  follow(context);
  return { url: await server.start(), watched: server.watched };
}

export const preview: Api = {
  commands: [
    { name: "BlogPreview", description: "Show this page in a browser as you type", handler: "commands.preview.start" },
    { name: "BlogPreviewStop", description: "End the preview", handler: "commands.preview.stop" },
    {
      name: "BlogServe",
      description: "Start the generator's server and open this page",
      handler: "commands.serve.start",
      nargs: "?",
    },
    { name: "BlogServeStop", description: "Stop the generator's server", handler: "commands.serve.stop" },
  ],
  methods: {
    "preview.start": start,
    "preview.follow": follow,
    "preview.stop"() {
      server?.stop();
      server = undefined;
    },
    async "preview.serving"(context, { port, scratch }: { port?: number; scratch: string }) {
      const site = await context.settled();
      return { root: site.root, ...launchesOf(site, scratch, port) };
    },
    "preview.served": async (context, { host }: { host: string }) =>
      servedPath(await context.settled(), context.view(), host),
  },
};
