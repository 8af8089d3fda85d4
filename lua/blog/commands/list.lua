-- :BlogList: a buffer that shows as much of the host's table as is in sight, and draws it again when the site changes.
local host = require("blog.host")
local log = require("blog.ui.log")

local M = {}

---@class blog.List
---@field buf integer
---@field root string
---@field state string `is:draft`, `is:published` or nothing.
---@field filter string
---@field sort string
---@field reversed boolean
---@field table blog.Table The host's last.
---@field paths table<integer, string> By line, for those that are drawn.
---@field width integer? That `table` was made for.
---@field searched boolean? From then on, all rows are drawn.
---@field waiting boolean?

---@class blog.Table
---@field header string[]
---@field columns { name: string, start: integer, width: integer }[]
---@field count integer Of all rows.
---@field row integer The cursor's, from 0.
---@field rows blog.ListRows Those around it.
---@field version integer

---@alias blog.ListRows { from: integer, lines: string[], paths: string[] }

local REST_MILLISECONDS = 150
--- So many rows are drawn on either side of the cursor. The others are empty lines until they come into sight.
local REACH = 500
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

---@param buf integer
---@param first integer
---@param last integer
---@param lines string[]
local function set_lines(buf, first, last, lines)
  vim.bo[buf].modifiable = true
  vim.api.nvim_buf_set_lines(buf, first, last, false, lines)
  vim.bo[buf].modifiable = false
end

---@param list blog.List
---@param rows blog.ListRows
local function put(list, rows)
  local first = #list.table.header + rows.from
  set_lines(list.buf, first, first + #rows.lines, rows.lines)
  for nth, path in ipairs(rows.paths) do
    list.paths[first + nth] = path
  end
end

--- Draws these lines, unless they are.
---@param list blog.List
---@param first integer
---@param last integer
local function fill(list, first, last)
  local header = #list.table.header
  for line = math.max(first, header + 1), math.min(last, header + (list.table.count or 0)) do
    if not list.paths[line] then
      local range = { root = list.root, from = line - header - REACH, to = last - header + REACH }
      local rows = host.call("list.rows", range)
      return rows and put(list, rows)
    end
  end
end

---@param list blog.List
local function fill_windows(list)
  for _, window in ipairs(vim.fn.win_findbuf(list.buf)) do
    local line, height = vim.api.nvim_win_get_cursor(window)[1], vim.api.nvim_win_get_height(window)
    fill(list, line - height, line + height)
  end
end

---@param list blog.List
---@param line integer
---@return string? path From the site's root.
function M.path_at(list, line)
  fill(list, line, line)
  return list.paths[line]
end

---@param drawn blog.Table
local function colour(drawn)
  local header = #drawn.header
  vim.cmd("syntax clear")
  vim.cmd(([[syntax match BlogListHeader /\%%<%dl.*/]]):format(header + 1))
  vim.api.nvim_set_hl(0, "BlogListHeader", { link = "Title", default = true })
  for _, column in ipairs(drawn.columns) do
    if COLOURS[column.name] then
      local group = "BlogList" .. column.name:gsub("^.", string.upper)
      local pattern = ([[/\%%>%dl\%%%dv.*\%%<%dv/]]):format(header, column.start, column.start + column.width + 1)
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
---@param drawn blog.Table
---@param stay boolean? Whether the cursor keeps to its page.
local function draw(list, drawn, stay)
  local window = vim.fn.win_findbuf(list.buf)[1]
  if not window then
    return
  end
  vim.api.nvim_win_call(window, function()
    local view, was_on_row = vim.fn.winsaveview(), vim.fn.line(".") > #list.table.header
    local lines = vim.list_extend({}, drawn.header)
    for line = #lines + 1, #lines + drawn.count do
      lines[line] = ""
    end
    list.table, list.paths, list.width = drawn, {}, layout(list, window).width
    set_lines(list.buf, 0, -1, lines)
    put(list, drawn.rows)
    colour(drawn)
    view.topline = stay and view.topline or 1
    view.lnum = stay and not was_on_row and view.lnum or #drawn.header + drawn.row + 1
    vim.fn.winrestview(view)
  end)
  fill_windows(list)
  fill(list, 1, list.searched and vim.api.nvim_buf_line_count(list.buf) or 0)
  redraw_when_changed(list)
end

---@param list blog.List
---@param quietly boolean? In the background, with the cursor kept.
function M.refresh(list, quietly)
  local window = vim.api.nvim_buf_is_valid(list.buf) and vim.fn.win_findbuf(list.buf)[1]
  if not window then
    return
  end
  local function question()
    local line = quietly and vim.api.nvim_win_get_cursor(window)[1] or 0
    local place = { keep = list.paths[line], near = math.max(0, line - #list.table.header - 1), reach = REACH }
    return vim.tbl_extend("error", layout(list, window), place)
  end
  local asked = question()
  ---@param drawn blog.Table
  local function show(drawn)
    if vim.api.nvim_win_is_valid(window) and vim.deep_equal(asked, question()) then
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
  list.table, list.paths = { header = {} }, {}
  vim.api.nvim_buf_set_name(buf, "blog://" .. root)
  vim.b[buf].blog_root = root
  vim.bo[buf].undolevels = -1
  require("blog.commands.list.keys").attach(list)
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
  vim.api.nvim_create_autocmd({ "CursorMoved", "WinScrolled" }, {
    buffer = buf,
    callback = function()
      fill_windows(list)
    end,
  })
  -- A search needs every row.
  vim.api.nvim_create_autocmd("CmdlineEnter", {
    buffer = buf,
    callback = function()
      if vim.v.event.cmdtype == "/" or vim.v.event.cmdtype == "?" then
        list.searched = true
        fill(list, 1, vim.api.nvim_buf_line_count(buf))
      end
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
