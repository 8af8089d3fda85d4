/** What each file publishes, kept in step with the files and with the rules that were learned. */
import { isDeepStrictEqual } from "node:util";
import { MultiMap } from "../base/multimap.ts";
import { HIDEOUT } from "../generators/common/post-conventions.ts";
import { folderOf, type SitePath, withoutExtension } from "../generators/paths.ts";
import type { Page, Placement, SiteModel, Tree } from "../generators/types.ts";
import type { Data, Document } from "../markup/types.ts";
import { AddressBook } from "./addresses.ts";
import type { Files } from "./files.ts";
import { pagesAffected, type Rule, underRule } from "./learn/rule.ts";
import { PageOrder } from "./page-order.ts";
import { documentOf } from "./source.ts";

function withoutAnchors({ page, ...rest }: Placement): unknown {
  return { ...rest, page: page && { ...page, anchors: undefined, otherAnchors: undefined } };
}

function addressesOf({ page, served }: Placement = {}): unknown {
  return [page?.url, page?.names, page?.aliases, served];
}

export class Placements {
  readonly addresses: AddressBook;
  readonly order = new PageOrder();
  pageCount = 0;

  readonly #model: SiteModel;
  readonly #files: Files;
  readonly #onChange: () => void;
  readonly #placements = new Map<SitePath, Placement>();
  #rules: ReadonlyMap<SitePath, Rule> = new Map();
  /** The files that others depend on, by their folder. */
  readonly #dependencies = new MultiMap<SitePath>();
  readonly #unplaced = new Set<SitePath>();
  readonly #unplacedFolders = new Set<string>();
  #readdressed: SitePath[] = [];
  readonly #remembered = new Map<unknown, Map<string, unknown>>();
  readonly #tree: Tree = {
    has: (path) => this.#files.get(path) !== undefined,
    dependencies: (folder) => this.#dependencies.get(folder),
    remember: <Result>(topic: unknown, key: string, compute: () => Result) => {
      if (!this.#remembered.has(topic)) this.#remembered.set(topic, new Map());
      const known = this.#remembered.get(topic) as Map<string, Result>;
      if (!known.has(key)) known.set(key, compute());
      return known.get(key) as Result;
    },
    frontmatter: (path) => this.#files.get(path)?.packed?.frontmatter.data,
    page: (path) => {
      if (this.#unplaced.has(path as SitePath)) this.#place(path as SitePath);
      return this.get(path)?.page;
    },
  };

  /** `onChange` is called whenever a placement changes in more than its anchors. */
  constructor(model: SiteModel, files: Files, onChange: () => void) {
    this.#model = model;
    this.#files = files;
    this.#onChange = onChange;
    this.addresses = new AddressBook(model.base, this.#placements);
  }

  get(path: string): Placement | undefined {
    return this.#placements.get(path as SitePath);
  }

  fieldsOf(page: Page): Data {
    return page.fields ?? this.#tree.frontmatter(page.path) ?? {};
  }

  /** Has the next `settle` place this file again. */
  invalidate(path: SitePath): void {
    this.#unplaced.add(path);
  }

  /** The same for the files that depend on one that has come, gone or changed its frontmatter. */
  invalidateDependents(path: SitePath, isParsed: boolean): void {
    const folders = this.#model.dependents(path);
    if (folders.length > 0) {
      this.#dependencies[this.#files.get(path) ? "add" : "delete"](folderOf(path), path);
      this.#remembered.clear();
    }
    for (const folder of folders) this.#unplacedFolders.add(folder);
    if (isParsed) this.#unplacedFolders.add(withoutExtension(path));
  }

  /** Returns the files that were there before, and whose addresses are now others. */
  settle(): SitePath[] {
    this.#readdressed = [];
    for (const folder of this.#unplacedFolders) for (const path of this.#files.below(folder)) this.#unplaced.add(path);
    this.#unplacedFolders.clear();
    for (const path of this.#unplaced) this.#place(path);
    return this.#readdressed;
  }

  /** Puts newly learned rules in force. */
  adopt(rules: ReadonlyMap<SitePath, Rule>): void {
    const before = this.#rules;
    this.#rules = rules;
    for (const folder of new Set([...before.keys(), ...rules.keys()])) {
      const paths =
        pagesAffected(before.get(folder), rules.get(folder))?.flatMap((path) => this.#withBundle(path)) ??
        [folder, `${HIDEOUT}/${folder}`].flatMap((each) => (each ? this.#files.below(each) : this.#files.all()));
      for (const path of paths) {
        const placement = this.get(path);
        if (placement?.page?.folder === folder) this.#put(path, this.#ruled(placement, this.fieldsOf(placement.page)));
      }
      // The files of a bundle follow its page.
      for (const path of paths) if (!this.get(path)?.page) this.#place(path);
    }
  }

  /** What a file would publish if it were at `path`. Nothing changes. */
  wouldPlace(path: SitePath, document: Document | undefined): Placement {
    const placement = this.#model.place(path, document, this.#tree);
    return this.#ruled(placement, document?.frontmatter.data ?? placement.page?.fields ?? {});
  }

  #withBundle(path: SitePath): SitePath[] {
    return [
      path,
      ...[...this.#model.dependents(path), withoutExtension(path)].flatMap((folder) => this.#files.below(folder)),
    ];
  }

  #ruled(placement: Placement, fields: Data): Placement {
    const { page } = placement;
    const ruled =
      page?.folder === undefined ? page : underRule(page, this.#rules.get(page.folder), this.#model.base, fields);
    return ruled === page ? placement : { ...placement, page: ruled };
  }

  #place(path: SitePath): void {
    this.#unplaced.delete(path);
    const [source, old] = [this.#files.get(path), this.get(path)];
    const placement = source && this.wouldPlace(path, documentOf(source));
    if (old && placement && isDeepStrictEqual(withoutAnchors(old), withoutAnchors(placement))) {
      // Typing in a body ends here: the Page stays the same object, and all that was derived from it stays valid.
      if (old.page) Object.assign(old.page, placement.page);
      return;
    }
    if (old && !isDeepStrictEqual(addressesOf(old), addressesOf(placement))) this.#readdressed.push(path);
    this.#put(path, placement);
  }

  #put(path: SitePath, placement: Placement | undefined): void {
    const old = this.get(path);
    this.#onChange();
    if (old) this.addresses.delete(path, old);
    if (placement) this.addresses.add(path, placement);
    if (placement) this.#placements.set(path, placement);
    else this.#placements.delete(path);
    if (old?.page) this.order.delete(old.page);
    if (placement?.page) this.order.add(placement.page);
    this.pageCount += (placement?.page ? 1 : 0) - (old?.page ? 1 : 0);
  }
}
