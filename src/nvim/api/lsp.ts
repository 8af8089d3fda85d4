/** The requests of Neovim's LSP client, which lua/blog/lsp.lua passes on. Positions count UTF-16 units. */
import { fileURLToPath, pathToFileURL } from "node:url";
import type { CodeAction, Location, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver-types";
import type { Move } from "../../edits/plan.ts";
import { planForeignMoves } from "../../features/change/foreign-moves.ts";
import { planLinkedDraft } from "../../features/change/new-page.ts";
import { renamableAt } from "../../features/change/rename-subject.ts";
import { findPages } from "../../features/find/find.ts";
import { actionsAt } from "../../features/lsp/actions.ts";
import { definitionAt } from "../../features/lsp/definition.ts";
import { hoverAt } from "../../features/lsp/hover.ts";
import { linksTo, type Mention, referencesAt } from "../../features/lsp/references.ts";
import { documentSymbols } from "../../features/lsp/symbols.ts";
import { labelOf } from "../../features/pages/label.ts";
import type { SitePath } from "../../generators/paths.ts";
import { localNow } from "../../markup/dates/index.ts";
import { Lines } from "../../markup/lines.ts";
import type { Edit } from "../../markup/types.ts";
import type { Site, View } from "../../site/site.ts";
import { applyInEditor } from "../apply.ts";
import type { Context } from "../context.ts";
import type { Api } from "./types.ts";

const FILE_START: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
const FILE_SYMBOL = 1;
const MOST_SYMBOLS = 500;

function uriOf(context: Context, path: SitePath): string {
  return pathToFileURL(context.absolute(path)).href;
}

function textEdits(lines: Lines, edits: Edit[]): TextEdit[] {
  return edits.map((edit) => ({ range: lines.range(edit), newText: edit.text }));
}

/** A method that needs the whole index and a page. */
function onPage<Params, Result>(
  answer: (context: Context, site: Site, view: View, params: Params) => Result,
  index: "settled" | "current" = "settled",
) {
  return async (context: Context, params: Params) => {
    const site = await context[index]();
    // Only what typing waits on is answered in a file of settings.
    const view = index === "current" ? context.readable() : context.view();
    return view && answer(context, site, view, params);
  };
}

function definition(context: Context, site: Site, view: View): Location[] {
  const lead = definitionAt(site, view, context.cursor());
  const whole = (path: SitePath): Location => ({ uri: uriOf(context, path), range: FILE_START });
  if (lead.kind === "asset") return [whole(lead.path)];
  if (lead.kind === "page") return [{ ...whole(lead.path), range: lead.at?.range ?? FILE_START }];
  if (lead.kind !== "pages") return [];
  const members = lead.listing
    ? site.addresses.group(lead.listing)?.members.keys()
    : findPages(site, lead.filter ?? "", {}).map(({ path }) => path);
  return [...(members ?? [])].map(whole);
}

function codeActions(context: Context, site: Site, view: View, { uri }: { uri: string }): CodeAction[] {
  return actionsAt(site, view, context.cursor(), context.workspace.answers.read()).map(({ title, kind, ...action }) =>
    "edits" in action
      ? { title, kind, edit: { changes: { [uri]: textEdits(view.lines, action.edits) } } }
      : { title, kind, command: { title, command: "blog.createDraft", arguments: [{ ...action, uri }] } },
  );
}

/**
 * The edits to the files that stay. The moved ones get theirs once the manager has moved them (lua/blog/edits/moves.lua): a
 * buffer that is edited under its old name would bring the old file back.
 */
async function willRename(
  context: Context,
  { files }: { files: { oldUri: string; newUri: string }[] },
): Promise<WorkspaceEdit> {
  const site = await context.settled();
  const inSite = (uri: string): SitePath | undefined =>
    context.workspace.sites.pathIn(context.live, fileURLToPath(uri));
  const moves = files.flatMap(({ oldUri, newUri }): Move[] => {
    const [from, to] = [inSite(oldUri), inSite(newUri)];
    return from && to && site.covers(to) ? [{ from, to }] : [];
  });
  const plan = planForeignMoves(site, moves);
  const changes = plan.changes.filter(({ path }) => !plan.moves.some(({ from }) => from === path));
  return {
    changes: Object.fromEntries(
      changes.map(({ path, before, edits }) => [uriOf(context, path), textEdits(new Lines(before), edits)]),
    ),
  };
}

function backlinkRow(context: Context, { path, lines, span }: Mention) {
  const { line, character } = lines.toBytes(lines.position(span.start));
  return { filename: context.absolute(path), lnum: line + 1, col: character + 1, text: lines.line(line).trim() };
}

export const lsp: Api = {
  commands: [{ name: "BlogBacklinks", description: "List the links to this page", handler: "commands.backlinks.list" }],
  methods: {
    "textDocument/definition": onPage(definition, "current"),
    "textDocument/hover": onPage((context, site, view) => hoverAt(site, view, context.cursor()), "current"),
    "textDocument/references": onPage((context, site, view) =>
      referencesAt(site, view, context.cursor()).map(({ path, lines, span }) => ({
        uri: uriOf(context, path),
        range: lines.range(span),
      })),
    ),
    "textDocument/documentSymbol": onPage((_context, _site, view) => documentSymbols(view)),
    "workspace/symbol": async (context, { query }: { query: string }) =>
      findPages(await context.settled(), query, { limit: MOST_SYMBOLS }).map((page) => ({
        name: labelOf(page),
        kind: FILE_SYMBOL,
        containerName: page.url,
        location: { uri: uriOf(context, page.path), range: FILE_START },
      })),
    "textDocument/prepareRename": onPage((context, site, view) => {
      const { span, name } = renamableAt(site, view, context.cursor());
      return { range: view.lines.range(span), placeholder: name };
    }),
    "textDocument/rename": onPage((context, site, view, { newName }: { newName: string }) =>
      applyInEditor(context, renamableAt(site, view, context.cursor()).plan(newName)),
    ),
    "textDocument/codeAction": onPage(codeActions),
    "workspace/executeCommand": onPage((context, site, view, { draft, link }: { draft: string; link: number }) =>
      applyInEditor(context, planLinkedDraft(site, view, link, draft, localNow())),
    ),
    "workspace/willRenameFiles": willRename,
    async "lsp.backlinks"(context) {
      const site = await context.settled();
      const { page } = context.page();
      return linksTo(site, { url: page.url, path: page.path, page }).map((mention) => backlinkRow(context, mention));
    },
  },
};
