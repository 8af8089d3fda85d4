-- The blink.cmp source: `providers = { blog = { name = "Blog", module = "blog.blink" } }`.
local completion = require("blog.completion")
local host = require("blog.host")

local M = {}

---@return table
function M.new()
  return setmetatable({}, { __index = M })
end

---@return boolean
function M:enabled()
  return require("blog.buffers").is_readable(vim.api.nvim_get_current_buf())
end

---@return string[]
function M:get_trigger_characters()
  return completion.TRIGGERS
end

---@param context { bufnr: integer, cursor: integer[], line: string }
---@param callback fun(response: table?)
---@return fun() cancel
function M:get_completions(context, callback)
  local cancelled = false
  local question = { buf = context.bufnr, cursor = { lnum = context.cursor[1], col = context.cursor[2] + 1 } }
  host.request("completion.list", question, function(problem, list)
    if cancelled then
      return
    end
    local items = not problem and list.items or {}
    completion.match_all(items, context.line:sub(1, context.cursor[2]))
    for _, item in ipairs(items) do
      item.kind_name = item.data.kind
    end
    callback({ items = items, is_incomplete_forward = true, is_incomplete_backward = true })
  end)
  return function()
    cancelled = true
  end
end

---@param item blog.CompletionItem
---@param callback fun(item: blog.CompletionItem)
function M:resolve(item, callback)
  completion.resolve(item, callback)
end

return M
