/** What a live index asks of a watcher. */

import { codeOf, messageOf } from "../../base/errors.ts";
import type { SitePath } from "../../generators/paths.ts";

/** What a watcher has noticed since it last told. */
export interface Activity {
  /** Something may have happened at these. It is the listener's job to look. */
  paths: SitePath[];
  /** The name in each event that the system has reported. These run far ahead of `paths`. */
  events: string[];
  folderRemoved: boolean;
}

export interface WatchRequest {
  root: string;
  /** Folders to enter without asking. */
  folders: Set<SitePath>;
  /** Whether to enter another folder. Every file in a folder that is entered is reported. */
  enters(path: SitePath): boolean;
  /** Files changed after this time, in milliseconds, may have been read before they changed. */
  since: number;
  noticed(activity: Activity): void;
  /** Everything is watched now; `seen` are the files that were there; if it was `disturbed`, some may be missing. */
  ready(seen: SitePath[], disturbed: boolean): void;
  /** Called with a sentence for the user. */
  failed(message: string): void;
}

/** Returns the function that stops the watch. */
export type Watch = (request: WatchRequest) => () => Promise<void>;

const REMEDIES: Record<string, string> = {
  ENOSPC: "the system's limit on watches is used up; raise it with `sysctl fs.inotify.max_user_watches=524288`",
  EMFILE: "too many files are open; raise `ulimit -n`, or on Linux `sysctl fs.inotify.max_user_instances=1024`",
};

export function describeFailure(root: string, error: unknown): string {
  const cause = REMEDIES[codeOf(error) ?? ""] ?? messageOf(error);
  return `Cannot watch all of ${root}: ${cause}. Saves still update the index; :BlogRestart picks up other changes.`;
}
