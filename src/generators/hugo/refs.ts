/** Links by content path: the `ref` and `relref` shortcodes, and plain links where a render hook looks them up. */
import { posix } from "node:path";
import { textField } from "../../markup/fields.ts";
import { absoluteStyle, formatPath, relativeStyle, splitHref } from "../common/links.ts";
import { decodePercent, extensionOf, folderOf, nameOf, urlOf, withoutExtension } from "../paths.ts";
import type { Linkable, LinkStyle, Lookup, Page } from "../types.ts";
import { type Content, type ContentFile, logicalPath, normalized } from "./content.ts";
import type { Languages } from "./languages.ts";

const REF = /^(\{\{[<%]\s*(?:rel)?ref\s+(?:[^}]*?\bpath=)?)(?:"([^"]*)"|`([^`]*)`|([^\s"`>%]+))([^}]*[>%]\}\})(.*)$/s;
const TYPING = /\{\{[<%]\s*(?:rel)?ref\s+(?:path=)?"([^"]*)$/;

export function namesOf(file: ContentFile): string[] {
  const path = normalized(logicalPath(file));
  const names = [`${file.language.code}:/${path}`, `${file.language.code}:${nameOf(path)}`];
  return file.type === "branch" && folderOf(path) === "series" ? [...names, `series:${nameOf(path)}`] : names;
}

export class Refs {
  readonly #content: Content;
  readonly #languages: Languages;
  readonly #ownHook: boolean;

  /** `ownHook`: the site has a render hook of its own, which may do anything. */
  constructor(content: Content, languages: Languages, ownHook: boolean) {
    this.#ownHook = ownHook;
    this.#content = content;
    this.#languages = languages;
    this.shortcode.stopsBuild = !/^warn/i.test(textField(languages.main.settings, "reflinkserrorlevel") ?? "");
  }

  /** Beside the page, then from the top, then by its name alone. */
  #lookups(written: string, from: Page, code = from.language): Lookup[] {
    const file = this.#content.file(from.path);
    const language = this.#languages.byCode.get(code?.toLowerCase() ?? "") ?? this.#languages.main;
    const ref = normalized(written.replace(/(?<=.)\/$/, ""));
    const hasExtension = /\.(md|markdown|org|html?|adoc|rst)$/.test(ref);
    let stem = hasExtension ? withoutExtension(ref) : ref;
    if (this.#languages.byCode.has(extensionOf(stem).slice(1))) stem = withoutExtension(stem);
    const bare = stem.replace(/(^|\/)_?index$/, "$1");

    const folder = file?.folder ?? "";
    const beside = file?.type === "leaf" ? [folderOf(folder), ...(hasExtension ? [folder] : [])] : [folder];
    const starts = ref.startsWith("/") ? [""] : ref.startsWith(".") ? beside : [...beside, ""];
    if (ref.startsWith("../") && hasExtension) starts.reverse();
    const paths = starts.map((start) => posix.join("/", normalized(start), bare).replace(/(?<=.)\/$/, ""));
    const lookups = [...paths, ...(ref.includes("/") ? [] : [bare])].map(
      (key): Lookup => ({ by: "name", key: `${language.code}:${key}`, unique: !key.startsWith("/") }),
    );
    // The home page, a top section and a term exist without a file.
    for (const path of paths) {
      const [, top = "", ...rest] = path.split("/");
      if (rest.length === 0 || language.taxonomies.includes(top))
        lookups.push({ by: "listing", key: urlOf(language.root, path, "") });
    }
    return lookups;
  }

  /** A content path for `to`, as much like `like` as it can be. */
  #path(to: Linkable, from: Page, like = "/"): string | undefined {
    const file = to.page && this.#content.file(to.page.path);
    const here = this.#content.file(from.path);
    if (!file) return undefined;
    const hasExtension = /\.(md|markdown|org|html?)$/i.test(like);
    const named = hasExtension && (like.includes("/") || file.type === "single") ? file.mounted : logicalPath(file);
    if (like.startsWith(".")) {
      if (!here) return undefined;
      const start = here.type === "leaf" && !hasExtension ? folderOf(here.folder) : here.folder;
      return posix.relative(`/${start}`, `/${named}`).replace(/^(?!\.\.)/, "./");
    }
    if (like.startsWith("/") || named === "") return `/${named}`;
    return like.includes("/") ? named : nameOf(named);
  }

  readonly shortcode: LinkStyle = {
    name: "ref",
    read: ({ href }, from) => {
      if (!href.startsWith("{{")) return undefined;
      const [, head = "", quoted, raw, bare, tail = "", after = ""] = REF.exec(href) ?? [];
      const written = quoted ?? raw ?? bare;
      if (written === undefined) return undefined;
      if (/^[^#?/]|^\/[^#?]/.test(after)) return { kind: "unknown" };
      const [path = "", inner] = written.split("#");
      const lookups = path === "" ? [] : this.#lookups(path, from, /\blang="?([\w-]+)/.exec(head + tail)?.[1]);
      return {
        kind: "inside",
        lookups,
        fragment: inner === undefined ? splitHref(after).fragment : decodePercent(inner),
      };
    },
    write: (to, from, { fragment, like = '{{< ref "/" >}}' } = {}) => {
      const [, head = "", quoted, raw, bare, tail = "", after = ""] = REF.exec(like) ?? [];
      const path = this.#path(to, from, (quoted ?? raw ?? bare ?? "/").split("#")[0] || "/");
      const code = /\blang="?([\w-]+)/.exec(head + tail)?.[1] ?? from.language;
      if (path === undefined || path.includes('"') || to.page?.language !== code) return undefined;
      const hash = fragment === undefined ? "" : `#${fragment}`;
      const [inside, outside] = after.includes("#") ? ["", hash] : [hash, ""];
      const quote = raw !== undefined ? "`" : bare !== undefined && /^[\w/.-]+$/.test(path + inside) ? "" : '"';
      return head + quote + path + inside + quote + tail + after.replace(/#.*/s, "") + outside;
    },
    typing: (before) => {
      const typed = TYPING.exec(before)?.[1];
      if (typed === undefined) return undefined;
      return { typed, write: (to, from) => (to.page?.language === from.language ? this.#path(to, from) : undefined) };
    },
  };

  /** `/posts/tea` or `tea`, where a hook finds the page by its content path though its address is another. */
  readonly hook: LinkStyle = {
    name: "content-path",
    read: (link, from) => {
      if (link.syntax !== "inline" && link.syntax !== "definition") return undefined;
      const style = link.href.startsWith("/") ? absoluteStyle : relativeStyle;
      const common = style.read(link, from);
      if (common?.kind !== "inside" || common.lookups.length === 0) return undefined;
      const path = decodePercent(splitHref(link.href).path);
      // Unlike `ref`, it finds no file by its name alone.
      const own = this.#lookups(path, from).filter(({ key }) => key.includes("/") || !extensionOf(path));
      const [byUrl, byFile] = common.lookups.map((lookup) => ({ style, ...lookup }));
      // In a translation the hook prefers the page in the same language to the one at that very address.
      const translated = from.language !== this.#languages.main.code;
      const lookups = translated
        ? [...own.filter(({ by }) => by === "name"), byUrl, ...own, byFile]
        : [byUrl, ...own, byFile];
      return {
        ...common,
        lookups: lookups.flatMap((lookup) => lookup ?? []),
        unsureTarget: translated && this.#ownHook,
      };
    },
    write: (to, from, options) => {
      const like = splitHref(options?.like ?? "/").path;
      const path = to.page?.language === from.language && this.#path(to, from, /^[./]/.test(like) ? like : `./${like}`);
      return path ? formatPath(like.startsWith("./") ? path : path.replace(/^\.\//, ""), options) : undefined;
    },
  };
}
