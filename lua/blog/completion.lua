-- 'omnifunc' and BlogComplete(), and what the completion engines share.
local host = require("blog.host")

local M = {}

---@class blog.CompletionItem: lsp.CompletionItem
---@field data { kind: string }
---@field textEdit lsp.TextEdit Its range counts bytes.

local OMNIFUNC = "v:lua.require'blog.completion'.omnifunc"
-- The second comes with Neovim's own Markdown and HTML settings.
local NOT_THE_USERS = { [""] = true, ["htmlcomplete#CompleteTags"] = true }
local LABEL_WIDTH, NOTE_WIDTH = 60, 40

local group = vim.api.nvim_create_augroup("blog.completion", {})

---@param text string
---@param width integer
---@return string
local function shorten(text, width)
  if vim.fn.strwidth(text) <= width then
    return text
  end
  local start = vim.fn.strcharpart(text, 0, width - 1)
  while vim.fn.strwidth(start) >= width do
    start = vim.fn.strcharpart(start, 0, vim.fn.strchars(start) - 1)
  end
  return start .. "…"
end

--- The columns of an item's row in a menu.
---@param item blog.CompletionItem
---@return { abbr: string, kind: string, menu: string }
function M.columns(item)
  local note = item.labelDetails and item.labelDetails.description or ""
  return { abbr = shorten(item.label, LABEL_WIDTH), kind = item.data.kind, menu = shorten(note, NOTE_WIDTH) }
end

-- Each asks anew, so that none closes an engine's menu in the middle of a title.
M.TRIGGERS = { "/", "(", "[", "<", "#", "^", ":", ",", '"', "'", " " }

--- An engine filters again, knowing nothing of accents or word order. This way all that the host found matches.
---@param items blog.CompletionItem[]
---@param before string The line up to the cursor.
function M.match_all(items, before)
  for _, item in ipairs(items) do
    local typed = before:sub(item.textEdit.range.start.character + 1)
    item.filterText = typed == "" and item.filterText or typed .. " " .. item.filterText
  end
end

---@param item blog.CompletionItem
---@param callback fun(item: blog.CompletionItem) Gets it with its documentation.
function M.resolve(item, callback)
  host.request("completion.resolve", { item = { data = item.data } }, function(_, resolved)
    callback(vim.tbl_extend("force", item, { documentation = resolved and resolved.documentation }))
  end)
end

---@param lnum integer|integer[]|nil
---@param col integer?
---@return blog.CompletionItem[]
function M.items(lnum, col)
  local cursor = host.cursor_argument("BlogComplete", lnum, col)
  return host.demand("completion.list", { cursor = cursor, script = true, whole = true }).items
end

--- Vim replaces text only up to the cursor, so the rest of an old address goes once an item is taken.
local function remove_rest()
  local data = vim.v.completed_item.user_data
  local rest = type(data) == "table" and data.blog_rest or ""
  local lnum, col = unpack(vim.api.nvim_win_get_cursor(0))
  if rest ~= "" and vim.api.nvim_get_current_line():sub(col + 1, col + #rest) == rest then
    vim.api.nvim_buf_set_text(0, lnum - 1, col, lnum - 1, col + #rest, {})
  end
end

--- Found in Vim's first call, since the typed text is gone from the buffer during the second.
---@type table[]
local matches = {}

---@param findstart 0|1
---@return integer|{ words: table[], refresh: "always" }
function M.omnifunc(findstart)
  if findstart == 0 then
    return { words = matches, refresh = "always" }
  end
  local list, problem = host.call("completion.list", { whole = true, documentation = true })
  if problem then
    require("blog.log").error(problem)
  end
  local range = list and list.items[1] and list.items[1].textEdit.range
  if not range then
    matches = {}
    return -3
  end
  local rest = vim.api.nvim_get_current_line():sub(vim.fn.col("."), range["end"].character)
  matches = vim.tbl_map(function(item)
    return vim.tbl_extend("error", M.columns(item), {
      word = item.textEdit.newText,
      info = item.documentation and item.documentation.value or "",
      user_data = { blog_rest = rest },
      -- The host has matched titles, which Vim would filter out again.
      equal = 1,
      dup = 1,
    })
  end, list.items)
  return range.start.character
end

---@param buf integer
local function set_omnifunc(buf)
  if require("blog.config").get().omnifunc and NOT_THE_USERS[vim.bo[buf].omnifunc] then
    vim.bo[buf].omnifunc = OMNIFUNC
  end
end

---@param buf integer A page of a blog.
function M.attach(buf)
  require("blog.cmp").register_when_loaded()
  set_omnifunc(buf)
  vim.api.nvim_clear_autocmds({ group = group, buffer = buf })
  vim.api.nvim_create_autocmd("CompleteDone", { group = group, buffer = buf, callback = remove_rest })
  vim.api.nvim_create_autocmd("InsertEnter", {
    group = group,
    buffer = buf,
    callback = function()
      if require("blog.buffers").is_page(buf) then
        host.request("completion.prepare", { buf = buf }, function() end)
      end
    end,
  })
  -- Reloading a buffer runs its ftplugin again.
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    buffer = buf,
    callback = function()
      set_omnifunc(buf)
    end,
  })
end

return M
