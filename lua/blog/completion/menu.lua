-- Neovim's own menu, through 'omnifunc'.
local completion = require("blog.completion")
local host = require("blog.host")

local M = {}

local OMNIFUNC = "v:lua.require'blog.completion'.omnifunc"
-- The second comes with Neovim's own Markdown and HTML settings.
local NOT_THE_USERS = { [""] = true, ["htmlcomplete#CompleteTags"] = true }
local SNIPPET = 2
local NARROW = vim.keycode("<Cmd>lua require('blog.completion.menu').narrow()<CR>")
local ENDING_KEYS = { "<C-E>", "<C-Y>", "<C-C>", "<CR>", "<Esc>" }
local DELETING_KEYS = { "<BS>", "<C-H>", "<C-W>" }

local namespace = vim.api.nvim_create_namespace("blog.completion.menu")

--- Found in Vim's first call, since the typed text is gone from the buffer during the second.
---@type table[]
local matches = {}
--- The line up to the cursor when they were found, while the writer is narrowing them.
---@type string?
local asked

---@return string
local function before_cursor()
  return vim.api.nvim_get_current_line():sub(1, vim.fn.col(".") - 1)
end

---@param item blog.CompletionItem
---@param rest string What the item replaces after the cursor.
---@return table
local function match_of(item, rest)
  local is_snippet = item.insertTextFormat == SNIPPET
  local word = is_snippet and item.insertText or item.textEdit.newText
  local snippet = is_snippet and item.textEdit.newText:sub(#word + 1) or nil
  return vim.tbl_extend("error", completion.columns(item), {
    word = word,
    info = item.documentation and item.documentation.value or "",
    user_data = { blog_rest = rest, blog_snippet = snippet, blog_edits = item.additionalTextEdits },
    -- The host has matched titles, which Vim would filter out again.
    equal = 1,
    dup = 1,
  })
end

--- Asks the host anew.
---@return integer? start Where the matches begin, if there are any.
local function find_matches()
  local list, problem = host.call("completion.list", { whole = true, documentation = true })
  if problem then
    require("blog.ui.log").error(problem)
  end
  -- With neither option the first match is put in at once, and there is nothing to narrow.
  local options = vim.api.nvim_eval("&completeopt")
  local narrows = list and list.isIncomplete and (options:find("noinsert") or options:find("noselect"))
  matches, asked = {}, narrows and before_cursor() or nil
  local range = list and list.items[1] and list.items[1].textEdit.range
  for nth, item in ipairs(range and list.items or {}) do
    matches[nth] = match_of(item, vim.api.nvim_get_current_line():sub(vim.fn.col("."), range["end"].character))
  end
  return range and range.start.character
end

local function narrow_after_key()
  if asked == before_cursor() then
    -- This comes before any keys that are typed ahead.
    vim.api.nvim_feedkeys(NARROW, "in", false)
  end
end

---@param key string
local function watch(key)
  local name = vim.fn.keytrans(key)
  if not asked or vim.tbl_contains(ENDING_KEYS, name) or vim.fn.mode() ~= "i" then
    asked = nil
    vim.on_key(nil, namespace)
  elseif vim.tbl_contains(DELETING_KEYS, name) then
    narrow_after_key()
  end
end

---@param findstart 0|1
---@return integer|{ words: table[], refresh: "always" }
function M.omnifunc(findstart)
  if findstart == 0 then
    return { words = matches, refresh = "always" }
  end
  vim.on_key(watch, namespace)
  return find_matches() or -3
end

--- Vim closes its menu at a space, and drops the selection at any other letter, so from then on we show it.
function M.narrow()
  local start = find_matches()
  if start then
    vim.fn.complete(start + 1, matches)
  elseif vim.fn.complete_info({ "mode" }).mode ~= "" then
    vim.api.nvim_feedkeys(vim.keycode("<C-x><C-z>"), "in", false)
  end
end

--- Vim only replaces text up to the cursor with a word, so the rest is done once an item is taken.
local function finish()
  local item = vim.v.completed_item
  local data = type(item.user_data) == "table" and item.user_data or {}
  local rest, before = data.blog_rest or "", before_cursor()
  if not data.blog_rest or not vim.endswith(before, item.word) then
    return
  end
  local row = vim.fn.line(".") - 1
  if rest ~= "" and vim.api.nvim_get_current_line():sub(#before + 1, #before + #rest) == rest then
    vim.api.nvim_buf_set_text(0, row, #before, row, #before + #rest, {})
  end
  if data.blog_snippet then
    vim.schedule(function()
      -- Not if the writer has typed on, or left.
      if vim.fn.mode() == "i" and before_cursor() == before then
        vim.lsp.util.apply_text_edits(data.blog_edits or {}, vim.api.nvim_get_current_buf(), "utf-16")
        vim.snippet.expand(data.blog_snippet)
      end
    end)
  end
end

---@param buf integer
---@param group integer
function M.attach(buf, group)
  local function set_omnifunc()
    if require("blog.config").get().omnifunc and NOT_THE_USERS[vim.bo[buf].omnifunc] then
      vim.bo[buf].omnifunc = OMNIFUNC
    end
  end
  set_omnifunc()
  -- Reloading a buffer runs its ftplugin again.
  local callbacks = { FileType = set_omnifunc, InsertCharPre = narrow_after_key, CompleteDone = finish }
  for event, callback in pairs(callbacks) do
    vim.api.nvim_create_autocmd(event, { group = group, buffer = buf, callback = callback })
  end
end

return M
