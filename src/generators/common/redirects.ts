/** The host's redirect rules, from `_redirects` and `netlify.toml`. */
import { isData, textField } from "../../markup/fields.ts";
import { decodePercent } from "../paths.ts";
import type { SiteFiles } from "../types.ts";
import { readSettingsFile } from "./settings-file.ts";

const PLACES = ["_redirects", "static/_redirects", "public/_redirects", "source/_redirects", "src/_redirects"];

export interface Redirect {
  /** A path or a full address. */
  to: string;
  /** The host serves `to` under the first address, so a link to that is as good as any. */
  rewrite: boolean;
}

type Rule = [from: string, to: string, status: string];

function rulesOf(files: SiteFiles): Rule[] {
  const lines = PLACES.flatMap((path) => files.read(path)?.split("\n") ?? []).map((line): Rule => {
    const [from = "", ...rest] = line.trim().split(/\s+/);
    const to = rest.findIndex((word) => /^(\/|https?:)/.test(word));
    return [from, rest[to] ?? "", rest[to + 1] ?? ""];
  });
  const { redirects } = readSettingsFile(files, "netlify.toml") ?? {};
  const tables = (Array.isArray(redirects) ? redirects : []).filter(isData);
  return [
    ...lines,
    ...tables.map((table) => ["from", "to", "status"].map((key) => textField(table, key) ?? "") as Rule),
  ];
}

export function readRedirects(files: SiteFiles): (url: string) => Redirect | undefined {
  const rules = rulesOf(files)
    .filter(([from, to, status]) => from.startsWith("/") && to !== "" && !/^[45]/.test(status))
    // A rule that sends every address to one page makes none of them a good link.
    .filter(([from, to]) => from !== "/*" || to.includes(":splat"))
    .map(([from, to, status]) => {
      const names: string[] = [];
      const source = decodePercent(from)
        .replace(/\/$/, "")
        .replace(/\/?\*$|(?<=\/):\w+|[.*+?^${}()|[\]\\]/g, (part, at: number, whole: string) => {
          const isSplat = part.endsWith("*") && at + part.length === whole.length;
          if (isSplat || part.startsWith(":")) names.push(isSplat ? ":splat" : part);
          return isSplat ? (part === "*" ? "(.*)" : "(?:/(.*))?") : part.startsWith(":") ? "([^/]+)" : `\\${part}`;
        });
      return { pattern: new RegExp(`^${source}/?$`), names, to, rewrite: status.startsWith("200") };
    });
  return (url) => {
    for (const { pattern, names, to, rewrite } of rules) {
      const match = pattern.exec(url) ?? pattern.exec(url.replace(/\/index\.html$/, "/"));
      if (match)
        return {
          to: to.replace(/:\w+/g, (name) => (names.includes(name) ? (match[names.indexOf(name) + 1] ?? "") : name)),
          rewrite,
        };
    }
    return undefined;
  };
}
