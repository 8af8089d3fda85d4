-- Puts text where the cursor was when a picker opened.
local log = require("blog.ui.log")

local M = {}

---@class blog.Origin
---@field buf integer
---@field row integer From 0.
---@field col integer From 0, in bytes: where text goes.
---@field typing boolean
---@field selected string? The text that a link is to be like.
---@field finish integer[]? Row and column of the end of that text, if the link takes its place.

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

--- A selection within one paragraph becomes the link's text. After more than that, the link is added.
---@param first integer
---@param last integer
---@return blog.Origin
function M.selection(first, last)
  local buf, from, to = vim.api.nvim_get_current_buf(), vim.fn.getpos("'<"), vim.fn.getpos("'>")
  local by_character = from[2] == first and to[2] == last and vim.fn.visualmode() == "v"
  local line = vim.fn.getline(last)
  local start, finish = 0, #line
  if by_character then
    start, finish = from[3] - 1, math.min(#line, to[3] - 1 + #vim.fn.matchstr(line:sub(to[3]), "."))
  end
  local selected = table.concat(vim.api.nvim_buf_get_text(buf, first - 1, start, last - 1, finish, {}), "\n")
  if by_character and not selected:find("\n%s*\n") then
    local ending = { last - 1, finish }
    return { buf = buf, row = first - 1, col = start, typing = false, selected = selected, finish = ending }
  end
  return { buf = buf, row = last - 1, col = finish, typing = false, selected = selected }
end

---@param origin blog.Origin
---@param text string One line.
function M.put(origin, text)
  local buf, row, col = origin.buf, origin.row, origin.col
  local end_row, end_col = unpack(origin.finish or { row, col })
  local ok, failure = pcall(function()
    local replaced = table.concat(vim.api.nvim_buf_get_text(buf, row, col, end_row, end_col, {}), "\n")
    assert(not origin.finish or replaced == origin.selected, "the selection has changed")
    vim.api.nvim_buf_set_text(buf, row, col, end_row, end_col, { text })
  end)
  if not ok then
    return log.error(("%s could not be inserted: %s"):format(text, failure))
  end
  if buf ~= vim.api.nvim_get_current_buf() then
    return
  end
  local inserting = vim.fn.mode() == "i"
  vim.api.nvim_win_set_cursor(0, { row + 1, col + #text - (inserting and 0 or 1) })
  if origin.typing and not vim.fn.mode(true):find("^n?i") then
    vim.api.nvim_feedkeys("a", "ni", false)
  end
end

return M
