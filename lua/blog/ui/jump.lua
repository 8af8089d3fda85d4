-- Shows a place in a file.
local log = require("blog.ui.log")

local M = {}

---@class blog.Place
---@field path string Absolute.
---@field line integer? From 1. Without it, the cursor is where it last was in that file.
---@field column integer? From 1, in bytes.

---@alias blog.Split "horizontal"|"vertical"|"tab"

local SPLITS = { horizontal = "split", vertical = "vsplit", tab = "tab split" }

--- Goes by buffer number, so that the file's name never passes through an Ex command.
---@param place blog.Place
---@param split blog.Split?
function M.to(place, split)
  local buf = vim.fn.bufadd(place.path)
  local elsewhere = buf ~= vim.api.nvim_get_current_buf()
  vim.cmd("normal! m'")
  if SPLITS[split] or (elsewhere and vim.wo.winfixbuf) then
    vim.cmd(SPLITS[split] or "split")
  end
  if elsewhere then
    -- :hide keeps unsaved work even with 'nohidden'.
    local ok, failure = pcall(vim.cmd, ("keepjumps hide buffer %d"):format(buf))
    if not ok then
      log.error(("Opening %s: %s"):format(place.path, failure:match("E%d+:.*") or failure))
    end
    if buf ~= vim.api.nvim_get_current_buf() then
      return
    end
    vim.bo[buf].buflisted = true
  end
  if place.line then
    vim.fn.cursor(place.line, place.column or 1)
    vim.cmd("normal! zv")
  end
end

return M
