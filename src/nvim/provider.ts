/** The host inside Neovim's Node provider. What it registers only hands over to the Lua that plugin/blog.lua calls. */
import type { NvimPlugin } from "neovim";
import { apis } from "./api/index.ts";
import type { Handler } from "./editor.ts";
import { Editor } from "./editor.ts";
import { createHost, type Message } from "./host.ts";

export default function provide(plugin: NvimPlugin): void {
  const editor = new Editor(plugin.nvim);
  const run = (handler: Handler, ...args: unknown[]): Promise<unknown> =>
    editor.lua("host.provider.run", handler, ...args);

  const receive = createHost(plugin.nvim);
  plugin.registerFunction("BlogProviderMessage", (message: Message) => receive(message), { sync: false });
  plugin.registerFunction("BlogProviderPid", () => process.pid, { sync: true });

  for (const { name, handler, nargs, range, bang } of apis.flatMap((api) => api.commands ?? [])) {
    const command = (...given: unknown[]): Promise<unknown> => {
      const [args = ""] = nargs ? (given.shift() as string[]) : [];
      const [line1, line2] = range ? (given.shift() as number[]) : [];
      const fargs = args.split(/\s+/).filter(Boolean);
      return run(handler, { name, args, fargs, line1, line2, range: line1 === line2 ? 0 : 2, bang: Boolean(given[0]) });
    };
    // With "?", Neovim leaves the argument in one piece.
    plugin.registerCommand(name, command, { sync: true, nargs: nargs && "?", range: range ? "" : undefined });
    if (bang) Object.assign(plugin.commands[name]?.spec.opts ?? {}, { bang: "" });
  }
  for (const { name, handler } of apis.flatMap((api) => api.functions ?? [])) {
    plugin.registerFunction(name, (args: unknown[]) => run(handler, ...args), { sync: true });
  }
  for (const { events, patterns, handler } of apis.flatMap((api) => api.autocmds ?? [])) {
    const options = { pattern: patterns.join(","), eval: 'expand("<abuf>")', sync: true };
    for (const event of events) plugin.registerAutocmd(event, (buf: string) => run(handler, Number(buf)), options);
  }
}
