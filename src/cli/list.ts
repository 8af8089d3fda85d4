import { guessedFolders } from "../features/addresses/guesses.ts";
import { pageRecord } from "../features/pages/record.ts";
import { stateOf } from "../site/state.ts";
import { type Command, JSON_OPTION } from "./command.ts";
import { noteGuesses, openSite } from "./open-site.ts";
import { printable, printJson, printLines } from "./output.ts";

export const list: Command = {
  name: "list",
  operands: "[DIR]",
  count: [0, 1],
  summary: "List every page, newest first: date, state, address, path and title",
  options: JSON_OPTION,
  async run({ operands: [folder], options }) {
    const site = await openSite(folder);
    noteGuesses(guessedFolders(site));
    if (options.json) printJson(site.pages().map((page) => pageRecord(site, page)));
    else {
      const rows = site
        .pages()
        .map((page) => [
          page.date ?? "-",
          stateOf(page).replace("published", page.kind),
          page.url,
          page.path,
          page.title,
        ]);
      printLines(rows.map((row) => row.map(printable).join("\t")));
    }
    return 0;
  },
};
