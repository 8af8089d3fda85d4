-- Starting pages, and publishing and withdrawing posts.
local edits = require("blog.edits")
local host = require("blog.host")
local log = require("blog.ui.log")

local M = {}

--- How long saving waits for the host.
local STAMP_MILLISECONDS = 1000

local FLAGS = {
  ["++bundle"] = { bundle = true },
  ["++file"] = { bundle = false },
}
for _, format in ipairs({ "md", "markdown", "mdx", "org", "dj", "djot" }) do
  FLAGS["++" .. format] = { format = format }
end

---@class blog.Wish
---@field kind string?
---@field title string
---@field bundle boolean?
---@field format string?

--- Takes the flags off the front of a command's arguments.
---@param arguments string
---@return blog.Wish
local function wish_of(arguments)
  local word, rest = arguments:match("^%s*(%S+)%s*(.*)$")
  if not FLAGS[word] then
    return { title = arguments }
  end
  return vim.tbl_extend("keep", wish_of(rest), FLAGS[word])
end

---@param wish blog.Wish
local function start(wish)
  local buf = vim.api.nvim_get_current_buf()
  ---@param title string?
  local function create(title)
    if title and vim.trim(title) ~= "" then
      local params = vim.tbl_extend("force", { kind = "post" }, wish, { buf = buf, title = title })
      host.run("drafts.new", params, edits.present)
    end
  end
  if vim.trim(wish.title) ~= "" then
    return create(wish.title)
  end
  host.run("drafts.sections", { buf = buf }, function(sections)
    if wish.kind or #sections == 0 then
      return vim.ui.input({ prompt = "Title: " }, create)
    end
    vim.ui.select(sections, { prompt = "Section: " }, function(section)
      if section then
        wish.kind = section
        vim.ui.input({ prompt = "Title: " }, create)
      end
    end)
  end)
end

---@param kind string?
---@return fun(command: { args: string })
local function starter(kind)
  return function(command)
    start(vim.tbl_extend("force", wish_of(command.args), { kind = kind }))
  end
end

M.new = starter()
M.new_series = starter("series")
M.new_project = starter("project")
M.new_page = starter("page")

---@param command { args: string }
function M.new_kind(command)
  local wish = wish_of(command.args)
  local kind, rest = wish.title:match("^%s*(%S+)%s*(.*)$")
  if not kind then
    return log.error(":BlogNew needs a kind or a section")
  elseif vim.startswith(kind, "++") then
    return log.error(("%s is neither ++bundle nor ++file, nor a format such as ++md"):format(kind))
  end
  start(vim.tbl_extend("force", wish, wish_of(rest), { kind = kind }))
end

---@param typed string
---@return string[]
function M.flags(typed)
  return vim.fn.sort(vim.tbl_filter(function(flag)
    return vim.startswith(flag, typed)
  end, vim.tbl_keys(FLAGS)))
end

---@param typed string
---@return string[]
function M.kinds(typed)
  return host.complete("drafts.kinds", typed, function(kinds)
    return vim.list_extend(kinds, M.flags(""))
  end)
end

--- Before a changed buffer is written, with the option `update_modified`.
---@param buf integer
function M.stamp(buf)
  if not vim.bo[buf].modified or not vim.bo[buf].modifiable then
    return
  end
  local changes, problem = host.call("drafts.modified", { buf = buf }, STAMP_MILLISECONDS)
  if problem then
    log.warn("the date of the last change was not set: " .. problem)
  elseif #changes > 0 then
    require("blog.edits.buffer").edit(buf, changes)
  end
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
