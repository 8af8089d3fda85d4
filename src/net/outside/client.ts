/** Asking other sites whether an address works, politely and within bounds. */
import { setTimeout } from "node:timers/promises";
import pLimit from "p-limit";
import type { Dispatcher } from "undici";
import { version } from "../../../package.json";
import { codeOf, messageOf } from "../../base/errors.ts";
import { undiciLibrary } from "../../base/libraries.ts";
import { memoize } from "../../base/memoize.ts";
import type { Outcome } from "../../features/links/outcome.ts";
import { retryAfter } from "../retry-after.ts";
import { asLookup, PrivateAddress, publicAddresses, type Resolver, refuseByName, systemResolver } from "./guard.ts";

export interface ClientSettings {
  allowPrivate: boolean;
  /** For each request, in milliseconds. */
  timeout: number;
  signal: AbortSignal;
  resolver?: Resolver;
}

/** `unreached` may be the fault of this machine's own network. */
export type Result = Outcome | { kind: "private" } | { kind: "unreached"; why: string };

interface Reply {
  status: number;
  location?: string;
}

const [AT_ONCE, AT_ONCE_FOR_A_HOST] = [16, 2];
const [MOST_REDIRECTS, MOST_WAITS, LONGEST_WAIT_MILLISECONDS] = [10, 2, 30_000];
const HEADERS = { "user-agent": `blog.nvim/${version} (link check)`, accept: "*/*" };
const UNREACHED: Record<string, string> = {
  ENOTFOUND: "the host's name is not known",
  EAI_AGAIN: "the host's name could not be looked up",
  ENETUNREACH: "there is no route to it",
  EHOSTUNREACH: "there is no route to it",
  ENETDOWN: "the network is down",
};

function proxyHosts(): string[] {
  const names = ["http_proxy", "HTTP_PROXY", "https_proxy", "HTTPS_PROXY"];
  return names.flatMap((name) => URL.parse(process.env[name] ?? "")?.hostname ?? []);
}

function isTimeout(error: unknown): boolean {
  return (error instanceof Error && error.name === "TimeoutError") || /TIME(D?)OUT/.test(codeOf(error) ?? "");
}

function failureOf(error: unknown): Result {
  if (error instanceof PrivateAddress) return { kind: "private" };
  const code = codeOf(error) ?? "";
  if (code === "ECONNREFUSED" && proxyHosts().length > 0)
    return { kind: "unreached", why: "the connection was refused" };
  if (code in UNREACHED) return { kind: "unreached", why: UNREACHED[code] ?? code };
  const why = code === "ECONNREFUSED" ? "the connection was refused" : messageOf(error).split("\n")[0] || code;
  return { kind: "unsure", why: isTimeout(error) ? "it did not answer in time" : why };
}

export class Client {
  readonly #settings: ClientSettings;
  readonly #resolve: Resolver;
  readonly #agent: Dispatcher;
  readonly #limit = pLimit(AT_ONCE);
  /** Nothing is asked of a host before `notBefore`. */
  readonly #hosts = memoize(() => ({ limit: pLimit(AT_ONCE_FOR_A_HOST), notBefore: 0, status: 0 }));

  constructor(settings: ClientSettings) {
    const { allowPrivate, timeout, resolver = systemResolver } = settings;
    this.#settings = settings;
    this.#resolve = allowPrivate ? resolver : (host) => publicAddresses(host, resolver);
    // The proxy is the user's own, wherever it is.
    const lookup = asLookup((host) => (proxyHosts().includes(host) ? resolver(host) : this.#resolve(host)));
    this.#agent = new (undiciLibrary().EnvHttpProxyAgent)({ connect: { lookup, timeout }, proxyTunnel: false });
  }

  close(): Promise<void> {
    return this.#agent.destroy();
  }

  async #guard({ hostname }: URL): Promise<void> {
    if (this.#settings.allowPrivate) return;
    refuseByName(hostname);
    // A proxy looks the name up itself, and may know names that this machine does not.
    if (proxyHosts().length > 0)
      await this.#resolve(hostname).catch((error) => {
        if (error instanceof PrivateAddress) throw error;
      });
  }

  /** No body is ever read. */
  async #send(url: URL, method: "HEAD" | "GET") {
    const { timeout, signal: cancelled } = this.#settings;
    cancelled.throwIfAborted();
    await this.#guard(url);
    const signal = AbortSignal.any([cancelled, AbortSignal.timeout(timeout)]);
    const { statusCode, headers, body } = await undiciLibrary().request(url, {
      method,
      headers: HEADERS,
      dispatcher: this.#agent,
      signal,
    });
    body.on("error", () => {}).destroy();
    return { status: statusCode, location: [headers.location].flat()[0], wait: [headers["retry-after"]].flat()[0] };
  }

  #sendInTurn(url: URL, method: "HEAD" | "GET"): Promise<Reply> {
    const host = this.#hosts(url.host);
    return host.limit(async () => {
      for (let waits = 0; ; waits++) {
        const pause = host.notBefore - Date.now();
        if (pause > LONGEST_WAIT_MILLISECONDS) return { status: host.status };
        if (pause > 0) await setTimeout(pause, undefined, { signal: this.#settings.signal });
        const reply = await this.#limit(() => this.#send(url, method));
        const wait = [429, 503].includes(reply.status) ? retryAfter(reply.wait) : undefined;
        if (wait !== undefined) Object.assign(host, { notBefore: Date.now() + wait, status: reply.status });
        if (wait === undefined || waits === MOST_WAITS) return reply;
      }
    });
  }

  /** Many servers answer HEAD wrongly, or drop the connection. */
  async #ask(url: URL): Promise<Reply> {
    try {
      const reply = await this.#sendInTurn(url, "HEAD");
      if (reply.status < 400 || reply.status === 429) return reply;
    } catch (error) {
      if (isTimeout(error) || failureOf(error).kind !== "unsure") throw error;
    }
    return this.#sendInTurn(url, "GET");
  }

  async #follow(address: string): Promise<Outcome> {
    let [url, moved, isPermanent] = [new URL(address), new URL(address), true];
    for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
      const { status, location } = await this.#ask(url);
      if (status === 404 || status === 410) return { kind: "dead", status };
      if (status >= 200 && status < 300) {
        // A site that has lost a page often leads to its home instead.
        const isLost = moved.pathname === "/" && !/^\/(index\.\w+)?$/.test(new URL(address).pathname);
        if (isLost) return { kind: "unsure", why: `it leads to the home page, ${moved}` };
        return moved.href === address ? { kind: "fine" } : { kind: "moved", to: moved.href };
      }
      const next = status >= 300 && status < 400 && location ? URL.parse(location, url.href) : null;
      if (!next || !/^https?:$/.test(next.protocol)) return { kind: "unsure", why: `status ${status}` };
      url = Object.assign(next, { username: "", password: "" });
      isPermanent &&= status === 301 || status === 308;
      if (isPermanent) moved = url;
    }
    return { kind: "unsure", why: "too many redirects" };
  }

  check(address: string): Promise<Result> {
    return this.#follow(address).catch(failureOf);
  }
}
