/** Holds what `blog-nvim` says of a site against the folder that its real generator built. It shares no code with src/. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { cli } from "./cli.ts";

const ENTITIES = { amp: "&", quot: '"', lt: "<", gt: ">", apos: "'" };

function unescaped(html: string) {
  return html.replace(/&(?:#x([\da-f]+)|#(\d+)|(\w+));/gi, (whole, hex, decimal, name) =>
    name ? (ENTITIES[name] ?? whole) : String.fromCodePoint(hex ? Number.parseInt(hex, 16) : Number(decimal)),
  );
}

function decoded(text: string) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function attributes(html: string, tag: string, names: string) {
  const pattern = new RegExp(`<${tag}\\b[^>]*?\\s(?:${names})=(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, "gi");
  return [...html.matchAll(pattern)].map((match) => unescaped(match[1] ?? match[2] ?? match[3]));
}

/** A built site, served at `baseUrl`. */
export class Built {
  readonly #links = new Map<string, { href: string; alive: boolean }[]>();
  readonly #ids = new Map<string, string[]>();

  constructor(
    readonly folder: string,
    readonly baseUrl = "https://example.org/",
  ) {}

  /** The file that a static host serves for this path. */
  file(path: string) {
    const base = new URL(this.baseUrl).pathname;
    if (!`${path}/`.startsWith(base)) return undefined;
    const rest = path.slice(base.length);
    return [rest, `${rest}/index.html`, `${rest}.html`]
      .map((each) => join(this.folder, each))
      .find((file) => existsSync(file) && statSync(file).isFile());
  }

  html(path: string) {
    const file = this.file(path);
    return file && readFileSync(file, "utf8");
  }

  headingIds(path: string) {
    return attributes(this.html(path) ?? "", "h[1-6]", "id");
  }

  redirect(path: string) {
    const target = /http-equiv="?refresh"?[^>]*url=([^">]+)/i.exec(this.html(path) ?? "")?.[1];
    return target && decoded(new URL(unescaped(target), this.baseUrl).pathname);
  }

  /** Whether the page that a reader ends up on has this id. */
  hasId(path: string, id: string) {
    if (!this.#ids.has(path)) {
      const html = this.html(this.redirect(path) ?? path) ?? "";
      this.#ids.set(path, attributes(html, "[a-z1-6]+", "id").concat(attributes(html, "a", "name")));
    }
    return id === "" || id === "top" || !this.file(path).endsWith(".html") || this.#ids.get(path).includes(id);
  }

  /** The page's links to this site, as written in the HTML, and whether each leads somewhere. */
  links(path: string) {
    if (this.#links.has(path)) return this.#links.get(path);
    const page = new URL(encodeURI(path).replaceAll("#", "%23"), this.baseUrl);
    const links = attributes(this.html(path) ?? "", "[a-z]+", "href|src").flatMap((href) => {
      const url = URL.canParse(href, page.href) ? new URL(href, page) : undefined;
      if (url?.host.replace("www.", "") !== page.host.replace("www.", "")) return [];
      const [to, id] = [decoded(url.pathname), decoded(url.hash.slice(1))];
      return [{ href: decoded(href), alive: !!this.file(to) && this.hasId(to, id) }];
    });
    this.#links.set(path, links);
    return links;
  }
}

/** Each list in the result holds disagreements. */
export function compare(root: string, built: Built) {
  const pages = cli(["list", "--json", root]).json();
  const findings = cli(["check", "--json", root]).json();
  const urls = new Map<string, string>(pages.map(({ path, url }) => [path, url]));
  const present = pages.filter(({ url }) => built.file(url));
  const errors = findings.filter(({ severity }) => severity === "error");
  const isConfirmed = ({ path, target }) => {
    const written = decoded(
      String(target)
        .replace(/\{[{%].*[}%]\}/, "")
        .trim(),
    ).replace(/\.org$/, ".html");
    return built
      .links(urls.get(path) ?? "")
      .some(({ href, alive }) => !alive && href.trim().replace("/#", "#").endsWith(written.replace("/#", "#")));
  };
  return {
    pages,
    findings,
    errors,
    unbuilt: pages.filter(({ url }) => !built.file(url)).map(({ path, url }) => `${path} ${url}`),
    wrongIds: present.flatMap(({ path, url, anchors }) => {
      const real = built.headingIds(url);
      return anchors.filter((id) => !real.includes(id)).map((id) => `${path}#${id}`);
    }),
    wrongAliases: present.flatMap(({ url, aliases }) => aliases.filter((alias) => built.redirect(alias) !== url)),
    unconfirmedErrors: errors
      .filter((error) => !isConfirmed(error))
      .map((each) => `${each.path}:${each.line} ${each.message}`),
  };
}
