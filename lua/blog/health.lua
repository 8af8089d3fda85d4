local requirements = require("blog.host.requirements")

local M = {}

-- Before Neovim 0.8, the one case where the version matters most, this module has another name.
local health = vim.health or require("health")
local start = health.start or health.report_start
local ok = health.ok or health.report_ok
local fail = health.error or health.report_error

---@param problem string?
---@param otherwise string
---@return boolean fine
local function report(problem, otherwise)
  if problem then
    fail(problem)
  else
    ok(otherwise)
  end
  return not problem
end

local function check_sites()
  start("Sites")
  local sites, problem = require("blog.host").call("core.health", { folders = { vim.fn.getcwd() } })
  if not report(problem, "the host answers") then
    return
  end
  if #sites == 0 then
    health.info("no blog found in the open files or the working directory; an empty blog.toml marks a folder as one")
  end
  for _, site in ipairs(sites) do
    if site.generator then
      ok(("%s: %s, %d pages"):format(site.root, site.label or site.generator, site.pages))
    end
    for _, remark in ipairs(site.addresses) do
      health[remark.level](remark.text)
    end
    if site.problem then
      fail(("%s: %s"):format(site.root, site.problem))
    end
    for _, sentence in ipairs(site.unmodelled) do
      health.info("Not modelled: " .. sentence)
    end
  end
end

function M.check()
  start("blog.nvim")
  if not report(requirements.neovim(), "Neovim is recent enough") then
    return
  end
  local has_node = report(requirements.node() or requirements.node_version(), "Node is recent enough")
  local _, picker = require("blog.picker.adapters").find(require("blog.config").get().picker)
  health.info("the finder uses " .. (picker or "vim.ui.select"))
  if report(requirements.build(), "the host is built from this source") and has_node then
    check_sites()
  end
end

return M
