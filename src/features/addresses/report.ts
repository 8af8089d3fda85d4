/** Each folder's rule and the evidence for it, for `:checkhealth`. */
import { counted } from "../../base/counted.ts";
import { commonest } from "../../generators/common/post-conventions.ts";
import type { SitePath } from "../../generators/paths.ts";
import type { Page, UrlFrom } from "../../generators/types.ts";
import { keyOfAddress } from "../../site/address-keys.ts";
import { spread } from "../../site/learn/candidates.ts";
import type { Site } from "../../site/site.ts";
import { HOW_TO_TEACH } from "./guesses.ts";
import { hasOwnAddress, pagesByFolder, patternOf } from "./patterns.ts";

export interface Remark {
  level: "ok" | "info" | "warn";
  text: string;
}

const MOST_COMPARED = 500;

export function folderLabel(folder: string): string {
  return `${folder || "."}/`;
}

function evidenceFor(site: Site, folder: SitePath, from: UrlFrom): string {
  const { explained = 0, among = 0 } = site.learned.counts.get(folder) ?? {};
  switch (from) {
    case "settings":
      return "from the settings";
    case "build":
      return `from the build in ${site.learned.build?.places.join(", ")}, which has ${explained} of ${among} pages there`;
    case "links":
      return `from the site's links, which have ${explained} of ${among} pages there`;
    case "routes":
      return "from route files or the generator's convention";
    case "guess":
      return `a guess; ${HOW_TO_TEACH}`;
  }
}

function ruleRemarks(site: Site, folder: SitePath, all: Page[]): Remark[] {
  const pages = all.filter((page) => !hasOwnAddress(site, page));
  const head = `${folderLabel(folder)} (${counted(all.length, "page")})`;
  if (pages.length === 0) return [{ level: "ok", text: `${head}: each gives its own address` }];
  const from = commonest(pages.map(({ urlFrom }) => urlFrom)) ?? "guess";
  const typical = pages.filter(({ urlFrom }) => urlFrom === from);
  const given = site.setup.settings.urls[folder] ?? site.learned.rules.get(folder)?.pattern;
  const described = given === undefined ? patternOf(site, folder, typical) : { pattern: given, isExact: true };
  const rule = described ? `${described.isExact ? "" : "mostly "}${described.pattern}` : `like ${typical[0]?.url}`;
  const isPosts = pages.some(({ kind }) => kind === "post");
  const guesses = from === "guess" ? [] : pages.filter(({ urlFrom }) => urlFrom === "guess");
  const doubt = `${folderLabel(folder)}: only a guess for ${counted(guesses.length, "page")}, such as ${guesses[0]?.path}`;
  return [
    {
      level: from !== "guess" ? "ok" : isPosts ? "warn" : "info",
      text: `${head}: ${rule}, ${evidenceFor(site, folder, from)}`,
    },
    ...(guesses.length > 0 ? [{ level: "info" as const, text: doubt }] : []),
  ];
}

/** A page that the build lacks is most likely new, unless the build has its name elsewhere or lacks most pages. */
function disagreements(site: Site): Remark[] {
  const { build, rules } = site.learned;
  if (!build) return [];
  const where = `The build in ${build.places.join(", ")}`;
  const overturned = [...rules].flatMap(([folder, { from }]) => {
    const page = pagesByFolder(site)
      .get(folder)
      ?.find(({ unlearned, url }) => unlearned?.urlFrom === "routes" && unlearned.url !== url);
    const text = `${where} has ${page?.path} at ${page?.url}, and the routes say ${page?.unlearned?.url}; the build is followed`;
    return page && from === "build" ? { level: "warn" as const, text } : [];
  });
  const now = Date.now();
  const due = spread(
    site.pages().filter(({ draft, time = 0, urlFrom }) => !draft && time <= now && urlFrom !== "guess"),
    MOST_COMPARED,
  );
  const absent = due.filter(({ url }) => !build.has(url));
  const [first] = absent;
  if (!first || (absent.length === due.length && build.addresses().length === 0)) return overturned;
  const elsewhere = new Map(build.addresses().map((url) => [keyOfAddress(url), url]));
  const moved = absent.find(({ url }) => build.has(elsewhere.get(keyOfAddress(url)) ?? url));
  const example = moved
    ? `${moved.path} is at ${elsewhere.get(keyOfAddress(moved.url))} there, and not at ${moved.url}`
    : `${first.path} is not at ${first.url}`;
  const text = `${where} disagrees on ${absent.length} of ${counted(due.length, "page")}: ${example}. It may be old`;
  return [...overturned, { level: "warn", text }];
}

export function addressReport(site: Site): Remark[] {
  return [
    ...[...pagesByFolder(site)].flatMap(([folder, pages]) => ruleRemarks(site, folder, pages)),
    ...disagreements(site),
  ];
}
