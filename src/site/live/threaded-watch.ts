/**
 * A watch that runs in a thread of its own. Node takes in all queued events of the file system at one go, so on the
 * thread that answers, a checkout would hold every request up.
 */
import { Worker } from "node:worker_threads";
import type { SitePath } from "../../generators/paths.ts";
import { type Activity, describeFailure, type Watch, type WatchRequest } from "./watch.ts";

export interface Orders extends Pick<WatchRequest, "root" | "since" | "folders"> {
  /** Shared memory, for the answer to `enters`, on which the thread waits. */
  verdict: Int32Array;
}

export const VERDICTS = { pending: 0, yes: 1, no: 2 };

export type News =
  | { kind: "enters"; path: SitePath }
  | { kind: "noticed"; activity: Activity }
  | { kind: "ready"; paths: SitePath[]; disturbed: boolean }
  | { kind: "failed"; message: string };

/** `program` is the built watcher-thread.ts. */
export function watchInThread(program: string): Watch {
  return ({ root, since, folders, enters, noticed, ready, failed }) => {
    const workerData: Orders = { root, since, folders, verdict: new Int32Array(new SharedArrayBuffer(4)) };
    // A larger young heap would be no quicker, and takes up to 40 MB more.
    const worker = new Worker(program, { workerData, resourceLimits: { maxYoungGenerationSizeMb: 3 } });
    worker.on("error", (error) => failed(describeFailure(root, error)));
    worker.on("message", (news: News) => {
      switch (news.kind) {
        case "enters":
          Atomics.store(workerData.verdict, 0, enters(news.path) ? VERDICTS.yes : VERDICTS.no);
          return Atomics.notify(workerData.verdict, 0);
        case "noticed":
          return noticed(news.activity);
        case "ready":
          return ready(news.paths, news.disturbed);
        case "failed":
          return failed(news.message);
      }
    });
    return async () => void (await worker.terminate());
  };
}
