/** The index: every file of one site, and what each publishes. It is told of changes and reads no disk itself. */

import { isDeepStrictEqual } from "node:util";
import { linkStylesOf } from "../generators/common/links.ts";
import type { SitePath } from "../generators/paths.ts";
import type { LinkStyle, Page, Placement, SiteModel } from "../generators/types.ts";
import { Lines } from "../markup/lines.ts";
import type { Summary } from "../markup/packed.ts";
import type { Data, Document } from "../markup/types.ts";
import type { AddressBook } from "./addresses.ts";
import { type Derivation, Derived } from "./derived.ts";
import { Files } from "./files.ts";
import type { Learned } from "./learn/rule.ts";
import { Placements } from "./placements.ts";
import { covers, type Setup } from "./setup.ts";
import { checksumOf, documentOf, parseSource, type Source } from "./source.ts";

/** A page together with its text. The index keeps no text, so positions come from here. */
export interface View {
  page: Page;
  document: Document;
  lines: Lines;
  source: Source;
}

/** A path with no source has gone. */
export type Change = [path: SitePath, source: Source | undefined];

function slotsOf(source: Source | undefined): string | undefined {
  return source?.packed?.slotted.map(({ slot, href }) => `${slot} ${href}`).join();
}

export class Site {
  readonly setup: Setup;
  readonly root: string;
  readonly model: SiteModel;
  readonly linkStyles: LinkStyle[];
  readonly addresses: AddressBook;
  /** Goes up with every change to any file. */
  version = 0;
  learned: Learned = { rules: new Map(), counts: new Map(), build: undefined };

  readonly #readText: (path: SitePath) => string | undefined;
  readonly #files = new Files();
  readonly #placements: Placements;
  readonly #derived = new Derived<Site>(this);
  #supposedTexts: ReadonlyMap<SitePath, string> = new Map();

  /** `readText` gives a file's text as the writer has it, saved or not. */
  constructor(setup: Setup, readText: (path: SitePath) => string | undefined) {
    this.setup = setup;
    this.root = setup.root;
    this.model = setup.model;
    this.linkStyles = linkStylesOf(setup.model);
    this.#placements = new Placements(setup.model, this.#files, () => this.#derived.placementChanged());
    this.addresses = this.#placements.addresses;
    this.#readText = readText;
  }

  /**
   * Returns the files that it had before, and whose addresses are now others. In the middle of many changes, what was
   * derived may be kept until `rederive`: a list that is a moment old serves typing better than a wait.
   */
  update(changes: Iterable<Change>, derived: "drop" | "keep" = "drop"): SitePath[] {
    this.#derived.isHeld = derived === "keep";
    for (const [path, source] of changes) {
      const old = this.#files.get(path);
      if (source === old || (old && source && !old.packed && !source.packed)) continue;
      this.version++;
      this.#files.set(path, source);
      this.#placements.invalidate(path);
      if (slotsOf(old) !== slotsOf(source)) this.#derived.slotsChanged();
      if (old && source && isDeepStrictEqual(old.packed?.frontmatter.data, source.packed?.frontmatter.data)) continue;
      this.#derived.fieldsChanged();
      this.#placements.invalidateDependents(path, (source ?? old)?.packed !== undefined);
    }
    return this.#placements.settle();
  }

  /** Puts newly learned rules in force. */
  adopt(learned: Learned): void {
    this.learned = learned;
    this.#derived.isHeld = false;
    this.version++;
    this.#placements.adopt(learned.rules);
  }

  /** Lets `look` see the index as these changes and `texts` would leave it, and the files whose addresses they would alter. */
  supposing<Result>(
    changes: Change[],
    look: (readdressed: SitePath[]) => Result,
    texts?: Map<SitePath, string>,
  ): Result {
    const back = changes.map(([path]): Change => [path, this.#files.get(path)]);
    const earlier = this.#supposedTexts;
    this.#derived.suppositions++;
    if (texts) this.#supposedTexts = new Map([...earlier, ...texts]);
    try {
      return look(this.update(changes));
    } finally {
      this.#supposedTexts = earlier;
      this.update(back);
      this.#derived.suppositions--;
    }
  }

  /** As `supposing`, for a state that the site was really in: what slots show is learned from that. */
  rewound<Result>(changes: Change[], texts: Map<SitePath, string>, look: () => Result): Result {
    const back = changes.map(([path]): Change => [path, this.#files.get(path)]);
    this.#supposedTexts = texts;
    try {
      this.update(changes);
      return look();
    } finally {
      this.#supposedTexts = new Map();
      this.update(back);
    }
  }

  /** Remembers `compute`'s result until a file comes or goes, or a page changes in more than its body. */
  derived<Result>(compute: Derivation<Site, Result>): Result {
    return this.#derived.fromPlacements(compute);
  }

  /** As `derived`, for what rests on any of the pages' fields. */
  derivedFromFields<Result>(compute: Derivation<Site, Result>): Result {
    return this.#derived.fromFields(compute);
  }

  /** As `derived`, for what is learned from the values in slots. A change that is only supposed does not alter it. */
  derivedFromSlots<Result>(compute: Derivation<Site, Result>): Result {
    return this.#derived.fromSlots(compute);
  }

  /** Drops what `update` has kept, and returns what made it. */
  rederive(): Derivation<Site>[] {
    const dropped = this.#derived.release();
    if (dropped) this.version++;
    return dropped ?? [];
  }

  get pageCount(): number {
    return this.#placements.pageCount;
  }

  /** Newest first; pages with no date come last. */
  pages(): readonly Page[] {
    return this.#placements.order.sorted();
  }

  page(path: string): Page | undefined {
    return this.#placements.get(path)?.page;
  }

  placement(path: string): Placement | undefined {
    return this.#placements.get(path);
  }

  source(path: string): Source | undefined {
    return this.#files.get(path);
  }

  document(path: string): Document | undefined {
    return documentOf(this.#files.get(path));
  }

  /** The part of a document that costs nothing to get. */
  summary(path: string): Summary | undefined {
    return this.#files.get(path)?.packed;
  }

  fieldsOf(page: Page): Data {
    return this.#placements.fieldsOf(page);
  }

  /** Every file, or those below a folder, in no order. */
  paths(folder?: string): SitePath[] {
    return folder ? this.#files.below(folder) : this.#files.all();
  }

  /** The files whose paths differ from this one at most in letter case and in how accents are composed. */
  spellings(path: string): SitePath[] {
    return this.#files.spellings(path);
  }

  /** Undefined if the file has gone or cannot be read. */
  text(path: SitePath): string | undefined {
    return this.#supposedTexts.get(path) ?? this.#readText(path);
  }

  /** What a file would publish if it were at `path`. The index does not change. */
  wouldPlace(path: SitePath, document: Document | undefined): Placement {
    return this.#placements.wouldPlace(path, document);
  }

  /** The page that this text would make if it were at `path`. */
  wouldPublish(path: SitePath, text: string): Page | undefined {
    return this.wouldPlace(path, documentOf(parseSource(this.model, path, text))).page;
  }

  /** Whether a file at this path would be in the index. */
  covers(path: SitePath): boolean {
    return covers(this.setup, path);
  }

  /**
   * A page as `text` has it, even if the index has another text or none. Undefined if that makes no page. An `earlier`
   * view of the same text saves parsing it again.
   */
  view(path: SitePath, text = this.text(path), earlier?: View): View | undefined {
    if (text === undefined) return undefined;
    const known = this.#files.get(path);
    const checksum = earlier?.source.checksum ?? checksumOf(text);
    const source = known?.checksum === checksum ? known : (earlier?.source ?? parseSource(this.model, path, text));
    const document = source === earlier?.source ? earlier.document : documentOf(source);
    const page = source === known ? this.page(path) : document && this.wouldPlace(path, document).page;
    return page && document && { page, document, lines: earlier?.lines ?? new Lines(text), source };
  }
}
