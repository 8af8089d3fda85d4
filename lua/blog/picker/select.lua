-- The picker through vim.ui.select: one query, one choice.
local columns = require("blog.picker.columns")
local host = require("blog.host")
local log = require("blog.log")

local M = {}

---@param picker blog.Picker
function M.show(picker)
  local source, query = picker.source, picker.options.query
  host.run(source.method, picker.params({ query = query }), function(answer)
    if #answer.rows == 0 then
      return log.info(("%s: %s"):format(source.title, query == "" and "there are none" or "nothing matches " .. query))
    end
    picker.root = answer.root
    local format = columns.layout(source.columns, answer.rows, vim.o.columns)
    vim.ui.select(answer.rows, {
      prompt = source.title .. (picker.options.insert and " (insert a link)" or ""),
      kind = "blog",
      format_item = function(row)
        return (format(row))
      end,
    }, function(row)
      if row then
        picker.choose({ row })
      end
    end)
  end)
end

return M
