-- :BlogList: a buffer that shows the host's table, and draws it again when the site changes.
local host = require("blog.host")
local log = require("blog.log")

local M = {}

---@class blog.List
---@field buf integer
---@field root string
---@field state string `is:draft`, `is:published` or nothing.
---@field filter string
---@field sort string
---@field reversed boolean
---@field table table The host's last.
---@field paths string[]? Split from `table` on first use.
---@field width integer? That `table` was made for.
---@field waiting boolean?

local REST_MILLISECONDS = 150
local COLOURS =
  { state = "Statement", date = "Comment", tags = "Identifier", words = "Number", problems = "WarningMsg" }

---@type table<string, blog.List>
local lists = {}

---@param list blog.List
---@param window integer
---@return table
local function layout(list, window)
  local info = vim.fn.getwininfo(window)[1]
  local query = vim.trim(list.state .. " " .. list.filter)
  local size = { width = info.width - info.textoff, height = info.height }
  return vim.tbl_extend("error", size, { root = list.root, query = query, sort = list.sort, reversed = list.reversed })
end

---@param list blog.List
---@param line integer
---@return string? path From the site's root.
function M.path_at(list, line)
  list.paths = list.paths or vim.split(list.table.paths, "\0", { plain = true, trimempty = true })
  return list.paths[line - list.table.header]
end

---@param drawn table
local function colour(drawn)
  vim.cmd("syntax clear")
  vim.cmd(([[syntax match BlogListHeader /\%%<%dl.*/]]):format(drawn.header + 1))
  vim.api.nvim_set_hl(0, "BlogListHeader", { link = "Title", default = true })
  for _, column in ipairs(drawn.columns) do
    if COLOURS[column.name] then
      local group = "BlogList" .. column.name:gsub("^.", string.upper)
      local pattern = ([[/\%%>%dl\%%%dv.*\%%<%dv/]]):format(drawn.header, column.start, column.start + column.width + 1)
      vim.cmd(("syntax match %s %s"):format(group, pattern))
      vim.api.nvim_set_hl(0, group, { link = COLOURS[column.name], default = true })
    end
  end
end

---@param list blog.List
local function redraw_when_changed(list)
  if list.waiting then
    return
  end
  list.waiting = true
  host.request("list.wait", { root = list.root, version = list.table.version }, function()
    vim.defer_fn(function()
      list.waiting = false
      M.refresh(list, true)
    end, REST_MILLISECONDS)
  end)
end

---@param list blog.List
---@param drawn table
---@param stay boolean? Whether the cursor keeps to its page.
local function draw(list, drawn, stay)
  local window = vim.fn.win_findbuf(list.buf)[1]
  if not window then
    return
  end
  vim.api.nvim_win_call(window, function()
    local view = vim.fn.winsaveview()
    local path, changed = stay and M.path_at(list, view.lnum), drawn.text ~= list.table.text
    list.table, list.paths, list.width = drawn, nil, layout(list, window).width
    if changed then
      vim.bo.modifiable = true
      vim.api.nvim_buf_set_lines(0, 0, -1, false, vim.split(drawn.text, "\n", { plain = true }))
      vim.bo.modifiable = false
      colour(drawn)
    end
    if not stay then
      view.topline, view.lnum = 1, drawn.header + 1
    elseif path and M.path_at(list, view.lnum) ~= path then
      local index = vim.fn.index(list.paths, path)
      view.lnum = index >= 0 and drawn.header + index + 1 or view.lnum
    end
    vim.fn.winrestview(view)
  end)
  redraw_when_changed(list)
end

---@param list blog.List
---@param quietly boolean? In the background, with the cursor kept.
function M.refresh(list, quietly)
  local window = vim.api.nvim_buf_is_valid(list.buf) and vim.fn.win_findbuf(list.buf)[1]
  if not window then
    return
  end
  local asked = layout(list, window)
  ---@param drawn table
  local function show(drawn)
    if vim.api.nvim_win_is_valid(window) and vim.deep_equal(asked, layout(list, window)) then
      draw(list, drawn, quietly)
    elseif quietly then
      M.refresh(list, true)
    end
  end
  if not quietly then
    return host.run("list.table", asked, show)
  end
  host.request("list.table", asked, function(problem, drawn)
    return problem and log.record(problem) or drawn and show(drawn)
  end)
end

local function set_window_options()
  for option, value in pairs({ wrap = false, number = false, relativenumber = false, cursorline = true }) do
    vim.opt_local[option] = value
  end
  vim.opt_local.signcolumn, vim.opt_local.spell, vim.opt_local.list = "no", false, false
end

---@param root string
---@return blog.List
local function create(root)
  local buf = vim.api.nvim_create_buf(false, true)
  local list = { buf = buf, root = root, state = "", sort = "date", reversed = false }
  list.table = { paths = "", header = 0 }
  vim.api.nvim_buf_set_name(buf, "blog://" .. root)
  vim.b[buf].blog_root = root
  vim.bo[buf].undolevels = -1
  require("blog.list.keys").attach(list)
  vim.api.nvim_create_autocmd({ "BufWinEnter", "WinResized", "VimResized" }, {
    callback = function(event)
      local window = vim.fn.win_findbuf(buf)[1]
      local returned = event.event == "BufWinEnter" and event.buf == buf
      if window and list.width and (returned or layout(list, window).width ~= list.width) then
        M.refresh(list, true)
      end
      return not vim.api.nvim_buf_is_valid(buf)
    end,
  })
  return list
end

---@param command { args: string }
function M.open(command)
  host.run("drafts.root", {}, function(root)
    local list = lists[root]
    local is_new = not (list and vim.api.nvim_buf_is_loaded(list.buf))
    if list and is_new and vim.api.nvim_buf_is_valid(list.buf) then
      vim.api.nvim_buf_delete(list.buf, { force = true })
    end
    list = is_new and create(root) or list
    lists[root], list.filter = list, command.args
    vim.cmd((vim.wo.winfixbuf and "sbuffer " or "hide buffer ") .. list.buf)
    set_window_options()
    if is_new then
      vim.bo.filetype = "bloglist"
    end
    M.refresh(list)
  end)
end

return M
