-- Telescope's preview of a row. The text comes from the host, which has it decoded and with unsaved changes.
local host = require("blog.host")

local M = {}

local namespace = vim.api.nvim_create_namespace("blog.picker.preview")

---@param state { bufnr: integer, winid: integer }
---@param row blog.Row
---@param lines string[]
local function fill(state, row, lines)
  vim.api.nvim_buf_set_lines(state.bufnr, 0, -1, false, lines)
  local filetype = row.page and vim.filetype.match({ filename = row.page })
  if filetype then
    require("telescope.previewers.utils").highlighter(state.bufnr, filetype)
  end
  local line = row.line
  if line and line <= #lines and vim.fn.winbufnr(state.winid) == state.bufnr then
    vim.api.nvim_buf_set_extmark(state.bufnr, namespace, line - 1, 0, { line_hl_group = "TelescopePreviewLine" })
    vim.api.nvim_win_set_cursor(state.winid, { line, 0 })
  end
end

---@param picker blog.Picker
---@return table previewer
function M.new(picker)
  return require("telescope.previewers").new_buffer_previewer({
    title = "Preview",
    dyn_title = function(_, entry)
      return entry.value.page or entry.value.cells[1]
    end,
    define_preview = function(self, entry)
      local row, state = entry.value, { bufnr = self.state.bufnr, winid = self.state.winid }
      host.request("finder.preview", picker.params({ page = row.page, filter = row.filter }), function(problem, lines)
        if vim.api.nvim_buf_is_valid(state.bufnr) then
          fill(state, row, lines or vim.split(problem, "\n"))
        end
      end)
    end,
  })
end

return M
