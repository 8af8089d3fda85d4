-- Puts text where the cursor was when a picker opened.
local log = require("blog.log")

local M = {}

---@class blog.Origin
---@field buf integer
---@field row integer From 0.
---@field col integer From 0, in bytes: where text goes.
---@field typing boolean

--- In Normal mode text goes after the cursor, as with `p`; in Insert mode, where typing would put it.
---@return blog.Origin
function M.origin()
  local row, col = unpack(vim.api.nvim_win_get_cursor(0))
  local mode = vim.fn.mode(true)
  local typing = mode:sub(1, 1) == "i" or mode == "niI"
  -- At the end of a line, CTRL-O moves the cursor back onto the last character.
  if not typing or (mode == "niI" and vim.fn.getcurpos()[5] > vim.fn.virtcol(".")) then
    col = col + #vim.fn.matchstr(vim.api.nvim_get_current_line():sub(col + 1), ".")
  end
  return { buf = vim.api.nvim_get_current_buf(), row = row - 1, col = col, typing = typing }
end

---@param origin blog.Origin
---@param text string One line.
function M.put(origin, text)
  local buf, row, col = origin.buf, origin.row, origin.col
  local ok, failure = pcall(vim.api.nvim_buf_set_text, buf, row, col, row, col, { text })
  if not ok then
    return log.error(("%s could not be inserted: %s"):format(text, failure))
  end
  if buf ~= vim.api.nvim_get_current_buf() then
    return
  end
  local inserting = vim.fn.mode() == "i"
  vim.api.nvim_win_set_cursor(0, { row + 1, col + #text - (inserting and 0 or 1) })
  if origin.typing and vim.fn.mode(true) == "n" then
    vim.api.nvim_feedkeys("a", "ni", false)
  end
end

return M
