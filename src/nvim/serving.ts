/** How to start a site's own server, and where a page will be on it. */
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { BlogError } from "../base/errors.ts";
import { SETTINGS_FILE } from "../generators/blog-settings.ts";
import { generators } from "../generators/index.ts";
import { encodePercent, sitePath } from "../generators/paths.ts";
import { parseData } from "../markup/data/index.ts";
import { isoDay, isoTime, localNow } from "../markup/dates/index.ts";
import { applyEdits } from "../markup/edit.ts";
import { tableField, textField } from "../markup/fields.ts";
import { setFields } from "../markup/frontmatter/write.ts";
import type { Site, View } from "../site/site.ts";

/** lua/blog/commands/serve.lua runs the first whose program is there. */
interface Launch {
  command: string[] | string;
  /** The file of the site that the command comes from. */
  trust?: { file: string; text: string };
  /** What to say if it cannot be held to this machine. */
  exposed?: string;
  /** It may pay no heed to the port, and say which it took. */
  choosesPort?: boolean;
}

const MANAGERS = { "pnpm-lock.yaml": "pnpm", "yarn.lock": "yarn", "bun.lock": "bun", "bun.lockb": "bun" };
/** A server may compile a page when it is first asked for. */
const PATIENCE_MILLISECONDS = 60_000;

function devScript(site: Site, exists: (path: string) => boolean): Launch | undefined {
  const text = exists("package.json") ? site.text(sitePath("package.json")) : undefined;
  if (!text || !textField(tableField(parseData(text, "json").data, "scripts"), "dev")) return undefined;
  const manager = Object.entries(MANAGERS).find(([lock]) => exists(lock))?.[1] ?? "npm";
  return {
    command: [manager, "run", "dev"],
    trust: { file: join(site.root, "package.json"), text },
    exposed: "the dev script decides where it listens, which may not be loopback alone",
    choosesPort: true,
  };
}

/** `scratch` is a folder for what the server builds. */
export function launchesOf(site: Site, scratch: string, wanted?: number): { port: number; launches: Launch[] } {
  const { root, setup } = site;
  const own = generators.find(({ name }) => name === setup.generator)?.server;
  const { command: custom, port: customPort } = setup.settings.serve;
  const port = wanted ?? customPort ?? own?.port ?? 8080;
  if (custom)
    return {
      port,
      launches: [{ command: custom, trust: { file: join(root, SETTINGS_FILE), text: setup.settings.text } }],
    };
  const exists = (path: string): boolean => existsSync(join(root, path));
  const launches = [
    own && { command: own.command(port, exists, scratch), exposed: own.exposed },
    devScript(site, exists),
  ];
  if (launches.some(Boolean)) return { port, launches: launches.flatMap((each) => each ?? []) };
  throw new BlogError(`this site's generator is its own; give its command under [serve] in ${SETTINGS_FILE}`);
}

/** A server may date a draft by one of its file's times, in the site's zone or in this machine's. */
function draftAddresses(site: Site, { page, document, lines }: View): string[] {
  const stats = page.draft && statSync(join(site.root, page.path), { throwIfNoEntry: false });
  if (!stats || document.frontmatter.flaw) return [];
  const times = [stats.mtime, stats.birthtime].map((time) => localNow(time));
  return [...times.map(isoTime), ...times.map(isoDay)].flatMap((date) => {
    const edits = setFields(lines.text, document.format.name, { date }, document.frontmatter.syntax ?? "yaml");
    return site.wouldPublish(page.path, applyEdits(lines.text, edits))?.url ?? [];
  });
}

async function isServed(url: string): Promise<boolean> {
  try {
    const response = await fetch(url, { redirect: "manual", signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) });
    await response.body?.cancel();
    return response.status !== 404;
  } catch {
    return false;
  }
}

/** The page's address on the server that listens at `host`, or else the home page's. Some servers drop the base path. */
export async function servedPath(
  site: Site,
  view: View | undefined,
  host: string,
): Promise<{ path: string; lost: boolean }> {
  const { base } = site.model;
  const own = view ? [view.page.url, ...draftAddresses(site, view)] : [];
  for (const url of new Set([...own, base])) {
    for (const path of new Set([url, url.slice(base.length - 1)].map(encodePercent))) {
      if (await isServed(`http://${host}${path}`)) return { path, lost: view !== undefined && !own.includes(url) };
    }
  }
  return { path: encodePercent(own[0] ?? base), lost: view !== undefined };
}
