/** An OpenAI-compatible embeddings endpoint, with its answers cached on disk by model and text. */
import { createHash } from "node:crypto";
import { appendFile, mkdir, readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

/** From the user's own Neovim settings, never from a site. */
export interface EndpointSettings {
  url: string;
  model: string;
  api_key?: string;
  timeout: number;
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
    const folder = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), ".cache");
    this.#file = join(folder, "blog.nvim", `embeddings-1-${hashOf(settings.model)}.txt`);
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

  /** Vectors of length 1, asked for whether they are cached or not. */
  async ask(texts: string[], timeout = this.#settings.timeout): Promise<Float32Array[]> {
    const { url, model, api_key: key } = this.#settings;
    const response = await fetch(/\/embeddings\/?$/.test(url) ? url : `${url.replace(/\/$/, "")}/embeddings`, {
      method: "POST",
      headers: { "content-type": "application/json", ...(key && { authorization: `Bearer ${key}` }) },
      body: JSON.stringify({ model, input: texts }),
      redirect: "error",
      signal: AbortSignal.timeout(timeout),
    });
    if (!response.ok) throw new Error(`it answered with status ${response.status}`);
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
