import { decodePercent, type Url, urlOf } from "../paths.ts";
import type { SiteFiles, SiteModel } from "../types.ts";
import { skim } from "./layouts.ts";

/** Splits `https://example.org/blog`, or a bare `/blog`, into an origin and a base path. */
export function splitBaseUrl(baseUrl: string | undefined): { origin: string | undefined; base: Url } {
  const written = baseUrl?.trim() ?? "";
  const origin = /^(?:https?:)?\/\/[^/]+/i.exec(written)?.[0];
  return { origin, base: urlOf(decodePercent(written.slice(origin?.length)), "") };
}

/** In lower case, without `www.`. */
export function hostOf(origin: string): string {
  return origin.replace(/^.*\/\/(www\.)?/, "").toLowerCase();
}

/** GitHub Pages serves a site at the domain in its `CNAME`, whatever the settings say of `github.io`. */
export function withCname(model: SiteModel, files: SiteFiles): SiteModel {
  if (model.origin && !/github\.io$|localhost/.test(model.origin)) return model;
  const names = ["", "static/", "public/", "source/", "src/", "docs/"].map((folder) =>
    skim(files, `${folder}CNAME`).trim(),
  );
  const host = names.find((name) => /^[\w-]+(\.[\w-]+)+$/.test(name));
  return host && (!model.origin || model.base === "/") ? { ...model, origin: `https://${host.toLowerCase()}` } : model;
}
