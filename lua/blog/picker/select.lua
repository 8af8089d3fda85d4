-- The picker through vim.ui.select: one query, a list that fits the screen, and one choice.
local columns = require("blog.picker.columns")
local log = require("blog.ui.log")
local message = require("blog.ui.message")

local M = {}

local MOST_ROWS = 20
--- Neovim's own list has a heading and a prompt, and a number before each row.
local OTHER_LINES, NUMBER_WIDTH = 5, 5

---@param picker blog.Picker
---@param query string
---@param may_ask boolean
local function list(picker, query, may_ask)
  local room = math.max(3, math.min(MOST_ROWS, vim.o.lines - OTHER_LINES))
  picker:demand(query, room + 1, function(rows)
    local title = picker.source.title
    if #rows == 0 then
      return log.info(("%s: %s"):format(title, query == "" and "there are none" or "nothing matches " .. query))
    elseif #rows > room and may_ask then
      return vim.ui.input({ prompt = title .. " that match: " }, function(typed)
        message.clear()
        return typed and list(picker, typed, false)
      end)
    end
    local shown, width = vim.list_slice(rows, 1, room), vim.o.columns - NUMBER_WIDTH
    local format = columns.layout(picker.source.columns, shown, width)
    vim.ui.select(shown, {
      prompt = picker.title .. (#rows > room and (", the first %d"):format(room) or ""),
      kind = "blog",
      format_item = function(row)
        return (columns.fit(format(row), width):gsub(" +$", ""))
      end,
    }, function(row)
      message.clear()
      return row and picker:choose({ row })
    end)
  end)
end

---@param picker blog.Picker
function M.show(picker)
  local query = picker.options.query or ""
  list(picker, query, vim.trim(query) == "" and not picker.source.ranked)
end

return M
