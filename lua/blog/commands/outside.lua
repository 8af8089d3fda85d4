-- :BlogCheckOutside. It runs in the background, and never takes the cursor from the writer.
local host = require("blog.host")
local log = require("blog.ui.log")

local M = {}

---@param report { findings: blog.Finding[], notes: string[], count: integer }
local function present(report)
  local counts, said = {}, {}
  for _, finding in ipairs(report.findings) do
    counts[finding.code] = (counts[finding.code] or 0) + 1
  end
  for _, kind in ipairs({ "dead", "moved", "unchecked" }) do
    local count = counts[kind .. "-outside-link"]
    said[#said + 1] = count and ("%d %s"):format(count, kind == "unchecked" and "could not tell" or kind)
  end
  local items = require("blog.commands.diagnostics").quickfix_items(report.findings)
  vim.fn.setqflist({}, " ", { title = "BlogCheckOutside", items = items })
  local lines = report.notes
  if report.count > 0 or #lines == 0 then
    local verdict = #said > 0 and table.concat(said, ", ") .. "; see :copen" or "no problems found"
    table.insert(lines, 1, ("%d outside link%s: %s"):format(report.count, report.count == 1 and "" or "s", verdict))
  end
  log[counts["dead-outside-link"] and "warn" or "info"](table.concat(lines, "\n"))
end

---@param command { bang: boolean }
function M.check(command)
  local params = { whole = command.bang, timeout = require("blog.config").get().outside.timeout }
  if #vim.api.nvim_list_uis() == 0 and vim.v.vim_did_enter == 0 then
    return host.run("outside.check", params, present)
  end
  log.progress("checking outside links; :BlogCheckOutsideStop stops it")
  host.request("outside.check", params, function(problem, report)
    return problem and log.error(problem) or report and present(report)
  end)
end

function M.stop()
  if not (require("blog.host.process").connection and host.call("outside.stop")) then
    log.info("no check is running")
  end
end

return M
