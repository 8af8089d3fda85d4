import { join } from "node:path";
import { BlogError } from "../base/errors.ts";
import type { SitePath } from "../generators/paths.ts";
import type { Position } from "../markup/lines.ts";
import type { LiveSite } from "../site/live/index.ts";
import type { Site, View } from "../site/site.ts";
import type { Editor } from "./editor.ts";
import type { Workspace } from "./workspace.ts";

/** What Lua adds to the parameters of every request. */
export interface Whereabouts {
  buf: number;
  /** Empty unless the buffer is a file. */
  file: string;
  cwd: string;
  /** From 1, in bytes. */
  cursor: { lnum: number; col: number };
  /** In place of the buffer's site, and of the cursor. */
  root?: string;
  position?: Position;
}

/** One request's view of the editor and of the site that it was made from. */
export class Context {
  readonly workspace: Workspace;
  readonly editor: Editor;
  readonly #where: Whereabouts;
  #live: LiveSite | undefined;

  constructor(workspace: Workspace, where: Whereabouts) {
    this.workspace = workspace;
    this.editor = workspace.editor;
    this.#where = where;
  }

  /** The buffer's site, or else the one of the working directory. */
  get live(): LiveSite {
    const { buf, file, cwd, root = "" } = this.#where;
    const { buffers, sites } = this.workspace;
    this.#live ??= (sites.locate(root) ?? buffers.get(buf) ?? sites.locate(file) ?? sites.locate(cwd))?.live;
    if (this.#live) return this.#live;
    throw new BlogError(`no blog found at or above ${file || cwd}; an empty blog.toml marks a folder as one`);
  }

  /** At once, perhaps partly indexed. */
  get site(): Site {
    const { site, problem, root } = this.live;
    if (site) return site;
    throw problem ?? new BlogError(`${root} could not be indexed`);
  }

  settled(): Promise<Site> {
    return this.live.settled();
  }

  current(): Promise<Site> {
    return this.live.current();
  }

  /** The buffer as it is now, saved or not. Undefined if it is not a page of a blog. */
  view(): View | undefined {
    return this.workspace.buffers.get(this.#where.buf)?.view();
  }

  /** As `view`, or of a file of settings that holds references. */
  readable(): View | undefined {
    return this.workspace.buffers.get(this.#where.buf)?.readable();
  }

  /** The buffer's file, if that lies in the site. */
  path(): SitePath | undefined {
    const { file } = this.#where;
    return (file && this.workspace.sites.pathIn(this.live, file)) || undefined;
  }

  /** As `view`, for a request that makes no sense elsewhere. */
  page(): View {
    const view = this.view();
    if (view) return view;
    throw new BlogError("this buffer is not a page of the blog");
  }

  cursor(): Position {
    if (this.#where.position) return this.#where.position;
    const { lnum, col } = this.#where.cursor;
    const position = { line: Math.max(0, lnum - 1), character: Math.max(0, col - 1) };
    return this.readable()?.lines.fromBytes(position) ?? position;
  }

  absolute(path: SitePath): string {
    return join(this.live.root, path);
  }
}
