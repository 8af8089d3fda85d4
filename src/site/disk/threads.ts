/** Threads that parse files while this one takes in what they send. */
import { on } from "node:events";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { SitePath } from "../../generators/paths.ts";
import type { Setup } from "../setup.ts";
import type { Records } from "./records.ts";

/** With more, the main thread cannot take in what they send. */
const MOST_THREADS = 2;

export class ReaderThreads {
  readonly #setup: Setup;
  readonly #threads: { worker: Worker; messages: AsyncIterator<[Records]> }[] = [];

  constructor(setup: Setup) {
    this.#setup = setup;
  }

  /** Unless there is no core for another. */
  startOne(): void {
    if (this.#threads.length >= Math.min(MOST_THREADS, availableParallelism() - 1)) return;
    const { root, cache } = this.#setup;
    const worker = new Worker(join(__dirname, "reader.cjs"), { workerData: { root, settings: cache?.settings } });
    const messages = on(worker, "message", { close: ["exit"] }) as AsyncIterator<[Records]>;
    this.#threads.push({ worker: worker.on("error", () => {}), messages });
  }

  /** They take turns. */
  share(batches: SitePath[][]): void {
    for (const [nth, { worker }] of this.#threads.entries())
      worker.postMessage(batches.filter((_batch, at) => at % this.#threads.length === nth));
  }

  /** To be asked for each batch in order. Undefined if there is no thread, or its thread has failed. */
  async records(batch: number): Promise<Records | undefined> {
    const message = await this.#threads[batch % this.#threads.length]?.messages.next().catch(() => undefined);
    return message?.value?.[0];
  }

  stop(): void {
    for (const { worker } of this.#threads) void worker.terminate();
  }
}
