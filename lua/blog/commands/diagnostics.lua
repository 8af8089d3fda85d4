-- Showing problems: in a buffer through vim.diagnostic, and for the whole site in the quickfix list.
local M = {}

local namespace = vim.api.nvim_create_namespace("blog")

local QUICKFIX_TYPES = { error = "E", warning = "W", info = "I", hint = "N" }

---@param news { buf: integer, tick: integer, diagnostics: lsp.Diagnostic[] } Ranges count bytes.
function M.show(news)
  local buf = news.buf
  if not vim.api.nvim_buf_is_loaded(buf) or not require("blog.config").get().diagnostics then
    return
  end
  if vim.api.nvim_buf_get_changedtick(buf) ~= news.tick then
    -- Neovim also moves the tick without telling anyone, as after reading a file.
    return require("blog.host.buffers").flush_soon()
  end
  local shown = vim.tbl_map(function(diagnostic)
    local from, to = diagnostic.range.start, diagnostic.range["end"]
    return {
      lnum = from.line,
      col = from.character,
      end_lnum = to.line,
      end_col = to.character,
      severity = diagnostic.severity,
      code = diagnostic.code,
      source = diagnostic.source,
      message = diagnostic.message,
    }
  end, news.diagnostics)
  vim.diagnostic.set(namespace, buf, shown)
end

---@param buf integer
function M.clear(buf)
  if vim.api.nvim_buf_is_valid(buf) then
    vim.diagnostic.reset(namespace, buf)
  end
end

---@class blog.Finding
---@field path string Absolute.
---@field line integer
---@field column integer
---@field severity string
---@field code string
---@field message string

---@param findings blog.Finding[]
---@return vim.quickfix.entry[]
function M.quickfix_items(findings)
  return vim.tbl_map(function(finding)
    return {
      filename = finding.path,
      lnum = finding.line,
      col = finding.column,
      type = QUICKFIX_TYPES[finding.severity],
      text = ("%s [%s]"):format(finding.message, finding.code),
    }
  end, findings)
end

function M.check()
  require("blog.host").run("diagnostics.check", {}, function(findings)
    require("blog.ui.quickfix").show("BlogCheck", M.quickfix_items(findings), "no problems found")
  end)
end

return M
