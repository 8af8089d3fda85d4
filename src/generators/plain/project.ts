/** What can be read of a project that no model knows: its framework, its address, its folders and its routes. */
import type { BlogSettings } from "../blog-settings.ts";
import { splitBaseUrl } from "../common/base-url.ts";
import { skim } from "../common/layouts.ts";
import { type Route, routeOf } from "../common/route-files.ts";
import { below, sitePath, tidyPath, type Url } from "../paths.ts";
import type { SiteFiles } from "../types.ts";
import { hasPlainLayout } from "./detect.ts";
import { type Framework, findFramework, settingIn } from "./frameworks.ts";

const BUILD_FOLDERS = ["_site", "_build", "build", "dist", "out", "output", "public"];
/** These hold a build on some sites, and sources on others. */
const PERHAPS_BUILT = ["docs", "site", "www", "html"];
const ROUTE_FILE = /\.(html|vue|svelte|[jt]sx?)$/;
/** Where sites commonly say what their own address is. */
const ADDRESS_FILES = ["CNAME", "public/CNAME", "static/CNAME", "next-sitemap.config.js", "data/siteMetadata.js"];

export interface Project {
  framework: Framework | undefined;
  /** The text of the framework's settings. */
  settings: string;
  /** Whether the plain layout's kinds hold, and whether posts are looked for elsewhere. */
  isPlain: boolean;
  searches: boolean;
  origin: string | undefined;
  base: Url;
  /** The folder that the framework mirrors, if it does. */
  mirrored: string;
  /** Folders that are served as they are, and where. */
  served: [folder: string, url: string][];
  output: string[];
  /** The output that is never a source. */
  built: string[];
  routes: Route[];
}

function addressOf(files: SiteFiles, settings: string): string | undefined {
  const texts = [settings, ...ADDRESS_FILES.map((path) => skim(files, path))];
  const found = texts.map((text) => {
    const host = /^[\w-]+(\.[\w-]+)+$/.test(text.trim()) ? `https://${text.trim()}` : undefined;
    return (
      host ??
      /(?:site[_-]?url|^ {0,2}url|hostname)["']?[ \t]*[:=][ \t]*["']?(https?:\/\/(?!localhost|127\.)[^\s"'`,]+)/im.exec(
        text,
      )?.[1]
    );
  });
  return found.find(Boolean);
}

export function readProject(files: SiteFiles, blog: BlogSettings): Project {
  const { framework, settings = "" } = findFramework(files) ?? {};
  const isPlain = hasPlainLayout(files, blog, framework !== undefined);
  const searches = framework !== undefined || !isPlain;
  const address = splitBaseUrl(blog.baseUrl ?? (searches ? addressOf(files, settings) : undefined));
  const basePath = blog.baseUrl ? undefined : settingIn(settings, framework?.base);
  const mirrored = tidyPath(settingIn(settings, framework?.mirror?.setting) ?? framework?.mirror?.from ?? "");

  const isPublicBuilt = files.exists("public/index.html");
  const own = framework?.static ?? (searches && !isPublicBuilt ? ["static", "public"] : ["static"]);
  const folders = own.map((folder) => tidyPath(folder.replace("~", mirrored || ".")));
  const served = Object.entries({ ...Object.fromEntries(folders.map((folder) => [folder, "/"])), ...blog.static });
  const setOutput = settingIn(settings, "(?:output-dir|site_dir|OUTPUT_PATH|outDir)");
  const used = [...served.map(([folder]) => folder), ...Object.values(blog.kinds).map(({ folder }) => folder)];
  const built = [...(setOutput ? [tidyPath(setOutput)] : []), ...(framework?.output ?? []), ...BUILD_FOLDERS].filter(
    (folder) => /^(?!\.\.|\/)./.test(folder) && !used.some((each) => each === folder || below(folder, each ?? "")),
  );
  const routes = Object.entries(framework?.routes ?? {}).flatMap(([folder, naming]) =>
    files.list(folder, true, ROUTE_FILE).flatMap((file) => routeOf(file, below(folder, file) ?? "", naming) ?? []),
  );
  return {
    framework,
    settings,
    isPlain,
    searches,
    origin: address.origin,
    base: basePath?.startsWith("/") ? splitBaseUrl(basePath).base : address.base,
    mirrored: sitePath(mirrored),
    served,
    output: [...new Set([...built, ...(framework ? [] : ["public", ...PERHAPS_BUILT])])],
    built,
    routes,
  };
}
