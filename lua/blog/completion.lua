-- BlogComplete(), and what Neovim's own menu and the completion engines share.
local host = require("blog.host")

local M = {}

---@class blog.CompletionItem: lsp.CompletionItem
---@field data { kind: string }
---@field textEdit lsp.TextEdit Its range counts bytes.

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

--- Each of our kinds, with the engines' own kind whose colour and icon it takes.
M.LOOKS = {
  Post = "File",
  Draft = "Snippet",
  Page = "Module",
  Tag = "Keyword",
  Series = "Folder",
  Image = "Color",
  Heading = "Field",
  Anchor = "Field",
  Reference = "Reference",
  Footnote = "Reference",
  Shortcode = "Function",
  Class = "Class",
  Value = "Value",
  Key = "Property",
}

-- Each asks anew, so that none closes an engine's menu in the middle of a title.
M.TRIGGERS = { "/", "(", "[", "<", "#", "^", ":", "%", ",", '"', "'", " " }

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

---@param findstart 0|1
---@return integer|{ words: table[], refresh: "always" }
function M.omnifunc(findstart)
  return require("blog.completion.menu").omnifunc(findstart)
end

---@param buf integer A page of a blog.
function M.attach(buf)
  require("blog.cmp").register_when_loaded()
  vim.api.nvim_clear_autocmds({ group = group, buffer = buf })
  require("blog.completion.menu").attach(buf, group)
  vim.api.nvim_create_autocmd("InsertEnter", {
    group = group,
    buffer = buf,
    callback = function()
      if require("blog.host.buffers").is_page(buf) then
        host.request("completion.prepare", { buf = buf }, function() end)
      end
    end,
  })
  vim.api.nvim_create_autocmd("TextChangedI", {
    group = group,
    buffer = buf,
    callback = function()
      if package.loaded["blink.cmp"] then
        require("blog.blink").open_between_pairs()
      end
    end,
  })
end

return M
