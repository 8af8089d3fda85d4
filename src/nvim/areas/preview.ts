import { existsSync } from "node:fs";
import { join } from "node:path";
import { BlogError } from "../../base/errors.ts";
import { SETTINGS_FILE } from "../../generators/blog-settings.ts";
import { generators } from "../../generators/index.ts";
import { encodePercent } from "../../generators/paths.ts";
import type { PreviewServer } from "../../preview/server.ts";
import type { Area } from "../area.ts";
import type { Context } from "../context.ts";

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

/** How to start the generator's own server, and where this page will then be. */
async function serving(context: Context, params: { port?: number }) {
  const { root, setup, model } = await context.settled();
  const own = generators.find(({ name }) => name === setup.generator)?.server;
  const { command: custom, port: customPort } = setup.settings.serve;
  const port = params.port ?? customPort ?? own?.port ?? 8080;
  const command = custom ?? own?.command(port, (path) => existsSync(join(root, path)));
  if (!command)
    throw new BlogError(`this site's generator is its own; give its command under [serve] in ${SETTINGS_FILE}`);
  const path = encodePercent(context.view()?.page.url ?? model.base);
  return { root, command, port, path, trust: custom && { file: join(root, SETTINGS_FILE), text: setup.settings.text } };
}

export const preview: Area = {
  commands: [
    { name: "BlogPreview", description: "Show this page in a browser as you type", handler: "preview.start" },
    { name: "BlogPreviewStop", description: "End the preview", handler: "preview.stop" },
    {
      name: "BlogServe",
      description: "Start the generator's server and open this page",
      handler: "serve.start",
      nargs: "?",
    },
    { name: "BlogServeStop", description: "Stop the generator's server", handler: "serve.stop" },
  ],
  methods: {
    "preview.start": start,
    "preview.follow": follow,
    "preview.stop"() {
      server?.stop();
      server = undefined;
    },
    "preview.serving": serving,
  },
};
