import { BlogError } from "../base/errors.ts";
import { labelOf } from "../features/pages/label.ts";
import { pageRecord } from "../features/pages/record.ts";
import { related as relatedTo, search as searchText } from "../net/meaning/queries.ts";
import { Ranker } from "../net/meaning/ranker.ts";
import { type Command, DIR_OPTION, folderOption, type Invocation, JSON_OPTION } from "./command.ts";
import { openPage, openSite } from "./open-site.ts";
import { printable, printJson, printLines, printNote, printProgress } from "./output.ts";

const OPTIONS = {
  ...JSON_OPTION,
  limit: { value: "N", description: "how many pages, 20 unless told" },
  "embeddings-url": {
    value: "URL",
    description: "rank by meaning too, through this endpoint; or set BLOG_EMBEDDINGS_URL",
  },
  "embeddings-model": { value: "NAME", description: "its model; or set BLOG_EMBEDDINGS_MODEL" },
};
const TIMEOUT_MILLISECONDS = 30_000;

/** The key is never an option, which other users of the machine could read. */
function rankerOf({ options }: Invocation): Ranker | undefined {
  const { BLOG_EMBEDDINGS_URL = "", BLOG_EMBEDDINGS_MODEL = "", BLOG_EMBEDDINGS_KEY: api_key } = process.env;
  const url = String(options["embeddings-url"] ?? BLOG_EMBEDDINGS_URL);
  const model = String(options["embeddings-model"] ?? BLOG_EMBEDDINGS_MODEL);
  if (url === "") return undefined;
  return new Ranker(
    { url, model, api_key, timeout: TIMEOUT_MILLISECONDS },
    { progress: printProgress, failed: printNote },
  );
}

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
    const hits = await relatedTo(site, {
      query: "",
      limit: limitOf(invocation),
      from: view,
      ranker: rankerOf(invocation),
    });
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
    const query = invocation.operands.join(" ");
    const hits = await searchText(site, { query, limit: limitOf(invocation), ranker: rankerOf(invocation) });
    const rows = hits.map(({ page, ...rest }) => ({ ...pageRecord(site, page), ...rest }));
    if (invocation.options.json) printJson(rows);
    else printLines(rows.map(({ path, line, column, snippet }) => printable(`${path}:${line}:${column}: ${snippet}`)));
    return 0;
  },
};
