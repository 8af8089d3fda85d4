import type { Item } from "../../features/complete/candidate.ts";
import { documented } from "../../features/complete/documentation.ts";
import { type Completions, completionsAt, prepareCompletions } from "../../features/complete/index.ts";
import type { Site } from "../../site/site.ts";
import type { Context } from "../context.ts";
import { modifiedTimes } from "../modified-times.ts";
import type { Api } from "./types.ts";

interface Question {
  /** It is for a script, which cannot ask again as a menu does. */
  script?: boolean;
  /** Wait for the whole index. */
  whole?: boolean;
  /** Include documentation, for a menu that cannot ask for it later. */
  documentation?: boolean;
  /** How ranges count, in bytes unless told. The cursor is always in bytes. */
  encoding?: "utf-8" | "utf-16";
}

/** Neovim's time grows with the items that it gets. Where they are cut anyway, a few leave more time for the search. */
const MOST_ITEMS = { script: 1000, menu: 200, largeSite: 50 };

function limitFor({ pageCount }: Site, { script }: Question): number {
  if (pageCount > MOST_ITEMS.script) return MOST_ITEMS.largeSite;
  return script ? MOST_ITEMS.script : MOST_ITEMS.menu;
}

async function list(context: Context, question: Question): Promise<Completions> {
  const { whole, documentation, encoding } = question;
  if (whole && context.readable()) await context.current();
  const view = context.readable();
  if (!view) return { isIncomplete: false, items: [] };
  const { site } = context;
  const { isIncomplete, items } = completionsAt(site, view, context.cursor(), {
    limit: limitFor(site, question),
    modifiedAt: modifiedTimes(site),
  });
  const shared = items[0]?.textEdit.range;
  if (shared && encoding !== "utf-16") {
    const range = view.lines.rangeToBytes(shared);
    for (const { textEdit } of items) textEdit.range = range;
  }
  return { isIncomplete, items: documentation ? items.map((item) => documented(site, view, item)) : items };
}

function resolve(context: Context, { item }: { item: Pick<Item, "data" | "documentation"> }) {
  const view = context.readable();
  return view ? documented(context.site, view, item) : item;
}

function prepare(context: Context): void {
  const view = context.readable();
  if (view && context.live.ready) prepareCompletions(context.site, view, modifiedTimes(context.site));
}

export const completion: Api = {
  functions: [{ name: "BlogComplete", description: "The completions at a position", handler: "completion.items" }],
  methods: { "completion.list": list, "completion.resolve": resolve, "completion.prepare": prepare },
};
