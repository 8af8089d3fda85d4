import { unusedFiles } from "../../features/links/unused.ts";
import { pastedLink, publicAddress } from "../../features/links/write.ts";
import type { Position } from "../../markup/lines.ts";
import { stateOf } from "../../site/state.ts";
import type { Api } from "./types.ts";

export const links: Api = {
  commands: [
    {
      name: "BlogCopyUrl",
      description: "Copy this page's public address; with !, this heading's",
      handler: "commands.links.copy_url",
      bang: true,
    },
    {
      name: "BlogPasteLink",
      description: "Make the selected words a link to the copied address",
      handler: "commands.links.paste_command",
      nargs: "?",
      range: true,
    },
    {
      name: "BlogUnused",
      description: "List the pictures and files that nothing names",
      handler: "commands.links.unused",
    },
  ],
  methods: {
    async "links.address"(context, { heading }: { heading: boolean }) {
      const [site, view] = [await context.settled(), context.page()];
      const address = publicAddress(site, view, heading ? view.lines.offset(context.cursor()) : undefined);
      return { address, state: stateOf(view.page), hasHost: site.model.origin !== undefined };
    },
    /** The positions count bytes. */
    "links.pasted"(context, { from, to, address }: { from: Position; to: Position; address: string }) {
      const view = context.page();
      const [start = 0, end = 0] = [from, to].map((position) => view.lines.offset(view.lines.fromBytes(position)));
      return pastedLink(context.site, view, { start, end }, address);
    },
    "links.unused": async (context) => unusedFiles(await context.settled()).map((path) => context.absolute(path)),
  },
};
