/** An index that stays current: it follows the disk, the site's settings and the writer's unsaved buffers. */

import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { BlogError, messageOf } from "../../base/errors.ts";
import { inSlices } from "../../base/slices.ts";
import { below, folderOf, type SitePath } from "../../generators/paths.ts";
import { openBuild } from "../disk/build.ts";
import { openCachedSetup } from "../disk/detect.ts";
import { dependenciesFirst } from "../disk/inventory.ts";
import { isFile } from "../disk/read.ts";
import { readSource, savedText } from "../disk/read-source.ts";
import { readSite } from "../disk/readers.ts";
import { SettingsFiles } from "../disk/settings-files.ts";
import { takeIn } from "../learn/early.ts";
import { learn } from "../learn/index.ts";
import { covers, type Setup } from "../setup.ts";
import { Site } from "../site.ts";
import { checksumOf, parseSource, type Source } from "../source.ts";
import { Backlog } from "./backlog.ts";
import type { Watch } from "./watch.ts";

/** A folder that never rests would have the watch start anew for ever. */
const MOST_FRESH_STARTS = 5;

const PROGRESS_MILLISECONDS = 100;

/** Learning waits for saves, and for a build's writing, to pause this long. */
const LEARN_MILLISECONDS = 300;

export interface Listener {
  /** The index, its readiness or its progress has changed. */
  changed(): void;
  warn(message: string): void;
}

export class LiveSite {
  readonly root: string;
  /** Undefined only if the settings have never been readable. While `ready` is false it holds part of the site. */
  site: Site | undefined;
  ready = false;
  progress = { done: 0, total: 0 };
  /** What is wrong with the settings now. The last good ones stay in force. */
  problem: BlogError | undefined;

  readonly #listener: Listener;
  readonly #watch: Watch;
  readonly #unsaved = new Map<SitePath, string>();
  readonly #backlog = new Backlog({
    gathered: () => this.#flush(),
    calmed: () => this.#calm(),
    doubted: (since) => this.#enqueue(() => this.#watchAnew(since)),
  });
  /** How many storms are still being taken in. What the index derives from its pages is that much behind. */
  #behind = 0;
  /** What the model in force has read, and what the last attempt at a new one did. */
  #files: SettingsFiles;
  #attempt: SettingsFiles;
  #work: Promise<void> = Promise.resolve();
  #unwatch: (() => Promise<void>) | undefined;
  #watchFailed = false;
  /** How many watches running were disturbed as they began. */
  #disturbances = 0;
  #closed = false;
  #relearning: NodeJS.Timeout | undefined;

  constructor(root: string, listener: Listener, watch: Watch) {
    this.root = root;
    this.#listener = listener;
    this.#watch = watch;
    this.#files = this.#attempt = new SettingsFiles(root);
    // The first load starts at once, so that `site` exists when the constructor returns.
    this.#work = this.#guard(this.#load());
  }

  /** The whole index, once every change that is known by now is in it. */
  async settled(): Promise<Site> {
    this.#flush();
    await this.#work;
    this.site?.rederive();
    if (this.site) return this.site;
    throw this.problem ?? new BlogError(`${this.root} could not be indexed`);
  }

  /** As `settled`, but for a question that typing waits on: it does not wait out a checkout. */
  async current(): Promise<Site> {
    return this.ready && this.site && this.busy ? this.site : this.settled();
  }

  /** As `settled`, and with the build and the links as they are now taken into account. */
  async relearned(): Promise<Site> {
    const site = await this.settled();
    await this.#learn(site);
    return site;
  }

  get busy(): boolean {
    return this.#behind > 0 || this.#backlog.storming;
  }

  /** Lays a buffer's unsaved text over its file. Without `text`, the file counts again. */
  overlay(path: SitePath, text: string | undefined): void {
    if (text === undefined) this.#unsaved.delete(path);
    else this.#unsaved.set(path, text);
    this.refresh([path]);
  }

  /** Takes in changes that are known without the watcher: a save, or a plan of ours. */
  refresh(paths: SitePath[]): void {
    const { site } = this;
    const version = site?.version;
    site?.update(paths.map((path) => [path, this.#read(site, path)]));
    if (site?.version !== version) this.#listener.changed();
    // They may be settings, or be missed by a load that is under way.
    const saved = paths.filter((path) => !this.#unsaved.has(path));
    if (saved.length > 0) this.#backlog.add({ paths: saved });
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#backlog.close();
    clearTimeout(this.#relearning);
    await this.#unwatch?.();
  }

  #read(site: Site, path: SitePath): Source | undefined {
    if (!covers(site.setup, path)) return undefined;
    const known = site.source(path);
    const text = this.#unsaved.get(path);
    if (text !== undefined) return known?.checksum === checksumOf(text) ? known : parseSource(site.model, path, text);
    return isFile(join(this.root, path)) ? readSource(this.root, site.model, path, known) : undefined;
  }

  async #learn(site: Site): Promise<void> {
    const saved = (path: SitePath) =>
      (this.#unsaved.has(path) ? readSource(this.root, site.model, path) : site.source(path))?.packed;
    const learned = await learn(site, openBuild(site.setup), saved);
    // With no rule and no build, then or now, nothing would change.
    if (![learned, site.learned].some(({ rules, build }) => rules.size > 0 || build)) return;
    site.adopt(learned);
    if (site === this.site) this.#listener.changed();
  }

  /** Outside the queue of work, so that no question waits for it. */
  #learnSoon(): void {
    clearTimeout(this.#relearning);
    this.#relearning = setTimeout(() => {
      if (this.site && !this.busy) void this.#guard(this.#learn(this.site));
      else if (this.site) this.#learnSoon();
    }, LEARN_MILLISECONDS);
  }

  #flush(): void {
    if (!this.#backlog.isEmpty) this.#enqueue(() => this.#absorb());
  }

  #calm(): void {
    this.#behind++;
    this.#flush();
    this.#enqueue(async () => {
      const { site } = this;
      try {
        // What was needed before will be needed again, and the next keystroke should not be the one to make it.
        await inSlices(site?.rederive() ?? [], (compute) => void site?.derived(compute));
      } finally {
        this.#behind--;
        this.#listener.changed();
      }
    });
  }

  #enqueue(step: () => void | Promise<void>): void {
    this.#work = this.#guard(this.#work.then(step));
  }

  #guard(work: Promise<void>): Promise<void> {
    return work.catch((error) => {
      const isRefusal = error instanceof BlogError;
      if (isRefusal) this.problem = error;
      // Half an index would call sound links broken.
      if (!this.ready) this.site = undefined;
      this.#listener.warn(isRefusal ? error.message : `${this.root}: indexing failed: ${messageOf(error)}`);
    });
  }

  async #absorb(): Promise<void> {
    const paths = this.#backlog.take();
    if (this.#closed) return;
    if (this.#attempt.outdated(paths) || (!this.problem && this.#files.outdated(paths))) await this.#load();
    const { site } = this;
    if (!site) return;
    const { version } = site;
    const affected = new Set(paths.flatMap((path) => [path, ...site.paths(path)]));
    // Files that others depend on come first, or each would have its neighbours placed again.
    await inSlices(dependenciesFirst(site.model, affected), (path) => {
      site.update([[path, this.#read(site, path)]], this.busy ? "keep" : "drop");
      return !this.#closed;
    });
    if (site.version !== version) this.#listener.changed();
    if (paths.length > 0 && !this.#closed) this.#learnSoon();
  }

  #open(): Setup | undefined {
    this.#attempt = new SettingsFiles(this.root);
    try {
      const setup = openCachedSetup(this.root, this.#attempt);
      this.#files = this.#attempt;
      this.problem = undefined;
      for (const { message } of setup.settings.unknown) this.#listener.warn(message);
      return setup;
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      const kept = this.site ? " (the last good settings stay in force)" : "";
      if (error.message !== this.problem?.message) this.#listener.warn(error.message + kept);
      this.problem = error;
      return undefined;
    }
  }

  /** An earlier index keeps answering until its successor is whole. */
  async #load(): Promise<void> {
    const since = Date.now();
    const setup = this.#open();
    if (setup) {
      const site = new Site(setup, (path) => this.#unsaved.get(path) ?? savedText(this.root, path));
      this.site ??= site;
      const { total, batches } = await readSite(setup);
      this.progress = { done: 0, total };
      let told = 0;
      for await (const changes of batches) {
        const saved = changes.filter(([path]) => !this.#unsaved.has(path));
        await takeIn(site, saved, () => this.#learn(site));
        this.progress.done += changes.length;
        if (!this.ready && performance.now() - told > PROGRESS_MILLISECONDS) {
          told = performance.now();
          this.#listener.changed();
        }
        if (this.#closed) break;
        await setImmediate();
      }
      site.update([...this.#unsaved.keys()].map((path) => [path, this.#read(site, path)]));
      await this.#learn(site);
      this.site = site;
      this.ready = true;
    }
    await this.#watchAnew(since);
  }

  async #watchAnew(since: number): Promise<void> {
    await this.#unwatch?.();
    if (this.#closed) return;
    this.#listener.changed();
    const setup = this.site?.setup;
    const wanted = (path: SitePath): boolean =>
      (setup !== undefined &&
        (covers(setup, path) || setup.model.folders.some((folder) => below(path, folder) !== undefined))) ||
      // Every build writes something at its top.
      setup?.model.output.some(
        (folder) => folder === path || (folder === folderOf(path) && /\.(html|xml)$/.test(path)),
      ) ||
      this.#files.concerns(path) ||
      this.#attempt.concerns(path);
    this.#unwatch = this.#watch({
      root: this.root,
      since,
      folders: new Set(this.site?.paths().map(folderOf)),
      enters: wanted,
      noticed: (activity) => this.#backlog.add({ ...activity, paths: activity.paths.filter(wanted) }),
      ready: (paths, disturbed) => {
        // Whatever came or went between the scan and now.
        const seen = new Set(paths);
        const gone = this.site?.paths().filter((path) => !seen.delete(path)) ?? [];
        this.#backlog.add({ paths: gone.concat([...seen].filter(wanted)) });
        this.#disturbances = disturbed ? this.#disturbances + 1 : 0;
        if (disturbed && this.#disturbances <= MOST_FRESH_STARTS) this.#backlog.doubt(since);
      },
      failed: (message) => {
        if (!this.#watchFailed) this.#listener.warn(message);
        this.#watchFailed = true;
      },
    });
  }
}
