-- Written by `npm run build` from src/nvim/api/. Do not edit.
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
  command("BlogRestart", "host.restart", {
    desc = "Start the host again",
  })
  command("BlogBuild", "host.build.run", {
    desc = "Build the host, and start it again",
  })
  command("BlogLog", "ui.log.show", {
    desc = "Show the host's log",
  })
  command("BlogCheck", "commands.diagnostics.check", {
    desc = "List the whole blog's problems",
  })
  command("BlogFind", "commands.finder.find", {
    desc = "Find a post; with !, link to it",
    nargs = "*",
    bang = true,
    complete = lazy("commands.finder.complete"),
  })
  command("BlogDrafts", "commands.finder.drafts", {
    desc = "Find a draft; with !, link to it",
    nargs = "*",
    bang = true,
    complete = lazy("commands.finder.complete"),
  })
  command("BlogTags", "commands.finder.tags", {
    desc = "Find a post by its tag",
    nargs = "*",
    bang = true,
  })
  command("BlogGoto", "commands.goto.follow", {
    desc = "Follow the link under the cursor",
  })
  command("BlogNewDraft", "commands.drafts.new", {
    desc = "Start a draft",
    nargs = "*",
    complete = lazy("commands.drafts.flags"),
  })
  command("BlogPromoteDraft", "commands.drafts.promote", {
    desc = "Save this draft and publish it",
    nargs = "*",
    bang = true,
  })
  command("BlogDemotePost", "commands.drafts.demote", {
    desc = "Save this post and make it a draft again",
    bang = true,
  })
  command("BlogNew", "commands.drafts.new_kind", {
    desc = "Start a page of any kind or section",
    nargs = "+",
    complete = lazy("commands.drafts.kinds"),
  })
  command("BlogNewSeries", "commands.drafts.new_series", {
    desc = "Start a series",
    nargs = "*",
  })
  command("BlogNewProject", "commands.drafts.new_project", {
    desc = "Start a project",
    nargs = "*",
  })
  command("BlogNewPage", "commands.drafts.new_page", {
    desc = "Start a page",
    nargs = "*",
  })
  command("BlogInit", "commands.drafts.init", {
    desc = "Write a blog.toml from what was detected",
  })
  command("BlogRename", "commands.changes.rename_page", {
    desc = "Rename or move this page or file",
    nargs = "*",
    bang = true,
  })
  command("BlogRetitle", "commands.changes.retitle", {
    desc = "Change this page's title and slug",
    nargs = "*",
    bang = true,
  })
  command("BlogRenameHeading", "commands.changes.rename_heading", {
    desc = "Rename this heading",
    nargs = "*",
    bang = true,
  })
  command("BlogRenameTag", "commands.changes.rename_tag", {
    desc = "Rename or merge a tag",
    nargs = "*",
    bang = true,
    complete = lazy("commands.changes.tags"),
  })
  command("BlogUndo", "commands.changes.undo", {
    desc = "Take back the last change",
    bang = true,
  })
  command("BlogRedo", "commands.changes.redo", {
    desc = "Make an undone change again",
    bang = true,
  })
  command("BlogHistory", "commands.changes.history", {
    desc = "List the changes that were made",
  })
  command("BlogRecover", "commands.changes.recover", {
    desc = "Finish or roll back an interrupted change",
  })
  command("BlogInsertImage", "commands.changes.insert_image", {
    desc = "Copy a picture into the site and link it",
    nargs = 1,
    complete = "file",
  })
  command("BlogPasteImage", "commands.changes.paste_image", {
    desc = "Save the clipboard's picture and link it",
    nargs = "*",
  })
  command("BlogLearn", "commands.changes.learn", {
    desc = "Teach this post's address, or write down what was learned",
    nargs = "*",
    bang = true,
  })
  command("BlogBacklinks", "commands.backlinks.list", {
    desc = "List the links to this page",
  })
  command("BlogSearch", "commands.search.text", {
    desc = "Search the text of every post",
    nargs = "*",
    bang = true,
    complete = lazy("commands.finder.complete"),
  })
  command("BlogRelated", "commands.search.related", {
    desc = "Link to a post like this one",
    nargs = "*",
    bang = true,
    range = true,
    complete = lazy("commands.finder.complete"),
  })
  command("BlogList", "commands.list.open", {
    desc = "Show the whole blog as a table",
    nargs = "*",
    complete = lazy("commands.finder.complete"),
  })
  command("BlogPreview", "commands.preview.start", {
    desc = "Show this page in a browser as you type",
  })
  command("BlogPreviewStop", "commands.preview.stop", {
    desc = "End the preview",
  })
  command("BlogServe", "commands.serve.start", {
    desc = "Start the generator's server and open this page",
    nargs = "?",
  })
  command("BlogServeStop", "commands.serve.stop", {
    desc = "Stop the generator's server",
  })
  command("BlogCopyUrl", "commands.links.copy_url", {
    desc = "Copy this page's public address; with !, this heading's",
    bang = true,
  })
  command("BlogPasteLink", "commands.links.paste_command", {
    desc = "Make the selected words a link to the copied address",
    nargs = "?",
    range = true,
  })
  command("BlogUnused", "commands.links.unused", {
    desc = "List the pictures and files that nothing names",
  })
  command("BlogCheckOutside", "commands.outside.check", {
    desc = "Check this page's links to other sites; with !, the whole blog's",
    bang = true,
  })
  command("BlogCheckOutsideStop", "commands.outside.stop", {
    desc = "Stop checking links to other sites",
  })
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
function! BlogStatus(...) abort
  return luaeval('require("blog.dispatch")("host.status.get", unpack(_A))', a:000)
endfunction
function! BlogComplete(...) abort
  return luaeval('require("blog.dispatch")("completion.items", unpack(_A))', a:000)
endfunction
function! BlogFind(...) abort
  return luaeval('require("blog.dispatch")("commands.finder.records", unpack(_A))', a:000)
endfunction
function! BlogDefinition(...) abort
  return luaeval('require("blog.dispatch")("commands.goto.place", unpack(_A))', a:000)
endfunction
]])

vim.api.nvim_set_keymap("n", "<Plug>(blog-goto)", "", { callback = lazy("commands.goto.follow") })
on({ "BufReadPost", "BufNewFile", "BufFilePost", "BufWritePost" }, {
  "*.[mM][dD]",
  "*.[mM][aA][rR][kK][dD][oO][wW][nN]",
  "*.[mM][dD][xX]",
  "*.[mM][dD][oO][wW][nN]",
  "*.[mM][kK][dD]",
  "*.[mM][kK][dD][nN]",
  "*.[mM][kK][dD][oO][wW][nN]",
  "*.[qQ][mM][dD]",
  "*.[rR][mM][dD]",
  "*.[sS][vV][xX]",
  "*.[mM][dD][oO][cC]",
  "*.[dD][jJ]",
  "*.[dD][jJ][oO][tT]",
  "*.[oO][rR][gG]",
  "hugo.{toml,yaml,yml,json}",
  "config.{toml,yaml,yml}",
  "*/config/_default/*",
  "zola.toml",
  "_config.yml",
  "*/_data/*.{yml,yaml}",
  "_redirects",
  "netlify.toml",
  "vercel.json",
}, lazy("host.buffers.track"))
on({ "User" }, {
  "OilActionsPost",
  "MiniFilesActionRename",
  "MiniFilesActionMove",
}, lazy("edits.moves.told"))

-- A plugin manager may load this after files were opened.
if vim.v.vim_did_enter == 1 or vim.api.nvim_buf_line_count(0) > 1 then
  require("blog.host.buffers").track_all()
end
