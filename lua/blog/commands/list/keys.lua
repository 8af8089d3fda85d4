-- The keys of :BlogList.
local lists = require("blog.commands.list")
local log = require("blog.ui.log")

local M = {}

---@alias blog.ListAction fun(list: blog.List)

---@param list blog.List
---@return string? file
local function file_under_cursor(list)
  local path = lists.path_at(list, vim.fn.line("."))
  return path and vim.fs.joinpath(list.root, path)
end

---@type blog.ListAction
local function open(list)
  local file = file_under_cursor(list)
  if file then
    require("blog.ui.jump").to({ path = file })
  end
end

---Runs a command in the page's own buffer, which is loaded for it, while the list stays in the window.
---@param action fun(buf: integer)
---@return blog.ListAction
local function on_page(action)
  return function(list)
    local file = file_under_cursor(list)
    if not file then
      return log.info("there is no page on this line")
    end
    local buf = vim.fn.bufadd(file)
    vim.fn.bufload(buf)
    action(buf)
    lists.refresh(list, true)
  end
end

---@param state string
---@return blog.ListAction
local function showing(state)
  return function(list)
    list.state, list.filter = state, state ~= "" and list.filter or ""
    lists.refresh(list)
  end
end

---@type blog.ListAction
local function filter(list)
  vim.ui.input({ prompt = "Filter: ", default = list.filter }, function(typed)
    list.filter = typed or list.filter
    lists.refresh(list)
  end)
end

---@param name string
---@return blog.ListAction
local function sorting(name)
  return function(list)
    list.sort, list.reversed = name, list.sort == name and not list.reversed
    lists.refresh(list)
  end
end

---@param command string
---@return blog.ListAction
local function running(command)
  return function()
    vim.cmd(command)
  end
end

---@param direction "promote"|"demote"
---@return blog.ListAction
local function publishing(direction)
  return on_page(function(buf)
    require("blog.commands.drafts").transition(buf, direction)
  end)
end

local rename = on_page(function(buf)
  require("blog.commands.changes").rename_page({ args = "", buf = buf })
end)

---@type { [1]: string[], [2]: string, [3]: blog.ListAction }[]
local KEYS = {
  { { "<CR>", "o" }, "open", open },
  { { "a" }, "show all", showing("") },
  { { "d" }, "show drafts", showing("is:draft") },
  { { "p" }, "show published pages", showing("is:published") },
  { { "f" }, "filter by a query", filter },
  { { "r" }, "refresh", lists.refresh },
  { { "c" }, "create a draft", running("BlogNewDraft") },
  { { "s" }, "start the site's server", running("BlogServe") },
  { { "P" }, "promote", publishing("promote") },
  { { "D" }, "demote", publishing("demote") },
  { { "R" }, "rename", rename },
  { { "U" }, "undo the last change", running("BlogUndo") },
  { { "q" }, "close", running("bdelete") },
}
for number, name in ipairs({ "title", "state", "date", "tags", "words", "problems" }) do
  table.insert(KEYS, { { "g" .. number }, ("sort by %s; again to reverse"):format(name), sorting(name) })
end

local function help()
  local lines = vim.tbl_map(function(key)
    return (" %-8s %s "):format(table.concat(key[1], " "), key[2])
  end, KEYS)
  require("blog.ui.float").open(lines, { title = "Keys", footer = "q: close", width = 46, keys = { ["?"] = false } })
end

---@param list blog.List
function M.attach(list)
  for _, key in ipairs({ { { "?" }, "show the keys", help }, unpack(KEYS) }) do
    for _, typed in ipairs(key[1]) do
      vim.keymap.set("n", typed, function()
        key[3](list)
      end, { buffer = list.buf, desc = key[2], nowait = true })
    end
  end
end

return M
