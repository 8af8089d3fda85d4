/** The Lua files that are written from the tables in api/, so that Neovim knows it without starting Node. */
import { CONTAINERS } from "../generators/common/post-folders.ts";
import { generators } from "../generators/index.ts";
import { apis } from "./api/index.ts";
import type { CommandSpec } from "./api/types.ts";
import type { Handler } from "./editor.ts";

const NOTICE = "-- Written by `npm run build` from src/nvim/api/. Do not edit.";

const quoted = JSON.stringify;

function list(items: string[]): string {
  return `{ ${items.map((item) => quoted(item)).join(", ")} }`;
}

function lazy(handler: Handler): string {
  return `lazy(${quoted(handler)})`;
}

function command({ name, description, handler, nargs, bang, range, complete }: CommandSpec): string[] {
  const options = [
    `desc = ${quoted(description)}`,
    nargs && `nargs = ${nargs === "1" ? 1 : quoted(nargs)}`,
    bang && "bang = true",
    range && "range = true",
    complete && `complete = ${complete === "file" ? '"file"' : lazy(complete)}`,
  ];
  return [
    `  command(${quoted(name)}, ${quoted(handler)}, {`,
    ...options.flatMap((each) => (each ? `    ${each},` : [])),
    "  })",
  ];
}

function plugin(): string {
  const commands = apis.flatMap((api) => api.commands ?? []).flatMap(command);
  const functions = apis
    .flatMap((api) => api.functions ?? [])
    .flatMap(({ name, handler }) => [
      `function! ${name}(...) abort`,
      `  return luaeval('require("blog.dispatch")(${quoted(handler)}, unpack(_A))', a:000)`,
      "endfunction",
    ]);
  const plugs = apis
    .flatMap((api) => api.plugs ?? [])
    .flatMap(({ name, modes, handler }) =>
      modes.map((mode) => `vim.api.nvim_set_keymap("${mode}", "<Plug>(${name})", "", { callback = ${lazy(handler)} })`),
    );
  const autocmds = apis
    .flatMap((api) => api.autocmds ?? [])
    .map(
      ({ events, patterns, handler }) =>
        `on(${list(events)}, {\n${patterns.map((each) => `  ${quoted(each)},\n`).join("")}}, ${lazy(handler)})`,
    );
  return `${NOTICE}
if vim.g.loaded_blog then
  return
end
vim.g.loaded_blog = true

local group = vim.api.nvim_create_augroup("blog", {})

---@param handler string
---@return function
local function lazy(handler)
  return function(...)
    return require("blog.dispatch")(handler, ...)
  end
end

---@param name string
---@param handler string
---@param options vim.api.keyset.user_command
local function command(name, handler, options)
  vim.api.nvim_create_user_command(name, function(given)
    require("blog.command")(handler, given)
  end, options)
end

---@param events string[]
---@param patterns string[]
---@param handler fun(buf: integer, data: any)
local function on(events, patterns, handler)
  vim.api.nvim_create_autocmd(events, {
    group = group,
    pattern = patterns,
    callback = function(event)
      handler(event.buf, event.data)
    end,
  })
end

local function define_commands()
${commands.join("\n")}
end

-- The manifest of :UpdateRemotePlugins defines the same commands, and may be read before this file or after it.
local function override_manifest()
  if vim.fn.exists("*remote#host#RegisterPlugin") == 1 then
    require("blog.host.provider").give_way()
    define_commands()
  end
end

define_commands()
override_manifest()
on({ "SourcePost" }, { "*/plugin/rplugin.vim" }, override_manifest)

vim.cmd([[
${functions.join("\n")}
]])

${[...plugs, ...autocmds].join("\n")}

-- A plugin manager may load this after files were opened.
if vim.v.vim_did_enter == 1 or vim.api.nvim_buf_line_count(0) > 1 then
  require("blog.host.buffers").track_all()
end
`;
}

function wrapped(names: string[], indent: string): string {
  const lines =
    names
      .map((name) => `${quoted(name)},`)
      .join(" ")
      .match(/\S.{0,108}(?<=,)(?= |$)/g) ?? [];
  return lines.length > 1 ? `{\n${lines.map((line) => `${indent}  ${line}\n`).join("")}${indent}}` : list(names);
}

function markers(): string {
  const sets = generators
    .flatMap((generator) => generator.markers)
    .map((set) => `    { ${set.map((marker) => wrapped(marker.split("|"), "    ")).join(", ")} },`);
  return `${NOTICE}
return {
  -- A folder may be a blog if it holds a name from each list of one of these sets,
  ---@type string[][][]
  sets = {
${sets.join("\n")}
  },
  -- or if it holds one of these names, and the page in hand lies in one of these folders.
  projects = ${wrapped(
    generators.flatMap(({ projectMarkers }) => projectMarkers ?? []),
    "  ",
  )},
  containers = ${wrapped(CONTAINERS, "  ")},
}
`;
}

/** By path from the repository's root. */
export const generatedLua: Record<string, string> = {
  "plugin/blog.lua": plugin(),
  "lua/blog/host/markers.lua": markers(),
};
