/** An OpenAI-compatible embeddings endpoint, with its answers cached on disk by model and text. */
import { createHash } from "node:crypto";
import { appendFile, mkdir, readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { cut } from "../../base/cut.ts";
import { cacheFolder } from "../../site/disk/cache-folder.ts";
import { retryAfter } from "../retry-after.ts";

/** From the user's own settings, never from a site. */
export interface EndpointSettings {
  url: string;
  model: string;
  api_key?: string;
  timeout: number;
}

const [MOST_WAITS, LONGEST_WAIT_MILLISECONDS] = [6, 120_000];
/** A server that refuses a text shorter than this has another reason than its length. */
const SHORTEST = 32;
const LONGEST_REASON = 300;
const TOO_LONG =
  /too (long|large|many tokens)|context (length|size|window)|batch size|exceed|maximum.*(tokens|length)|less than \d+ tokens/i;

class Refusal extends Error {
  readonly isTooLong: boolean;

  constructor(status: number, reason: string) {
    super(`it answered with status ${status}${reason && `: ${reason}`}`);
    this.isTooLong = status === 413 || ([400, 422, 500].includes(status) && TOO_LONG.test(reason));
  }
}

/** Servers give it as `{ error: { message } }`, as `{ error }`, or as plain text. */
function reasonIn(body: string): string {
  let reason: unknown = body;
  try {
    const { error, message, detail } = JSON.parse(body);
    reason = error?.message ?? error ?? message ?? detail;
  } catch {
    reason = body.replace(/<[^<>]*>/g, " ");
  }
  return cut((typeof reason === "string" ? reason : body).replace(/[\s\p{Cc}]+/gu, " ").trim(), LONGEST_REASON);
}

function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("base64url").slice(0, 32);
}

function unit(vector: number[]): Float32Array {
  const length = Math.sqrt(vector.reduce((sum, each) => sum + each * each, 0)) || 1;
  return Float32Array.from(vector, (each) => each / length);
}

export class Endpoint {
  readonly #settings: EndpointSettings;
  /** A line for each text: its hash, a space, and its vector as 32-bit floats in base64. */
  readonly #file: string;
  #cache: Promise<Map<string, Float32Array>> | undefined;

  constructor(settings: EndpointSettings) {
    this.#settings = settings;
    this.#file = join(cacheFolder(), `embeddings-1-${hashOf(settings.model)}.txt`);
  }

  async #load(): Promise<Map<string, Float32Array>> {
    const lines = (await readFile(this.#file, "latin1").catch(() => "")).split("\n");
    // A line that was cut short lacks its closing mark.
    const entries = lines.filter((line) => line.endsWith(" .")).map((line) => line.split(" "));
    return new Map(
      entries.map(([hash = "", data = ""]) => [
        hash,
        new Float32Array(Uint8Array.from(Buffer.from(data, "base64")).buffer),
      ]),
    );
  }

  async #post(texts: string[]): Promise<Response> {
    const { url, model, api_key: key, timeout } = this.#settings;
    for (let waits = 0; ; waits++) {
      const response = await fetch(/\/embeddings\/?$/.test(url) ? url : `${url.replace(/\/$/, "")}/embeddings`, {
        method: "POST",
        headers: { "content-type": "application/json", ...(key && { authorization: `Bearer ${key}` }) },
        body: JSON.stringify({ model, input: texts }),
        redirect: "error",
        signal: AbortSignal.timeout(timeout),
      });
      if (response.ok) return response;
      const reason = reasonIn(await response.text());
      const wait = retryAfter(response.headers.get("retry-after")) ?? 500 * 2 ** waits;
      if (response.status !== 429 || waits === MOST_WAITS || wait > LONGEST_WAIT_MILLISECONDS)
        throw new Refusal(response.status, key ? reason.replaceAll(key, "…") : reason);
      await setTimeout(wait);
    }
  }

  /** Vectors of length 1, asked for whether they are cached or not. A text that is too long stands by its start. */
  async ask(texts: string[]): Promise<Float32Array[]> {
    try {
      return await this.#vectorsOf(texts);
    } catch (error) {
      const [first = "", ...others] = texts;
      if (!(error instanceof Refusal && error.isTooLong) || (others.length === 0 && first.length < SHORTEST))
        throw error;
      if (others.length === 0) return this.ask([cut(first, Math.floor(first.length * 0.7))]);
      // The server does not say which text it was.
      const half = Math.ceil(texts.length / 2);
      return [...(await this.ask(texts.slice(0, half))), ...(await this.ask(texts.slice(half)))];
    }
  }

  async #vectorsOf(texts: string[]): Promise<Float32Array[]> {
    const response = await this.#post(texts);
    const { data } = (await response.json()) as { data?: { index?: number; embedding?: number[] }[] };
    const vectors = data
      ?.toSorted((one, other) => (one.index ?? 0) - (other.index ?? 0))
      .map(({ embedding }) => embedding);
    if (vectors?.length === texts.length && vectors.every((each) => Array.isArray(each))) return vectors.map(unit);
    throw new Error("its answer does not hold a vector for each text");
  }

  async embed(texts: string[]): Promise<Float32Array[]> {
    this.#cache ??= this.#load();
    const cache = await this.#cache;
    const missing = [...new Set(texts)].filter((text) => !cache.has(hashOf(text)));
    if (missing.length > 0) {
      const lines = (await this.ask(missing)).map((vector, at) => {
        const hash = hashOf(missing[at] ?? "");
        cache.set(hash, vector);
        return `\n${hash} ${Buffer.from(vector.buffer).toString("base64")} .`;
      });
      await mkdir(dirname(this.#file), { recursive: true });
      await appendFile(this.#file, lines.join(""));
    }
    return texts.flatMap((text) => cache.get(hashOf(text)) ?? []);
  }
}
