/** One check of the links to other sites in some pages. */
import { setMaxListeners } from "node:events";
import { counted } from "../../base/counted.ts";
import { messageOf } from "../../base/errors.ts";
import { inSlices } from "../../base/slices.ts";
import { type Finding, findingsIn } from "../../features/diagnostics/index.ts";
import type { Answer, Answers } from "../../features/links/outcome.ts";
import { outsideLinks, outsideProblems } from "../../features/links/outside.ts";
import type { SitePath } from "../../generators/paths.ts";
import type { Site, View } from "../../site/site.ts";
import { type AnswerFile, isFresh } from "./answers.ts";
import { Client, type ClientSettings } from "./client.ts";

export interface Run extends ClientSettings {
  cache?: AnswerFile;
  progress(message: string): void;
}

export interface Report {
  findings: Finding[];
  /** What the findings do not show, a clause each. */
  notes: string[];
  /** How many addresses have an answer. */
  count: number;
}

/** With so many hosts out of reach and none within it, the rest are not tried. */
const OFFLINE_HOSTS = 12;

async function askAll(addresses: string[], run: Run): Promise<{ answers: Map<string, Answer>; notes: string[] }> {
  const offline = new AbortController();
  const signal = AbortSignal.any([run.signal, offline.signal]);
  setMaxListeners(0, signal);
  const client = new Client({ ...run, signal });
  const [answers, unreached, hosts] = [new Map<string, Answer>(), new Map<string, Answer>(), new Set<string>()];
  let skipped = 0;
  await Promise.all(
    addresses.map(async (address) => {
      const result = await client.check(address);
      if (signal.aborted) return;
      if (result.kind === "private") skipped++;
      else if (result.kind !== "unreached") answers.set(address, { ...result, at: Date.now() });
      else {
        unreached.set(address, { kind: "unsure", why: result.why, at: Date.now() });
        if (hosts.add(new URL(address).host).size >= OFFLINE_HOSTS && answers.size === 0) offline.abort();
      }
      run.progress(`checked ${answers.size + unreached.size + skipped} of ${addresses.length} outside links`);
    }),
  );
  await client.close();
  const isOffline = unreached.size > 0 && answers.size === 0;
  const notes = [
    isOffline && "no site could be reached; is the network down?",
    run.signal.aborted && `stopped after ${answers.size} of ${addresses.length} outside links`,
    skipped > 0 && `skipped ${counted(skipped, "link")} to a private or loopback address`,
  ];
  return {
    answers: isOffline ? answers : new Map([...answers, ...unreached]),
    notes: notes.filter((note) => note !== false),
  };
}

function keep(answers: Answers, { cache }: Run): string[] {
  try {
    if (answers.size > 0) cache?.add(answers);
    return [];
  } catch (error) {
    return [`the answers could not be kept: ${messageOf(error)}`];
  }
}

export async function checkOutside(site: Site, paths: SitePath[], run: Run): Promise<Report> {
  const [addresses, linking] = [new Set<string>(), [] as SitePath[]];
  await inSlices(paths, (path) => {
    const view = site.view(path);
    const links = view ? outsideLinks(site, view) : [];
    if (links.length > 0) linking.push(path);
    for (const { address } of links) addresses.add(address);
  });
  const known = run.cache?.read() ?? new Map<string, Answer>();
  const { answers, notes } = await askAll(
    [...addresses].filter((address) => !isFresh(known.get(address))),
    run,
  );
  const all = new Map([...known, ...answers]);
  const findingsOf = (view: View | undefined): Finding[] =>
    view ? findingsIn(site, view, outsideProblems(site, view, all)) : [];
  return {
    findings: linking.sort().flatMap((path) => findingsOf(site.view(path))),
    notes: [...notes, ...keep(answers, run)],
    count: [...addresses].filter((address) => all.has(address)).length,
  };
}
