/** Pictures and files that nothing names. Where a template may pick one by a rule, it counts as named. */

import { MultiMap } from "../../base/multimap.ts";
import { matchesGlob } from "../../generators/common/glob.ts";
import { homeOf } from "../../generators/common/post-conventions.ts";
import { decodePercent, folderOf, isImage, nameOf, type SitePath, stemOf } from "../../generators/paths.ts";
import { keysOfPage, nameKey } from "../../site/address-keys.ts";
import { holderView } from "../../site/links/holders.ts";
import { resolveReference } from "../../site/links/references.ts";
import type { Site, View } from "../../site/site.ts";

const ATTACHMENT =
  /\.(pdf|epub|zip|t?gz|bz2|xz|7z|tar|mp[34]|m4[av]|webm|mov|og[gv]|wav|flac|docx?|xlsx?|pptx?|od[tsp]|csv|tsv|psd|xcf|stl|gpx)$/i;
/** What browsers and hosts ask for by name, and what belongs to a theme. */
const NOT_OURS = /(^|\/)(favicon|apple-touch-icon|android-chrome|mstile|safari-pinned)[^/]*$|^(themes|_vendor)\//i;
const GALLERY = /galler|album|slide|carousel|photos|lightbox/i;
/** A pattern for names with more to it than an extension, such as `*cover*` or `./photos/*.jpg`. */
const GLOB = /(?:Match|glob\w*|require\.context)\W{1,12}([^"'`\n]{0,100}\*[^"'`\n]{0,100})["'`]/g;
/** A name that a template fills in, such as `icons/%s.svg`. */
const MADE_NAME =
  /(?<![\w-])([\w-]{1,60})\/(?:%s|\$\{[^{}]{1,60}\}|\{\{[^{}]{1,60}\}\}|["'] ?[~+] ?[\w.]{1,60} ?[~+] ?["'])(\.\w{2,5})\b/g;
const ENDING = /\.[a-z\d]{2,5}(?![a-z\d])/g;

const plain = (text: string): string => text.normalize("NFC").toLowerCase();

class Search {
  readonly unused: Set<SitePath>;
  readonly #site: Site;
  readonly #byName = new MultiMap<SitePath>();
  readonly #lengths: number[];
  readonly #globs = new Set<string>();

  constructor(site: Site) {
    this.#site = site;
    const isCandidate = (path: SitePath): boolean => (isImage(path) || ATTACHMENT.test(path)) && !NOT_OURS.test(path);
    this.unused = new Set(site.paths().filter(isCandidate));
    for (const path of this.unused) this.#byName.add(plain(nameOf(path)), path);
    this.#lengths = [...new Set([...this.unused].map((path) => plain(nameOf(path)).length))];
  }

  #dropWhere(isUsed: (path: SitePath) => boolean): void {
    for (const path of this.unused) if (isUsed(path)) this.unused.delete(path);
  }

  /** Returns the text without the references that lead somewhere, which say nothing of their targets' namesakes. */
  readReferences({ page, document, lines }: View): string {
    let [rest, at] = ["", 0];
    for (const link of document.links.toSorted((one, other) => one.targetSpan.start - other.targetSpan.start)) {
      const found = resolveReference(this.#site, link, page);
      if (found.kind === "found" && found.target.path) {
        this.unused.delete(found.target.path);
        rest += `${lines.text.slice(at, link.targetSpan.start)} `;
        at = Math.max(at, link.targetSpan.end);
      } else if (link.slot && found.kind !== "outside" && /\w\/?$/.test(link.href) && !/\.\w+$/.test(link.href)) {
        const folder = `/${decodePercent(link.href).replace(/^[./]+|\/$/g, "")}/`;
        this.#dropWhere((path) => `/${path}`.includes(folder));
      }
    }
    const own = `${folderOf(page.path)}/`;
    if (homeOf(page.path).name === nameOf(folderOf(page.path)) && document.templates.some((name) => GALLERY.test(name)))
      this.#dropWhere((path) => path.startsWith(own));
    return rest + lines.text.slice(at);
  }

  /** Of several files with a name that stands in the text, it means those whose folder it names, or else any. */
  readNames(from: SitePath, written: string): void {
    const text = plain(written.replace(/(?:%[\da-f]{2})+/gi, decodePercent));
    for (const { 0: ending, index } of text.matchAll(ENDING)) {
      const end = index + ending.length;
      for (const length of this.#lengths) {
        if (length > end || /[\w-]/.test(text.charAt(end - length - 1))) continue;
        const files = this.#byName.get(text.slice(end - length, end)).filter((path) => path !== from);
        const meant = files.filter((path) => text.endsWith(plain(path.split("/").slice(-2).join("/")), end));
        const beside = this.#site.page(from) ? files.filter((path) => folderOf(path) === folderOf(from)) : [];
        for (const path of [meant, beside, files].find((some) => some.length > 0) ?? []) this.unused.delete(path);
      }
    }
    if (this.#site.page(from)) return;
    for (const [, glob = ""] of written.matchAll(GLOB)) this.#globs.add(glob);
    for (const [, folder, ending] of written.matchAll(MADE_NAME)) this.#globs.add(`${folder}/*${ending}`);
  }

  applyGlobs(): void {
    const globs = [...this.#globs]
      .map((glob) => glob.replace(/^[./~@]+/, ""))
      .filter((glob) => /\w\w/.test(glob.replace(/%s|\.\{.*|\.\w+$/g, "")));
    this.#dropWhere((path) => globs.some((glob) => matchesGlob(`**/${glob}`, `/${path}`)));
  }

  /** In a folder where most files are named after pages, a template makes the name. */
  applyPageNames(): void {
    const keys = new Set(this.#site.pages().flatMap((page) => [...keysOfPage(page), ...page.tags.map(nameKey)]));
    const isPaired = (path: SitePath): boolean => keys.has(nameKey(stemOf(path)));
    const byFolder = new MultiMap<SitePath>();
    for (const path of this.unused) byFolder.add(folderOf(path), path);
    this.#dropWhere((path) => {
      const others = isPaired(path) ? byFolder.get(folderOf(path)) : [];
      return others.filter(isPaired).length >= Math.max(3, others.length / 2);
    });
  }
}

/** In order of path. */
export function unusedFiles(site: Site): SitePath[] {
  const search = new Search(site);
  const minified = site.paths().filter((path) => /\.min\.(css|js)$/.test(path));
  const others = site.setup.filesWith(
    [""],
    (path) => site.model.output.includes(path) || site.page(path) !== undefined,
  );
  for (const path of new Set([...site.pages().map((page) => page.path), ...others, ...minified])) {
    const text = site.text(path) ?? "";
    const view = site.page(path) ? site.view(path, text) : holderView(site, path, text);
    search.readNames(path, view ? search.readReferences(view) : text);
  }
  search.applyGlobs();
  search.applyPageNames();
  return [...search.unused].sort();
}
