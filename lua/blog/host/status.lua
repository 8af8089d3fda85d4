-- BlogStatus(), answered from what the host has pushed, so that a status line never waits.
local buffers = require("blog.host.buffers")
local host = require("blog.host")

local M = {}

---@class blog.SiteStatus
---@field root string
---@field ready boolean
---@field percent integer
---@field generator string?
---@field pages integer

---Indexing that is over sooner than this goes unmentioned.
local QUIET_MILLISECONDS = 1000

---@type table<string, blog.SiteStatus>
local sites = {}
---@type table<string, { since: number, shown: boolean? }>
local loading = {}
---The roots of paths that are not tracked as buffers; false if there is none, or none is known yet.
---@type table<string, string|false>
local roots = {}

---@param status blog.SiteStatus
local function show_progress(status)
  local load = loading[status.root] or { since = vim.uv.now() }
  loading[status.root] = not status.ready and load or nil
  local slow = not status.ready and status.generator and vim.uv.now() - load.since > QUIET_MILLISECONDS
  if slow or load.shown then
    load.shown = true
    local text = status.ready and ("indexed %d pages"):format(status.pages) or ("indexing, %d%%"):format(status.percent)
    require("blog.ui.log").progress(text)
  end
end

---@param status blog.SiteStatus
function M.update(status)
  require("blog.host.process").mark_answering()
  sites[status.root] = status
  show_progress(status)
  vim.api.nvim_exec_autocmds("User", { pattern = "BlogStatus", modeline = false })
  if status.ready then
    pcall(vim.cmd.redrawstatus, { bang = true })
  end
end

function M.forget()
  sites, loading, roots = {}, {}, {}
end

---@param buf integer
---@return string|false|nil
local function root_of(buf)
  local state = buffers.state(buf)
  if state then
    return state.root
  end
  local file = host.file_of(buf)
  local path = file ~= "" and file or vim.fn.getcwd()
  if roots[path] == nil then
    roots[path] = false
    if require("blog.host.detect").may_be_in_blog(path) then
      local asked = roots
      host.request("core.root", { path = path }, function(_, root)
        asked[path] = root or false
      end)
    end
  end
  return roots[path]
end

---@return { ready: boolean, root: string|vim.NIL, generator: string|vim.NIL, pages: integer, pid: integer|vim.NIL }
function M.get()
  local site = sites[root_of(vim.api.nvim_get_current_buf()) or ""] or {}
  local connection = require("blog.host.process").connection
  return {
    ready = site.ready == true,
    root = site.root or vim.NIL,
    generator = site.generator or vim.NIL,
    pages = site.pages or 0,
    pid = connection and connection.pid or vim.NIL,
  }
end

return M
