/** The two kinds of path, kept apart by the type checker: where a file lies, and where it is published. */
import { posix } from "node:path";

/** A file or folder, from the site's root, with `/`, spelled as on disk. */
export type SitePath = string & { readonly brand: "SitePath" };

/** A published path: it begins with `/`, includes the base path, and is not percent-encoded. */
export type Url = string & { readonly brand: "Url" };

/** Joins the parts that are not empty. */
export function sitePath(...parts: string[]): SitePath {
  return (parts.includes("") ? parts.filter(Boolean) : parts).join("/") as SitePath;
}

/** Joins the parts with single slashes. It ends with a slash if the last part does. */
export function urlOf(...parts: string[]): Url {
  const joined = parts.join("/");
  const rooted = joined.startsWith("/") ? joined : `/${joined}`;
  return (rooted.includes("//") ? rooted.replace(/\/{2,}/g, "/") : rooted) as Url;
}

/** A path from a settings file, without `./` or a closing slash; empty for the root. */
export function tidyPath(path: string): string {
  return posix.normalize(path.replaceAll("\\", "/")).replace(/^\.\/?$|\/$/g, "");
}

/** Empty for a file at the root. */
export function folderOf(path: string): SitePath {
  return path.slice(0, Math.max(0, path.lastIndexOf("/"))) as SitePath;
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** With its dot, in the letter case that it has; empty if there is none. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") + 1 ? path.slice(dot) : "";
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length);
}

export function stemOf(path: string): string {
  return withoutExtension(nameOf(path));
}

/** The rest of `path` below `folder`, or undefined if it lies elsewhere. Everything lies below `""`. */
export function below(folder: string, path: string): string | undefined {
  if (folder === "") return path;
  return path.startsWith(folder) && path[folder.length] === "/" ? path.slice(folder.length + 1) : undefined;
}

export { isImage } from "../markup/slots.ts";

/** Whether an address could be a page's, and is no file's. */
export function isPageAddress(url: string): boolean {
  return !/\.(?!html?$)[a-z][a-z\d]{1,4}$/i.test(url);
}

/** Leaves a `%` that starts no valid escape as it is, like a browser. */
export function decodePercent(text: string): string {
  if (!text.includes("%")) return text;
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

/** Encodes only what would end or change a link in one of the formats, so that other scripts stay readable. */
export function encodePercent(text: string): string {
  return text.replace(/[\s%?#()<>[\]{}"'`\\|^]/g, (symbol) => {
    const code = symbol.charCodeAt(0);
    return code < 0x80 ? `%${code.toString(16).toUpperCase().padStart(2, "0")}` : encodeURIComponent(symbol);
  });
}
