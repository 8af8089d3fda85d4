-- Lines up the cells of rows by their width on screen.
local M = {}

---@class blog.Column
---@field highlight string?
---@field limit integer? The widest that it gets.
---@field main boolean? It is cut to fit the window.

local GAP = "  "
local width_of = vim.api.nvim_strwidth

local LINKS = { State = "WarningMsg", Date = "Comment", Tags = "Identifier", Series = "Type" }
for name, link in pairs(LINKS) do
  vim.api.nvim_set_hl(0, "BlogPicker" .. name, { link = link, default = true })
end

--- Cuts or pads.
---@param text string
---@param width integer
---@return string
function M.fit(text, width)
  if width_of(text) > width then
    local kept = width - width_of("…")
    while width_of(text) > width - width_of("…") do
      text = vim.fn.strcharpart(text, 0, kept, true)
      kept = kept - 1
    end
    text = text .. "…"
  end
  return text .. (" "):rep(width - width_of(text))
end

--- A column that is empty in every row takes no room.
---@param columns blog.Column[]
---@param rows blog.Row[]
---@param room integer The width of the window.
---@return fun(row: blog.Row): string, { [1]: integer[], [2]: string }[] format Gives a line and its highlights.
function M.layout(columns, rows, room)
  local widths = {}
  for nth, column in ipairs(columns) do
    local widest = 0
    for _, row in ipairs(rows) do
      widest = math.max(widest, width_of(row.cells[nth]))
    end
    widths[nth] = math.min(widest, column.main and math.max(24, math.floor(room * 0.45)) or column.limit or widest)
  end
  return function(row)
    local line, highlights = "", {}
    for nth, column in ipairs(columns) do
      if widths[nth] > 0 then
        local cell = M.fit(row.cells[nth], widths[nth])
        if column.highlight and row.cells[nth] ~= "" then
          table.insert(highlights, { { #line, #line + #cell:gsub(" +$", "") }, column.highlight })
        end
        line = line .. cell .. GAP
      end
    end
    return (line:gsub(" +$", "")), highlights
  end
end

---@alias blog.Part { [1]: string, [2]: string? } Text and its highlight group.

--- The same line in pieces.
---@param line string
---@param highlights { [1]: integer[], [2]: string }[]
---@return blog.Part[]
function M.parts(line, highlights)
  local parts, at = {}, 0
  for _, highlight in ipairs(highlights) do
    local from, to = unpack(highlight[1])
    vim.list_extend(parts, { { line:sub(at + 1, from) }, { line:sub(from + 1, to), highlight[2] } })
    at = to
  end
  return vim.list_extend(parts, { { line:sub(at + 1) } })
end

return M
