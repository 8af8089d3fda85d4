-- A row's text in a picker's preview.
local M = {}

local namespace = vim.api.nvim_create_namespace("blog.picker.preview")

vim.api.nvim_set_hl(0, "BlogPickerLine", { link = "Visual", default = true })

--- It sets no 'filetype', which would start the user's language servers and ftplugins.
---@param buf integer
---@param page string?
local function highlight(buf, page)
  local filetype = page and vim.filetype.match({ filename = page }) or ""
  vim.treesitter.stop(buf)
  if filetype == "" or not pcall(vim.treesitter.start, buf, vim.treesitter.language.get_lang(filetype) or filetype) then
    vim.bo[buf].syntax = filetype
  end
end

---@param buf integer
---@param row blog.Row
---@param lines string[]
function M.fill(buf, row, lines)
  vim.bo[buf].modifiable = true
  vim.api.nvim_buf_set_lines(buf, 0, -1, false, lines)
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  highlight(buf, row.page)
  local line = row.line and row.line <= #lines and row.line
  if line then
    vim.api.nvim_buf_set_extmark(buf, namespace, line - 1, 0, { line_hl_group = "BlogPickerLine" })
  end
  for _, window in ipairs(vim.fn.win_findbuf(buf)) do
    vim.api.nvim_win_call(window, function()
      vim.fn.winrestview({ lnum = line or 1, topline = math.max(1, (line or 1) - math.floor(vim.fn.winheight(0) / 3)) })
    end)
  end
end

return M
