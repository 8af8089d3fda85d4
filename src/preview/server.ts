/** The preview's web server: on loopback only, under a secret path, for the site's pages and pictures alone. */
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { readFile, realpath } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { decodePercent, extensionOf, sitePath } from "../generators/paths.ts";
import { toSitePath } from "../site/disk/scan.ts";
import type { Site, View } from "../site/site.ts";
import { type Rendered, renderPage } from "./page.ts";

const MEDIA = new Map(
  Object.entries({
    ...Object.fromEntries(
      ["png", "apng", "gif", "webp", "avif", "bmp", "jxl", "jpeg"].map((name) => [`.${name}`, `image/${name}`]),
    ),
    ...{ ".jpg": "image/jpeg", ".svg": "image/svg+xml", ".ico": "image/x-icon", ".pdf": "application/pdf" },
    ...{ ".mp4": "video/mp4", ".webm": "video/webm", ".mp3": "audio/mpeg", ".ogg": "audio/ogg" },
  }),
);

const SHELL = `<!doctype html><html><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Preview</title><link rel="stylesheet" href="style.css"><link rel="icon" href="data:,">
<main><header><h1></h1><p></p></header><article></article></main><script src="client.js"></script></html>`;

export interface Update {
  /** Absent if only the cursor has moved. */
  page?: Rendered;
  line: number;
}

export class PreviewServer {
  readonly #token = randomBytes(24).toString("hex");
  readonly #server = createServer((request, response) => {
    this.#answer(request, response).catch(() => response.writeHead(404).end());
  });
  readonly #browsers = new Set<ServerResponse>();
  #shown: { site: Site; text: string; page: Rendered; line: number } | undefined;

  get #origin(): string {
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  /** Gives the address to open. */
  async start(): Promise<string> {
    if (!this.#server.listening) await once(this.#server.listen(0, "127.0.0.1"), "listening");
    return `${this.#origin}/${this.#token}/`;
  }

  stop(): void {
    this.#server.close().closeAllConnections();
  }

  get watched(): boolean {
    return this.#browsers.size > 0;
  }

  show(site: Site, view: View, line: number): void {
    const old = this.#shown;
    const same = old?.site === site && old.page.path === view.page.path && old.text === view.lines.text;
    const page = same ? old.page : renderPage(site, view);
    this.#shown = { site, text: view.lines.text, page, line };
    for (const browser of this.#browsers) push(browser, { page: same ? undefined : page, line });
  }

  /** The rest of the path, if the request is for us and has the token. A foreign Host is a page that rebinds a name. */
  #admit({ headers, method, url = "" }: IncomingMessage): string | undefined {
    const [given, wanted] = [Buffer.from(url).subarray(0, this.#token.length + 2), Buffer.from(`/${this.#token}/`)];
    const ours = `http://${headers.host?.replace(/^localhost:/, "127.0.0.1:")}` === this.#origin;
    const admitted = method === "GET" && ours && given.length === wanted.length && timingSafeEqual(given, wanted);
    return admitted ? decodePercent(url.slice(wanted.length).replace(/\?.*/, "")) : undefined;
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const route = this.#admit(request);
    if (route === undefined || !this.#shown) return response.writeHead(403).end();
    const { site, page, line } = this.#shown;
    // Only our own script may run in the page, and none at all in anything else that is opened from it.
    const script = `http://${request.headers.host}/${this.#token}/client.js`;
    const policy = `default-src 'none'; script-src ${script}; style-src 'self' 'unsafe-inline'; img-src * data:; media-src *; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`;
    const head = (type: string) =>
      response.writeHead(200, {
        "content-type": type,
        "content-security-policy": route === "" ? policy : "sandbox; default-src 'none'; style-src 'unsafe-inline'",
        "x-content-type-options": "nosniff",
        "referrer-policy": "no-referrer",
        "cache-control": "no-cache",
      });
    const send = (type: string, body: string | Buffer): unknown => head(type).end(body);

    if (route === "") return send("text/html; charset=utf-8", SHELL);
    if (route === "client.js") return send("text/javascript", await readFile(join(__dirname, "preview-client.cjs")));
    if (route === "style.css") return send("text/css", await readFile(join(__dirname, "preview-style.css")));
    if (route === "events") {
      this.#browsers.add(head("text/event-stream").on("close", () => this.#browsers.delete(response)));
      return push(response, { page, line });
    }
    const path = sitePath(route.slice(route.indexOf("/") + 1));
    const view = route.startsWith("page/") && site.page(path) ? site.view(path) : undefined;
    if (view) return send("application/json", JSON.stringify(renderPage(site, view)));
    const type =
      route.startsWith("asset/") && site.source(path) ? MEDIA.get(extensionOf(path).toLowerCase()) : undefined;
    // A symbolic link with a picture's name could lead to any file of the user's.
    const file = type && (await realpath(join(site.root, path)));
    const safe = file && toSitePath(site.root, file) !== undefined && MEDIA.has(extensionOf(file).toLowerCase());
    return type && file && safe ? send(type, await readFile(file)) : response.writeHead(404).end();
  }
}

function push(browser: ServerResponse, update: Update): void {
  browser.write(`data: ${JSON.stringify(update)}\n\n`);
}
