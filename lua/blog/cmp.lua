-- The nvim-cmp source `blog`, with a formatter and a comparator. Requiring this loads neither nvim-cmp nor the host.
local M = {}

local NAME = "blog"
-- It ends at each trigger but "/", so that no keyword reaches outside the typed target.
local KEYWORD = "[^][()<>#^:,\"'[:blank:]]\\+"

local source = {}
local latest = 0

---@return boolean
function source:is_available()
  return require("blog.host.buffers").is_readable(vim.api.nvim_get_current_buf())
end

---@return string
function source:get_position_encoding_kind()
  return "utf-8"
end

---@return string
function source:get_keyword_pattern()
  return KEYWORD
end

---@return string[]
function source:get_trigger_characters()
  return require("blog.completion").TRIGGERS
end

---@param params { context: { bufnr: integer, cursor: { row: integer, col: integer }, cursor_before_line: string } }
---@param callback fun(list: lsp.CompletionList?)
function source:complete(params, callback)
  local context = params.context
  latest = latest + 1
  local number = latest
  local question = { buf = context.bufnr, cursor = { lnum = context.cursor.row, col = context.cursor.col } }
  require("blog.host").request("completion.list", question, function(problem, list)
    -- A failure has been logged where it happened; a message on every keystroke would get in the way.
    if problem or number ~= latest then
      return callback()
    end
    require("blog.completion").match_all(list.items, context.cursor_before_line)
    for _, item in ipairs(list.items) do
      item.cmp = { kind_text = item.data.kind, kind_hl_group = "CmpItemKindBlog" .. item.data.kind }
    end
    callback(list)
  end)
end

---@param item blog.CompletionItem
---@param callback fun(item: blog.CompletionItem)
function source:resolve(item, callback)
  require("blog.completion").resolve(item, callback)
end

---@param entry table An nvim-cmp entry.
---@return blog.CompletionItem? item Nil if it is from another source.
local function own_item(entry)
  return entry.source.name == NAME and entry.completion_item or nil
end

--- For `formatting.format`: shows our kind, and shortens long titles and addresses. Other sources' items are untouched.
---@param entry table
---@param vim_item table
---@return table
function M.format(entry, vim_item)
  local item = own_item(entry)
  return item and vim.tbl_extend("force", vim_item, require("blog.completion").columns(item), {
    kind_hl_group = "CmpItemKindBlog" .. item.data.kind,
  }) or vim_item
end

--- For `sorting.comparators`: keeps our items in the host's order, and leaves other pairs to the next comparator.
---@param one table
---@param other table
---@return boolean?
function M.compare(one, other)
  local first, second = own_item(one), own_item(other)
  if first and second and first.sortText ~= second.sortText then
    return first.sortText < second.sortText
  end
end

local registered = false

---@return boolean registered
local function register()
  if not registered and type(package.loaded.cmp) == "table" then
    require("cmp").register_source(NAME, source)
    for kind, like in pairs(require("blog.completion").LOOKS) do
      vim.api.nvim_set_hl(0, "CmpItemKindBlog" .. kind, { link = "CmpItemKind" .. like, default = true })
    end
    registered = true
  end
  return registered
end

--- Registers the source once, now or when something else has loaded nvim-cmp.
function M.register_when_loaded()
  if register() then
    return
  end
  local group = vim.api.nvim_create_augroup("blog.cmp", {})
  local function soon()
    -- A plugin manager may load nvim-cmp on this very event, after us.
    vim.schedule(register)
    return register()
  end
  vim.api.nvim_create_autocmd("InsertEnter", { group = group, callback = soon })
  vim.api.nvim_create_autocmd("User", { group = group, pattern = { "CmpReady", "LazyLoad" }, callback = soon })
end

return M
