-- Renaming, teaching addresses, undoing, recovering and inserting pictures.
local edits = require("blog.edits")
local host = require("blog.host")
local log = require("blog.ui.log")

local M = {}

---@class blog.ChangeCommand
---@field args string
---@field bang boolean?
---@field buf integer? By default, the current one.

---@param what "page"|"title"|"heading"|"tag"
---@param prompt string
---@return fun(command: blog.ChangeCommand)
local function rename(what, prompt)
  return function(command)
    local cursor = { lnum = vim.fn.line("."), col = vim.fn.col(".") }
    local where = { what = what, buf = command.buf or vim.api.nvim_get_current_buf(), cursor = cursor }
    ---@param text string?
    local function plan(text)
      if not text or vim.trim(text) == "" then
        return
      end
      local params = vim.tbl_extend("error", where, { text = text })
      if command.bang then
        return host.run("changes.apply", params, edits.present)
      end
      host.run("changes.plan", params, function(shown)
        require("blog.ui.confirm").ask(shown, function()
          host.run("changes.confirm", { buf = where.buf, id = shown.id }, edits.present)
        end)
      end)
    end
    if vim.trim(command.args) ~= "" then
      return plan(command.args)
    end
    host.run("changes.current", where, function(current)
      vim.ui.input({ prompt = prompt, default = current }, plan)
    end)
  end
end

M.rename_page = rename("page", "New slug or path: ")
M.retitle = rename("title", "New title: ")
M.rename_heading = rename("heading", "New heading: ")
M.rename_tag = rename("tag", "Old tag and new tag: ")

---@param typed string
---@return string[]
function M.tags(typed)
  return host.complete("changes.tags", typed, function(tags)
    return vim.tbl_map(function(tag)
      return vim.fn.escape(tag, ' \\"')
    end, tags)
  end)
end

---@param command { args: string }
function M.learn(command)
  host.run("addresses.learn", { url = command.args }, edits.present)
end

function M.undo()
  host.run("changes.undo", {}, edits.present)
end

function M.redo()
  host.run("changes.redo", {}, edits.present)
end

function M.history()
  host.run("changes.history", {}, function(lines)
    if #lines == 0 then
      return log.info("no change has been made")
    end
    require("blog.ui.float").open(lines, { title = "Changes, the latest first", footer = "q: close", width = 120 })
  end)
end

---@param root string
---@param summary string
function M.offer_recovery(root, summary)
  local directions = { ["Finish it"] = "finish", ["Roll it back"] = "roll-back" }
  vim.schedule(function()
    local refusal = edits.refusal()
    if refusal or (#vim.api.nvim_list_uis() == 0 and vim.v.vim_did_enter == 0) then
      return log.warn(('"%s" was interrupted; :BlogRecover settles it'):format(summary))
    end
    local prompt = ('blog.nvim: "%s" was interrupted'):format(summary)
    vim.ui.select({ "Finish it", "Roll it back" }, { prompt = prompt }, function(choice)
      if choice then
        host.run("changes.recover", { root = root, direction = directions[choice] }, function(outcome)
          log.info(outcome)
          vim.cmd("silent! checktime")
        end)
      end
    end)
  end)
end

function M.recover()
  host.run("changes.interrupted", {}, function(found)
    if found.summary then
      M.offer_recovery(found.root, found.summary)
    else
      log.info("no change was interrupted")
    end
  end)
end

---@param params table
local function image(params)
  local origin = require("blog.picker.insertion").origin()
  params.cursor = { lnum = origin.row + 1, col = origin.col + 1 }
  host.run("changes.image", params, edits.present)
end

---@param command { args: string }
function M.insert_image(command)
  local typed = command.args
  -- Completion escapes the spaces in a name; a name that is typed or dropped may not.
  local source = vim.uv.fs_stat(typed) and typed or typed:gsub("\\([ %%#|'\"$])", "%1")
  image({ source = (source:gsub("^~/", vim.uv.os_homedir():gsub("%%", "%%%%") .. "/")) })
end

---@param command { args: string }
function M.paste_image(command)
  image({ name = command.args ~= "" and command.args or nil })
end

return M
