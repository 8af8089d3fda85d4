-- :BlogSearch and :BlogRelated.
local picker = require("blog.picker")

local M = {}

---@return table? settings Nil unless the user has named an endpoint.
local function embeddings()
  local settings = require("blog.config").get().embeddings
  return settings.url ~= "" and settings or nil
end

---@param command blog.FinderCommand
function M.text(command)
  picker.open({
    title = "Search",
    method = "search.text",
    params = { embeddings = embeddings() },
    columns = { { highlight = "BlogPickerTags", limit = 30 }, { main = true } },
  }, { query = command.args, insert = command.bang, telescope = command.telescope })
end

---@param command { args: string, bang: boolean?, range: integer?, line1: integer, line2: integer, telescope: table? }
function M.related(command)
  local insertion = require("blog.picker.insertion")
  local origin = (command.range or 0) > 0 and insertion.selection(command.line1, command.line2) or insertion.origin()
  local in_page = require("blog.host.buffers").is_page(origin.buf)
  picker.open({
    title = "Related",
    method = "search.related",
    ranked = true,
    params = { embeddings = embeddings(), selection = origin.selected },
    columns = require("blog.commands.finder").PAGE_COLUMNS,
  }, { query = command.args, insert = in_page and not command.bang, telescope = command.telescope, origin = origin })
end

return M
