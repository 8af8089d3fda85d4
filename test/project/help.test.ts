import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { commands } from "../../src/cli/commands.ts";
import { CODES } from "../../src/features/diagnostics/problem.ts";
import { apis } from "../../src/nvim/api/index.ts";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const help = readFileSync(new URL("../../doc/blog.txt", import.meta.url), "utf8");

test(":help blog names every command, function, mapping and code", () => {
  const wanted = [
    ...apis.flatMap((api) => api.commands ?? []).map(({ name }) => `*:${name}*`),
    ...apis.flatMap((api) => api.functions ?? []).map(({ name }) => `*${name}()*`),
    ...apis.flatMap((api) => api.plugs ?? []).map(({ name }) => `*<Plug>(${name})*`),
    ...commands.map(({ name }) => `\nblog-nvim ${name} `),
    ...Object.keys(CODES).map((code) => `\t${code}\t`),
  ];
  expect(wanted.filter((each) => !help.includes(each))).toEqual([]);
});

test("every link in it leads to a tag", async () => {
  const nvim = await startNvim({ plugins: [writeTree({ "doc/blog.txt": help })] });
  await nvim.lua(`vim.cmd.helptags(vim.fn.fnameescape(vim.opt.runtimepath:get()[1] .. "/doc"))`);
  const links = [...help.matchAll(/(?<=^|[\s(])\|([^\s|]+)\|/gm)].map((match) => match[1]);
  const tags = await nvim.lua(`local tags = {}
    for _, file in ipairs(vim.api.nvim_get_runtime_file("doc/tags", true)) do
      for line in io.lines(file) do table.insert(tags, line:match("[^\\t]+")) end
    end
    return tags`);
  expect(links.filter((link) => !tags.includes(link))).toEqual([]);
});
