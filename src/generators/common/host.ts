/** What the host serves for `a.html` besides that address, where the repository shows which host it is. */
import type { SiteFiles, SiteModel } from "../types.ts";
import { skim } from "./layouts.ts";
import { HOST_FILES } from "./redirects.ts";

export interface Host {
  name: string;
  /** Whether `/a` and `/a/` reach it. */
  bare: boolean;
  slash: boolean;
  /** The owner's other repositories are served in folders of the same domain. */
  isShared?: boolean;
}

const GITHUB: Host = { name: "GitHub Pages", bare: true, slash: false, isShared: true };

export function hostOfSite(files: SiteFiles, { origin = "" }: SiteModel): Host | undefined {
  const vercel = files.exists("vercel.json") || origin.endsWith(".vercel.app");
  const lenient =
    /\.(netlify\.app|pages\.dev)$/.test(origin) ||
    [...HOST_FILES, "wrangler.toml", "wrangler.jsonc"].some((path) => path !== "vercel.json" && files.exists(path));
  if (origin.endsWith(".github.io")) return GITHUB;
  // The settings of a former host are often left behind, so with two we take the kinder.
  if (lenient) return { name: "Netlify or Cloudflare Pages", bare: true, slash: true };
  if (/"cleanUrls"\s*:\s*true/.test(skim(files, "vercel.json"))) return { name: "Vercel", bare: true, slash: true };
  const onGithub =
    ["CNAME", "static/CNAME", "public/CNAME", "source/CNAME"].some((path) => files.exists(path)) ||
    files.list(".github/workflows").some((path) => /deploy-pages|gh-pages|github-pages/i.test(skim(files, path)));
  if (onGithub) return GITHUB;
  return vercel ? { name: "Vercel", bare: false, slash: false } : undefined;
}
