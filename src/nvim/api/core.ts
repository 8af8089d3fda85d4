import { addressReport } from "../../features/addresses/report.ts";
import { formats } from "../../markup/index.ts";
import type { Site } from "../../site/site.ts";
import type { Context, Whereabouts } from "../context.ts";
import { OpenBuffer } from "../open-buffer.ts";
import type { Api } from "./types.ts";

interface Update extends Whereabouts {
  text: string;
  tick: number;
  modified: boolean;
}

/** `*.md` in any letter case. */
function patternOf(extension: string): string {
  return `*${extension.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`)}`;
}

function close({ workspace }: Context, { buf }: Whereabouts): void {
  workspace.buffers.get(buf)?.close();
  workspace.buffers.delete(buf);
}

function update(context: Context, params: Update): void {
  const { workspace, editor } = context;
  const { buf, file, text, tick, modified } = params;
  if (workspace.buffers.get(buf)?.file !== file) {
    close(context, params);
    const place = workspace.sites.locate(file);
    if (place) workspace.buffers.set(buf, new OpenBuffer(file, place));
    else editor.send("host.buffers.placed", { buf, page: false });
  }
  workspace.buffers.get(buf)?.update(text, tick, modified);
  workspace.changed();
}

/** So that a save counts at once, and counts even where the watcher has failed. */
function saved({ workspace }: Context, { buf, file }: Whereabouts): void {
  const buffer = workspace.buffers.get(buf);
  for (const live of workspace.sites.all()) {
    const path = buffer?.live === live && buffer.file === file ? buffer.path : workspace.sites.pathIn(live, file);
    if (path) live.refresh([path]);
  }
}

async function health({ workspace: { sites } }: Context, { folders }: { folders: string[] }) {
  for (const folder of folders) sites.locate(folder);
  await Promise.allSettled(sites.all().map((live) => live.relearned()));
  const coded = (site: Site): string[] => [...site.addresses.unknown.keys()].filter((path) => !site.summary(path));
  return sites.all().map(({ root, site, problem }) => ({
    root,
    generator: site?.setup.generator,
    label: site?.model.label,
    addresses: site ? addressReport(site) : [],
    pages: site?.pageCount,
    problem: problem?.message,
    unmodelled: site ? [...site.model.unmodelled, ...coded(site).map((path) => `The pages that ${path} makes.`)] : [],
  }));
}

/** The usual files of menus and redirect rules. */
const HOLDERS = [
  "hugo.{toml,yaml,yml,json}",
  "config.{toml,yaml,yml}",
  "*/config/_default/*",
  "zola.toml",
  "_config.yml",
  "*/_data/*.{yml,yaml}",
  "_redirects",
  "netlify.toml",
  "vercel.json",
];

const patterns = [
  ...formats.filter(({ name }) => name !== "html").flatMap(({ extensions }) => extensions.map(patternOf)),
  ...HOLDERS,
];

export const core: Api = {
  commands: [
    { name: "BlogRestart", description: "Start the host again", handler: "host.restart" },
    { name: "BlogBuild", description: "Build the host, and start it again", handler: "host.build.run" },
    { name: "BlogLog", description: "Show the host's log", handler: "ui.log.show" },
  ],
  functions: [{ name: "BlogStatus", description: "The state of this buffer's site", handler: "host.status.get" }],
  autocmds: [
    { events: ["BufReadPost", "BufNewFile", "BufFilePost", "BufWritePost"], patterns, handler: "host.buffers.track" },
  ],
  methods: {
    "buffers.update": update,
    "buffers.close": close,
    "buffers.saved": saved,
    "core.root": ({ workspace }, { path }: { path: string }) => workspace.sites.locate(path)?.live.root,
    "core.health": health,
  },
};
