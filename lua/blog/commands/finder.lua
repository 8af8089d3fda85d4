-- :BlogFind, :BlogDrafts, :BlogTags and BlogFind().
local host = require("blog.host")
local picker = require("blog.picker")

local M = {}

---@type blog.Column[]
M.PAGE_COLUMNS = {
  { highlight = "BlogPickerState" },
  { main = true },
  { highlight = "BlogPickerDate" },
  { highlight = "BlogPickerTags", limit = 32 },
  { highlight = "BlogPickerSeries" },
}

---@param scope { title: string?, filter: string?, listing: string? }
---@param options blog.PickerOptions?
function M.pages(scope, options)
  picker.open({
    title = scope.title or "Posts",
    method = "finder.pages",
    params = { filter = scope.filter, listing = scope.listing },
    columns = M.PAGE_COLUMNS,
  }, options)
end

---@class blog.FinderCommand
---@field args string
---@field bang boolean?
---@field telescope table? Given by `:Telescope blog`.

---@param command blog.FinderCommand
---@return blog.PickerOptions
local function options_of(command)
  return { query = command.args, insert = command.bang, telescope = command.telescope }
end

---@param command blog.FinderCommand
function M.find(command)
  M.pages({}, options_of(command))
end

---@param command blog.FinderCommand
function M.drafts(command)
  M.pages({ title = "Drafts", filter = "is:draft" }, options_of(command))
end

---@param command blog.FinderCommand
function M.tags(command)
  picker.open({
    title = "Tags",
    method = "finder.tags",
    columns = { { main = true }, { highlight = "BlogPickerDate" } },
    choose = function(row, options)
      local scope = { title = "Tag: " .. row.cells[1], filter = row.filter }
      M.pages(scope, vim.tbl_extend("force", options, { query = "" }))
    end,
  }, options_of(command))
end

---@param typed string
---@return string[]
function M.complete(typed)
  return host.complete("finder.filters", typed, function(filters)
    return vim.tbl_map(function(filter)
      return typed:match("^%-?") .. filter
    end, filters)
  end)
end

---@param query string
---@param limit integer?
---@return table[]
function M.records(query, limit)
  local records = host.demand("finder.records", { query = query, limit = limit })
  for _, record in ipairs(records) do
    record.date = record.date or vim.NIL
  end
  return records
end

return M
