/** The index: every file of one site, and what each publishes. It is told of changes and reads no disk itself. */

import { isDeepStrictEqual } from "node:util";
import { Memos } from "../base/memoize.ts";
import { MultiMap } from "../base/multimap.ts";
import { linkStylesOf } from "../generators/common/links.ts";
import { HIDEOUT } from "../generators/common/post-habits.ts";
import { folderOf, type SitePath, withoutExtension } from "../generators/paths.ts";
import type { LinkStyle, Page, Placement, SiteModel, Tree } from "../generators/types.ts";
import { Lines } from "../markup/lines.ts";
import type { Summary } from "../markup/packed.ts";
import type { Data, Document } from "../markup/types.ts";
import { AddressBook } from "./addresses.ts";
import { Folders } from "./folders.ts";
import { type Learned, pagesAffected, underRule } from "./learn/rule.ts";
import { resolveReference } from "./links/references.ts";
import type { Resolution, WrittenLink } from "./links/resolve.ts";
import { PageOrder } from "./page-order.ts";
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

type Derivation<Result> = (site: Site) => Result;

function pathKey(path: string): string {
  return path.normalize("NFC").toLowerCase();
}

function withoutAnchors({ page, ...rest }: Placement): unknown {
  return { ...rest, page: page && { ...page, anchors: undefined, otherAnchors: undefined } };
}

function slotsOf(source: Source | undefined): string | undefined {
  return source?.packed?.slotted.map(({ slot, href }) => `${slot} ${href}`).join();
}

function addressesOf({ page, served }: Placement = {}): unknown {
  return [page?.url, page?.names, page?.aliases, served];
}

export class Site {
  readonly setup: Setup;
  readonly root: string;
  readonly model: SiteModel;
  readonly linkStyles: LinkStyle[];
  readonly addresses: AddressBook;
  /** Goes up with every change to any file. */
  version = 0;
  pageCount = 0;
  learned: Learned = { rules: new Map(), counts: new Map(), build: undefined };

  readonly #readText: (path: SitePath) => string | undefined;
  readonly #sources = new Map<string, Source>();
  readonly #placements = new Map<string, Placement>();
  /** The paths that are not their own key. */
  readonly #spellings = new MultiMap<SitePath>();
  readonly #governors = new MultiMap<SitePath>();
  readonly #folders = new Folders();
  readonly #order = new PageOrder();
  readonly #unplaced = new Set<SitePath>();
  #replaced: SitePath[] = [];
  readonly #derived = new Memos<Site>();
  readonly #fromFields = new Memos<Site>();
  readonly #steady = new Memos<Site>();
  #suppositions = 0;
  #supposedTexts: ReadonlyMap<SitePath, string> = new Map();
  #keepDerived = false;
  #outdated = false;
  readonly #remembered = new Map<unknown, Map<string, unknown>>();
  readonly #tree: Tree = {
    has: (path) => this.#sources.has(path),
    governors: (folder) => this.#governors.get(folder),
    remember: <Result>(topic: unknown, key: string, compute: () => Result) => {
      if (!this.#remembered.has(topic)) this.#remembered.set(topic, new Map());
      const known = this.#remembered.get(topic) as Map<string, Result>;
      if (!known.has(key)) known.set(key, compute());
      return known.get(key) as Result;
    },
    frontmatter: (path) => this.summary(path)?.frontmatter.data,
    page: (path) => {
      if (this.#unplaced.has(path as SitePath)) this.#place(path as SitePath);
      return this.page(path);
    },
  };

  /** `readText` gives a file's text as the writer has it, saved or not. */
  constructor(setup: Setup, readText: (path: SitePath) => string | undefined) {
    this.setup = setup;
    this.root = setup.root;
    this.model = setup.model;
    this.linkStyles = linkStylesOf(setup.model);
    this.addresses = new AddressBook(setup.model.base, this.#placements as Map<SitePath, Placement>);
    this.#readText = readText;
  }

  /**
   * Returns the files that it had before, and whose addresses are now others. In the middle of many changes, what was
   * derived may be kept until `rederive`: a list that is a moment old serves typing better than a wait.
   */
  update(changes: Iterable<Change>, derived: "drop" | "keep" = "drop"): SitePath[] {
    this.#replaced = [];
    this.#keepDerived = derived === "keep";
    const governed = new Set<string>();
    for (const [path, source] of changes) {
      const old = this.#sources.get(path);
      if (source === old || (old && source && !old.packed && !source.packed)) continue;
      this.version++;
      this.#store(path, source);
      this.#unplaced.add(path);
      if (slotsOf(old) !== slotsOf(source)) this.#unsteady();
      if (!old || !source || !isDeepStrictEqual(old.packed?.frontmatter.data, source.packed?.frontmatter.data)) {
        this.#fromFields.clear();
        const folders = this.model.governs(path);
        if (folders.length > 0) {
          this.#governors[source ? "add" : "delete"](folderOf(path), path);
          this.#remembered.clear();
        }
        for (const folder of folders) governed.add(folder);
        if ((source ?? old)?.packed) governed.add(withoutExtension(path));
      }
    }
    for (const folder of governed) for (const path of this.#folders.below(folder)) this.#unplaced.add(path);
    for (const path of this.#unplaced) this.#place(path);
    return this.#replaced;
  }

  /** Puts newly learned rules in force. */
  adopt(learned: Learned): void {
    const { rules: before } = this.learned;
    this.learned = learned;
    this.#keepDerived = false;
    this.version++;
    for (const folder of new Set([...before.keys(), ...learned.rules.keys()])) {
      const paths = pagesAffected(before.get(folder), learned.rules.get(folder))?.flatMap((path) =>
        this.#withBundle(path),
      ) ?? [...this.paths(folder), ...this.paths(`${HIDEOUT}/${folder}`)];
      for (const path of paths) {
        const placement = this.#placements.get(path);
        if (placement?.page?.folder === folder) this.#put(path, this.#ruled(placement, this.fieldsOf(placement.page)));
      }
      // The files of a bundle follow its page.
      for (const path of paths) if (!this.page(path)) this.#place(path);
    }
  }

  #withBundle(path: SitePath): SitePath[] {
    return [
      path,
      ...[...this.model.governs(path), withoutExtension(path)].flatMap((folder) => this.#folders.below(folder)),
    ];
  }

  #ruled(placement: Placement, fields: Data): Placement {
    const { page } = placement;
    const ruled =
      page?.folder === undefined ? page : underRule(page, this.learned.rules.get(page.folder), this.model.base, fields);
    return ruled === page ? placement : { ...placement, page: ruled };
  }

  /** Lets `look` see the index as these changes and `texts` would leave it, and the files whose addresses they would alter. */
  supposing<Result>(
    changes: Change[],
    look: (readdressed: SitePath[]) => Result,
    texts?: Map<SitePath, string>,
  ): Result {
    const back = changes.map(([path]): Change => [path, this.#sources.get(path)]);
    const earlier = this.#supposedTexts;
    this.#suppositions++;
    if (texts) this.#supposedTexts = new Map([...earlier, ...texts]);
    try {
      return look(this.update(changes));
    } finally {
      this.#supposedTexts = earlier;
      this.update(back);
      this.#suppositions--;
    }
  }

  /** As `supposing`, for a state that the site was really in: what is `steady` is learned from that. */
  rewound<Result>(changes: Change[], texts: Map<SitePath, string>, look: () => Result): Result {
    const back = changes.map(([path]): Change => [path, this.#sources.get(path)]);
    this.#supposedTexts = texts;
    try {
      this.update(changes);
      return look();
    } finally {
      this.#supposedTexts = new Map();
      this.update(back);
    }
  }

  #store(path: SitePath, source: Source | undefined): void {
    if (source) {
      this.#sources.set(path, source);
      if (pathKey(path) !== path) this.#spellings.add(pathKey(path), path);
      this.#folders.add(path);
    } else {
      this.#sources.delete(path);
      this.#spellings.delete(pathKey(path), path);
      this.#folders.delete(path);
    }
  }

  #place(path: SitePath): void {
    this.#unplaced.delete(path);
    const source = this.#sources.get(path);
    const old = this.#placements.get(path);
    const placement = source && this.wouldPlace(path, documentOf(source));
    if (old && placement && isDeepStrictEqual(withoutAnchors(old), withoutAnchors(placement))) {
      // Typing in a body ends here: the Page stays the same object, and all that was derived from it stays valid.
      if (old.page) Object.assign(old.page, placement.page);
      return;
    }
    if (old && !isDeepStrictEqual(addressesOf(old), addressesOf(placement))) this.#replaced.push(path);
    this.#put(path, placement);
  }

  #put(path: SitePath, placement: Placement | undefined): void {
    const old = this.#placements.get(path);
    this.#fromFields.clear();
    if (this.#keepDerived) this.#outdated = true;
    else this.#derived.clear();
    this.#unsteady();
    if (old) this.addresses.delete(path, old);
    if (placement) this.addresses.add(path, placement);
    if (placement) this.#placements.set(path, placement);
    else this.#placements.delete(path);
    if (old?.page) this.#order.delete(old.page);
    if (placement?.page) this.#order.add(placement.page);
    this.pageCount += (placement?.page ? 1 : 0) - (old?.page ? 1 : 0);
  }

  /** Remembers `compute`'s result until a file comes or goes, or a page changes in more than its body. */
  derived<Result>(compute: Derivation<Result>): Result {
    return this.#derived.get(compute, this);
  }

  /** As `derived`, for what rests on any of the pages' fields. */
  derivedFromFields<Result>(compute: Derivation<Result>): Result {
    return this.#fromFields.get(compute, this);
  }

  /** As `derived`, for what is learned from the values in slots. A change that is only supposed does not alter it. */
  steady<Result>(compute: Derivation<Result>): Result {
    return this.#suppositions > 0 && !this.#steady.has(compute)
      ? this.derived(compute)
      : this.#steady.get(compute, this);
  }

  #unsteady(): void {
    if (this.#suppositions === 0 && !this.#keepDerived) this.#steady.clear();
  }

  /** Drops what `update` has kept, and returns what made it. */
  rederive(): Derivation<unknown>[] {
    if (!this.#outdated) return [];
    const dropped = this.#derived.computations();
    this.#outdated = false;
    this.#derived.clear();
    this.#steady.clear();
    this.version++;
    return dropped;
  }

  /** Newest first; pages with no date come last. */
  pages(): readonly Page[] {
    return this.#order.sorted();
  }

  page(path: string): Page | undefined {
    return this.#placements.get(path)?.page;
  }

  placement(path: string): Placement | undefined {
    return this.#placements.get(path);
  }

  source(path: string): Source | undefined {
    return this.#sources.get(path);
  }

  document(path: string): Document | undefined {
    return documentOf(this.#sources.get(path));
  }

  /** The part of a document that costs nothing to get. */
  summary(path: string): Summary | undefined {
    return this.#sources.get(path)?.packed;
  }

  fieldsOf(page: Page): Data {
    return page.fields ?? this.summary(page.path)?.frontmatter.data ?? {};
  }

  /** Every file, or those below a folder, in no order. */
  paths(folder?: string): SitePath[] {
    return folder ? this.#folders.below(folder) : ([...this.#sources.keys()] as SitePath[]);
  }

  /** The files whose paths differ from this one at most in letter case and in how accents are composed. */
  spellings(path: string): SitePath[] {
    const key = pathKey(path) as SitePath;
    return this.#sources.has(key) ? [key, ...this.#spellings.get(key)] : this.#spellings.get(key);
  }

  /** Undefined if the file has gone or cannot be read. */
  text(path: SitePath): string | undefined {
    return this.#supposedTexts.get(path) ?? this.#readText(path);
  }

  /** What a file would publish if it were at `path`. The index does not change. */
  wouldPlace(path: SitePath, document: Document | undefined): Placement {
    const placement = this.model.place(path, document, this.#tree);
    return this.#ruled(placement, document?.frontmatter.data ?? placement.page?.fields ?? {});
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
    const known = this.#sources.get(path);
    const checksum = earlier?.source.checksum ?? checksumOf(text);
    const source = known?.checksum === checksum ? known : (earlier?.source ?? parseSource(this.model, path, text));
    const document = source === earlier?.source ? earlier.document : documentOf(source);
    const page = source === known ? this.page(path) : document && this.wouldPlace(path, document).page;
    return page && document && { page, document, lines: earlier?.lines ?? new Lines(text), source };
  }

  resolve(link: WrittenLink, from: Page): Resolution {
    return resolveReference(this, link, from);
  }
}
