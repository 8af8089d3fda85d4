-- The other way to run the host: inside Neovim's Node provider, by the manifest of :UpdateRemotePlugins.
local M = {}

local FOLDER = "rplugin/node/blog"

local entered = false
local connecting = false

---The manifest's autocmds would start the provider for any Markdown file, beside the host that plugin/blog.lua starts.
function M.give_way()
  local events = { "BufReadPost", "BufNewFile", "BufFilePost", "BufWritePost" }
  for _, autocmd in ipairs(vim.api.nvim_get_autocmds({ event = events })) do
    if autocmd.group and (autocmd.command or ""):find(FOLDER, 1, true) then
      vim.api.nvim_clear_autocmds({ group = autocmd.group })
    end
  end
end

---Runs a handler on behalf of the provider, whose process is the host from then on.
---@param handler string
---@param ... any
---@return any
function M.run(handler, ...)
  entered = true
  return require("blog.dispatch")(handler, ...)
end

---@return blog.Connection
local function connect()
  for _, plugin in ipairs(vim.fn["remote#host#PluginsForHost"]("node")) do
    if vim.endswith(plugin.path, FOLDER) then
      local channel = vim.fn["remote#host#Require"]("node")
      local pid = vim.rpcrequest(channel, plugin.path .. ":function:BlogProviderPid", {})
      return { channel = channel, pid = pid, method = plugin.path .. ":function:BlogProviderMessage", job = false }
    end
  end
  error("run :UpdateRemotePlugins and restart Neovim", 0)
end

---Nil if the provider is not wanted or cannot be had. Neovim never restarts it, so a job takes over if it dies.
---@return blog.Connection?
function M.connect()
  if connecting or not (entered or require("blog.config").get().host == "provider") then
    return nil
  end
  connecting = true
  local ok, result = pcall(connect)
  connecting = not ok
  if ok then
    return result
  end
  require("blog.ui.log").warn(("the Node provider cannot be used, so the host runs as a job: %s"):format(result))
end

return M
