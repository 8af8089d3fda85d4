-- What the host needs in order to run. Each check gives a sentence on what is wrong, or nil.
local M = {}

M.plugin_root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h:h")
M.bundle = M.plugin_root .. "/dist/host.cjs"

local OLDEST_NODE = "20.19.0"

---@return string?
function M.neovim()
  if vim.fn.has("nvim-0.10.4") == 0 then
    return "Neovim 0.10.4 or later is needed; see https://neovim.io/doc/install/"
  end
end

---@return string?
function M.build()
  if vim.fn.filereadable(M.bundle) == 0 then
    return "the host is not built; run :BlogBuild"
  elseif require("blog.host.build").is_stale(M.plugin_root) then
    return "the build is older than the source; run :BlogBuild"
  end
end

---@return string?
function M.node()
  local node = require("blog.config").get().node
  if vim.fn.executable(node) == 0 then
    return ('Node was not found as "%s"; install Node %s or later, or set the option `node`'):format(node, OLDEST_NODE)
  end
end

---This starts a process, so it is asked only once something has gone wrong.
---@return string?
function M.node_version()
  local command = { require("blog.config").get().node, "--version" }
  local output = vim.system(command, { cwd = M.plugin_root, text = true }):wait(5000).stdout or ""
  local version = vim.version.parse(output, { strict = false })
  if version and vim.version.lt(version, OLDEST_NODE) then
    return ("Node %s is too old; %s or later is needed"):format(vim.trim(output), OLDEST_NODE)
  end
end

return M
