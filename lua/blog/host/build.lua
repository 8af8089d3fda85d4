-- Whether the host in dist/ was built from this source, and :BlogBuild.
local M = {}

local building = false

---@param path string
---@return string?
local function read(path)
  local file = io.open(path, "rb")
  local text = file and file:read("*a")
  return file and file:close() and text or nil
end

--- The build lists each source with its size and hash. Only a file that is newer than that list is read.
---@param root string
---@return boolean
function M.is_stale(root)
  if not vim.uv.fs_stat(root .. "/src") then
    return false
  end
  local list = root .. "/dist/sources.json"
  local ok, sources = pcall(vim.json.decode, read(list) or "")
  if not ok then
    return true
  end
  local built = vim.uv.fs_stat(list).mtime.sec
  for path, source in pairs(sources) do
    local stat = vim.uv.fs_stat(root .. "/" .. path)
    if not stat or stat.size ~= source.size then
      return true
    elseif stat.mtime.sec >= built and vim.fn.sha256(read(root .. "/" .. path) or "") ~= source.hash then
      return true
    end
  end
  return false
end

---@param result vim.SystemCompleted
local function finish(result)
  local log = require("blog.ui.log")
  building = false
  log.record(result.stdout .. result.stderr)
  if result.code ~= 0 then
    return log.error("the build failed; :BlogLog has its output")
  end
  require("blog.host").restart()
  log.info("the host is built")
end

function M.run()
  local log, requirements = require("blog.ui.log"), require("blog.host.requirements")
  local root = requirements.plugin_root
  local problem = building and "it is being built already" or requirements.node()
  if not problem and not vim.uv.fs_stat(root .. "/scripts/setup.js") then
    problem = "this copy came built and has no source; install it again"
  end
  if problem then
    return log.error(problem)
  end
  building = true
  log.progress("building...")
  local command, options = { require("blog.config").get().node, "scripts/setup.js" }, { cwd = root, text = true }
  if #vim.api.nvim_list_uis() == 0 then
    return finish(vim.system(command, options):wait())
  end
  vim.system(command, options, vim.schedule_wrap(finish))
end

return M
