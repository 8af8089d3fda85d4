/** The host's state, and what it tells Neovim unasked: each site's status and each buffer's diagnostics. */

import { messageOf } from "../base/errors.ts";
import { Journal } from "../edits/journal.ts";
import { guessedFolders } from "../features/addresses/guesses.ts";
import { diagnose } from "../features/diagnostics/index.ts";
import { AnswerFile } from "../net/outside/answers.ts";
import type { LiveSite } from "../site/live/index.ts";
import type { Site } from "../site/site.ts";
import type { Editor, Handler } from "./editor.ts";
import { keepHeapSmall } from "./heap.ts";
import type { OpenBuffer } from "./open-buffer.ts";
import { Sites } from "./sites.ts";

/** Lets a completion request that follows a buffer's text be answered before that text is checked. */
const REPORT_MILLISECONDS = 3;

export class Workspace {
  readonly editor: Editor;
  readonly sites: Sites;
  readonly buffers = new Map<number, OpenBuffer>();
  allowPrivate = false;
  readonly #answerFiles = { any: new AnswerFile(true), public: new AnswerFile(false) };
  /** What was last sent about each thing, to send only news. */
  readonly #told = new WeakMap<object, Map<Handler, string>>();
  readonly #greeted = new WeakSet<LiveSite>();
  readonly #waiting: (() => void)[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(editor: Editor) {
    this.editor = editor;
    this.sites = new Sites(
      { changed: () => this.changed(), warn: (message) => editor.notify(message, "warn") },
      (root) => this.#offerRecovery(root),
    );
  }

  /** What other sites have answered. */
  get answers(): AnswerFile {
    return this.#answerFiles[this.allowPrivate ? "any" : "public"];
  }

  #offerRecovery(root: string): void {
    try {
      const summary = new Journal(root).interrupted()?.summary;
      if (summary !== undefined) this.editor.send("commands.changes.offer_recovery", root, summary);
    } catch (error) {
      this.editor.notify(messageOf(error), "warn");
    }
  }

  /** Resolves soon after any site or buffer next changes. */
  nextChange(): Promise<void> {
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  changed(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.reportStatus();
      this.#reportDiagnostics();
      for (const resolve of this.#waiting.splice(0)) resolve();
    }, REPORT_MILLISECONDS);
  }

  reportStatus(): void {
    for (const [buf, buffer] of this.buffers) {
      this.#tell(buffer, "host.buffers.placed", {
        buf,
        root: buffer.live.root,
        page: buffer.view() !== undefined,
        readable: buffer.readable() !== undefined,
      });
    }
    for (const live of this.sites.all()) {
      const { root, ready, site, progress } = live;
      const percent = ready ? 100 : Math.floor((100 * progress.done) / (progress.total || 1));
      const status = { root, ready, percent, generator: site?.setup.generator, pages: site?.pageCount ?? 0 };
      this.#tell(live, "host.status.update", status);
      if (ready && site && !this.#greeted.has(live)) this.#greet(live, site);
    }
  }

  /** Short enough for one line of the screen. `:checkhealth` has the rest. */
  #greet(live: LiveSite, site: Site): void {
    this.#greeted.add(live);
    keepHeapSmall();
    if (guessedFolders(site).length > 0)
      this.editor.notify("addresses are unknown here; teach one with :BlogLearn URL", "warn");
  }

  #reportDiagnostics(): void {
    for (const [buf, buffer] of this.buffers) {
      // In the middle of a checkout, a link may be broken for a moment.
      const { site, ready, busy } = buffer.live;
      if (!site || !ready || busy) continue;
      const view = buffer.readable();
      const inBytes =
        view &&
        diagnose(site, view, this.answers.read()).map((each) => ({
          ...each,
          range: view.lines.rangeToBytes(each.range),
        }));
      this.#tell(buffer, "commands.diagnostics.show", { buf, tick: buffer.tick, diagnostics: inBytes ?? [] });
    }
  }

  #tell(subject: object, handler: Handler, news: unknown): void {
    const told = this.#told.get(subject) ?? new Map<Handler, string>();
    const spelled = JSON.stringify(news);
    if (told.get(handler) !== spelled) this.editor.send(handler, news);
    this.#told.set(subject, told.set(handler, spelled));
  }
}
