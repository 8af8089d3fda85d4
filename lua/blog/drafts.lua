-- Starting pages, and publishing and withdrawing posts.
local edits = require("blog.edits")
local host = require("blog.host")
local log = require("blog.log")

local M = {}

---@param kind string
---@param title string
---@param bundle boolean?
local function start(kind, title, bundle)
  local buf = vim.api.nvim_get_current_buf()
  ---@param typed string?
  local function create(typed)
    if typed and vim.trim(typed) ~= "" then
      host.run("drafts.new", { buf = buf, kind = kind, title = typed, bundle = bundle }, edits.present)
    end
  end
  if vim.trim(title) ~= "" then
    return create(title)
  end
  host.run("drafts.root", { buf = buf }, function()
    vim.ui.input({ prompt = "Title: " }, create)
  end)
end

---@param kind string
---@return fun(command: { args: string })
local function starter(kind)
  return function(command)
    start(kind, command.args)
  end
end

M.new = starter("post")
M.new_series = starter("series")
M.new_project = starter("project")
M.new_page = starter("page")

---@param command { args: string }
function M.new_kind(command)
  local shape, rest = command.args:match("^%s*%+%+(%a+)%s+(.*)$")
  if shape and shape ~= "bundle" and shape ~= "file" then
    return log.error(("++%s is neither ++bundle nor ++file"):format(shape))
  end
  local kind, title = (rest or command.args):match("^%s*(%S+)%s*(.*)$")
  start(kind, title, shape and shape == "bundle")
end

---@param typed string
---@return string[]
function M.kinds(typed)
  return host.complete("drafts.kinds", typed, function(kinds)
    return vim.list_extend(kinds, { "++bundle", "++file" })
  end)
end

---@param buf integer
---@return string? problem
local function save(buf)
  local refusal = edits.refusal()
  if refusal or not vim.bo[buf].modified then
    return refusal
  end
  local ok, failure
  vim.api.nvim_buf_call(buf, function()
    ok, failure = pcall(vim.cmd, "silent update ++p")
  end)
  if not ok or vim.bo[buf].modified then
    local name = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buf), ":~:.")
    local cause = ok and "writing was declined" or failure:match("E%d+:.*") or failure
    return ("%s could not be saved: %s"):format(name, cause)
  end
end

---@param buf integer
---@param direction "promote"|"demote"
---@param date string?
function M.transition(buf, direction, date)
  if not vim.bo[buf].modified then
    -- Takes in what another program has written, if 'autoread' allows.
    vim.cmd.checktime({ args = { tostring(buf) } })
  end
  host.run("drafts.rehearse", { buf = buf, direction = direction, date = date }, function()
    local problem = save(buf)
    if problem then
      return log.error(problem)
    end
    -- Planned anew, since saving may have run a formatter.
    host.run("drafts.transition", { buf = buf, direction = direction, date = date }, edits.present)
  end)
end

---@param command { args: string }
function M.promote(command)
  M.transition(vim.api.nvim_get_current_buf(), "promote", command.args)
end

function M.demote()
  M.transition(vim.api.nvim_get_current_buf(), "demote")
end

function M.init()
  host.run("drafts.init", {}, edits.present)
end

return M
