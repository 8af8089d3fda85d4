-- The blink.cmp source: `providers = { blog = { name = "Blog", module = "blog.blink" } }`.
local completion = require("blog.completion")
local host = require("blog.host")

local M = {}

for kind, like in pairs(completion.LOOKS) do
  vim.api.nvim_set_hl(0, "BlinkCmpKindBlog" .. kind, { link = "BlinkCmpKind" .. like, default = true })
end

--- Gives each item our kind, with an icon from the user's own set. The usual menu shows no kind's name, so a draft says
--- what it is.
---@param items blog.CompletionItem[]
function M.dress(items)
  local icons = require("blink.cmp.config").appearance.kind_icons
  for _, item in ipairs(items) do
    local kind = item.data.kind
    item.kind_name, item.kind_icon, item.kind_hl = kind, icons[completion.LOOKS[kind]], "BlinkCmpKindBlog" .. kind
    if kind == "Draft" then
      item.labelDetails = { description = vim.trim("draft " .. ((item.labelDetails or {}).description or "")) }
    end
  end
end

local PAIRS = { ["()"] = true, ["[]"] = true, ['""'] = true, ["''"] = true, ["<>"] = true }

--- A plugin for pairs types the closing sign last, so blink.cmp takes the opening one for no trigger.
function M.open_between_pairs()
  local line, col, tick = vim.api.nvim_get_current_line(), vim.fn.col("."), vim.b.changedtick
  if not PAIRS[line:sub(col - 1, col)] then
    return
  end
  host.request("completion.list", {}, function(problem, list)
    local blink = require("blink.cmp")
    local is_current = vim.b.changedtick == tick and vim.fn.mode() == "i"
    local wanted = require("blink.cmp.config").completion.menu.auto_show ~= false
    if not problem and #list.items > 0 and is_current and wanted and not blink.is_menu_visible() then
      blink.show()
    end
  end)
end

---@return table
function M.new()
  return setmetatable({}, { __index = M })
end

---@return boolean
function M:enabled()
  return require("blog.host.buffers").is_readable(vim.api.nvim_get_current_buf())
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
    M.dress(items)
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
