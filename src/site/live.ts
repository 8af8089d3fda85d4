/** An index that stays current: it follows the disk, the site's settings and the writer's unsaved buffers. */
import { join } from "node:path";
import { below, type SitePath } from "../generators/paths.ts";
import { BlogError, messageOf } from "../markup/errors.ts";
import { covers, openSetup, type Setup } from "./detect.ts";
import { isFile } from "./disk.ts";
import { savedText, scanSite, updateInSlices } from "./load.ts";
import { SettingsFiles } from "./settings-files.ts";
import { Site } from "./site.ts";
import { checksumOf, parseSource, readSource, type Source } from "./source.ts";
import { type Watch, watchFiles } from "./watcher.ts";

export interface Listener {
  /** The index, its readiness or its progress has changed. */
  changed(): void;
  warn(message: string): void;
}

/** Long enough for a save by delete and create to look like one change. */
const GATHER_MILLISECONDS = 25;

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
  readonly #touched = new Set<SitePath>();
  /** What the model in force has read, and what the last attempt at a new one did. */
  #files: SettingsFiles;
  #attempt: SettingsFiles;
  #work: Promise<void> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;
  #unwatch: (() => Promise<void>) | undefined;
  #watchFailed = false;
  #closed = false;

  constructor(root: string, listener: Listener, watch: Watch = watchFiles) {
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
    if (this.site) return this.site;
    throw this.problem ?? new BlogError(`${this.root} could not be indexed`);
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
    for (const path of paths) if (!this.#unsaved.has(path)) this.#touch(path);
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await this.#unwatch?.();
  }

  #read(site: Site, path: SitePath): Source | undefined {
    if (!covers(site.setup, path)) return undefined;
    const known = site.source(path);
    const text = this.#unsaved.get(path);
    if (text !== undefined) return known?.checksum === checksumOf(text) ? known : parseSource(site.model, path, text);
    return isFile(join(this.root, path)) ? readSource(this.root, site.model, path, known) : undefined;
  }

  #touch(path: SitePath): void {
    this.#touched.add(path);
    this.#timer ??= setTimeout(() => this.#flush(), GATHER_MILLISECONDS);
  }

  #flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#touched.size > 0) this.#work = this.#guard(this.#work.then(() => this.#absorb()));
  }

  #guard(work: Promise<void>): Promise<void> {
    return work.catch((error) => this.#listener.warn(`${this.root}: indexing failed: ${messageOf(error)}`));
  }

  async #absorb(): Promise<void> {
    const paths = [...this.#touched];
    this.#touched.clear();
    if (this.#closed) return;
    if (this.#attempt.outdated(paths) || (!this.problem && this.#files.outdated(paths))) await this.#load();
    const { site } = this;
    if (!site) return;
    const { version } = site;
    const affected = new Set(paths.flatMap((path) => [path, ...site.paths(path)]));
    await updateInSlices(
      site,
      [...affected],
      (path) => this.#read(site, path),
      () => !this.#closed,
    );
    if (site.version !== version) this.#listener.changed();
  }

  #open(): Setup | undefined {
    this.#attempt = new SettingsFiles(this.root);
    try {
      const setup = openSetup(this.root, this.#attempt);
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
      const paths = await scanSite(setup);
      const read = (path: SitePath): Source | undefined =>
        this.#unsaved.has(path) ? this.#read(site, path) : readSource(this.root, setup.model, path, site.source(path));
      await updateInSlices(site, paths, read, (done) => {
        this.progress = { done, total: paths.length };
        if (!this.ready) this.#listener.changed();
        return !this.#closed;
      });
      site.update([...this.#unsaved.keys()].map((path) => [path, this.#read(site, path)]));
      this.site = site;
      this.ready = true;
    }
    await this.#unwatch?.();
    if (this.#closed) return;
    this.#listener.changed();
    this.#startWatching(since);
  }

  #startWatching(since: number): void {
    const setup = this.site?.setup;
    this.#unwatch = this.#watch({
      root: this.root,
      since,
      wanted: (path) =>
        (setup !== undefined &&
          (covers(setup, path) || setup.model.folders.some((folder) => below(path, folder) !== undefined))) ||
        this.#files.concerns(path) ||
        this.#attempt.concerns(path),
      changed: (path) => this.#touch(path),
      ready: (seen) => {
        // Whatever came or went between the scan and now.
        for (const path of this.site?.paths() ?? []) if (!seen.delete(path)) this.#touch(path);
        for (const path of seen) this.#touch(path);
      },
      failed: (message) => {
        if (!this.#watchFailed) this.#listener.warn(message);
        this.#watchFailed = true;
      },
    });
  }
}
