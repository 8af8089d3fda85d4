import { BlogError } from "../base/errors.ts";
import { labelOf } from "../features/page-label.ts";
import { pageRecord } from "../features/page-record.ts";
import { relatedPages } from "../features/search/related.ts";
import { searchPages, termsOfQuery } from "../features/search/search.ts";
import { snippetOf } from "../features/search/snippet.ts";
import { TextIndex } from "../features/search/text-index.ts";
import { type Command, DIR_OPTION, folderOption, type Invocation, JSON_OPTION } from "./command.ts";
import { openPage, openSite } from "./open-site.ts";
import { printable, printJson, printLines } from "./output.ts";

const OPTIONS = { ...JSON_OPTION, limit: { value: "N", description: "how many pages, 20 unless told" } };

function limitOf({ options: { limit = "20" } }: Invocation): number {
  if (typeof limit === "string" && /^[1-9]\d*$/.test(limit)) return Number(limit);
  throw new BlogError(`--limit must be a whole number above 0, not "${limit}"`);
}

export const related: Command = {
  name: "related",
  operands: "FILE",
  count: [1, 1],
  summary: "List the pages that are most like this one",
  options: OPTIONS,
  async run(invocation) {
    const { site, view } = await openPage(invocation.operands[0] ?? "");
    const hits = relatedPages(site, await TextIndex.of(site), view, { limit: limitOf(invocation) });
    if (invocation.options.json) printJson(hits.map(({ page, score }) => ({ ...pageRecord(site, page), score })));
    else
      printLines(
        hits.map(({ page, score }) => [score.toFixed(2), page.url, page.path, labelOf(page)].map(printable).join("\t")),
      );
    return 0;
  },
};

export const search: Command = {
  name: "search",
  operands: "WORDS",
  count: [1, Infinity],
  summary: "Search the text of every page; takes the finder's filters too",
  options: { ...OPTIONS, ...DIR_OPTION },
  async run(invocation) {
    const site = await openSite(folderOption(invocation));
    const index = await TextIndex.of(site);
    const query = invocation.operands.join(" ");
    const groups = termsOfQuery(site, index, query);
    const hits = searchPages(site, index, query, limitOf(invocation));
    const rows = hits.map(({ page, score }) => ({
      ...pageRecord(site, page),
      score,
      ...snippetOf(site, page, groups),
    }));
    if (invocation.options.json) printJson(rows);
    else printLines(rows.map(({ path, line, column, snippet }) => printable(`${path}:${line}:${column}: ${snippet}`)));
    return 0;
  },
};
