import { BlogError } from "../../base/errors.ts";
import type { SitePath } from "../../generators/paths.ts";
import { checkOutside } from "../../net/outside/run.ts";
import type { Context } from "../context.ts";
import type { Api } from "./types.ts";

const PROGRESS_MILLISECONDS = 200;

let running: AbortController | undefined;

async function check(context: Context, { whole, timeout }: { whole: boolean; timeout: number }) {
  const { workspace, editor } = context;
  const site = await context.settled();
  const paths = whole ? site.pages().map(({ path }) => path) : [context.page().page.path];
  if (running) throw new BlogError("a check is running; :BlogCheckOutsideStop ends it");
  running = new AbortController();
  let told = 0;
  function progress(message: string): void {
    if (performance.now() - told < PROGRESS_MILLISECONDS) return;
    told = performance.now();
    editor.send("ui.log.progress", message);
  }
  try {
    const { allowPrivate, answers: cache } = workspace;
    const report = await checkOutside(site, paths, { allowPrivate, timeout, cache, progress, signal: running.signal });
    const findings = report.findings.map((each) => ({ ...each, path: context.absolute(each.path as SitePath) }));
    return { ...report, findings };
  } finally {
    running = undefined;
    workspace.changed();
  }
}

export const outside: Api = {
  commands: [
    {
      name: "BlogCheckOutside",
      description: "Check this page's links to other sites; with !, the whole blog's",
      handler: "commands.outside.check",
      bang: true,
    },
    {
      name: "BlogCheckOutsideStop",
      description: "Stop checking links to other sites",
      handler: "commands.outside.stop",
    },
  ],
  methods: {
    "outside.check": check,
    "outside.stop"() {
      running?.abort();
      return running !== undefined;
    },
  },
};
