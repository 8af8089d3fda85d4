-- Text in a floating window, which a key closes.
local M = {}

---@class blog.Float
---@field title string
---@field footer string
---@field width integer
---@field filetype string?
---@field keys table<string, function|false>? What to do once a key has closed it. `q` and <Esc> do nothing more.

---@param lines string[]
---@param float blog.Float
function M.open(lines, float)
  local buf = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buf, 0, -1, false, lines)
  vim.bo[buf].modifiable = false
  vim.bo[buf].bufhidden = "wipe"
  local width = math.min(float.width, vim.o.columns - 4)
  local height = math.max(1, math.min(#lines, vim.o.lines - 6))
  local window = vim.api.nvim_open_win(buf, true, {
    relative = "editor",
    width = width,
    height = height,
    row = math.floor((vim.o.lines - height - 4) / 2),
    col = math.floor((vim.o.columns - width - 2) / 2),
    style = "minimal",
    border = "rounded",
    title = (" %s "):format(float.title),
    footer = (" %s "):format(float.footer),
  })
  vim.bo[buf].filetype = float.filetype or ""
  for key, action in pairs(vim.tbl_extend("keep", float.keys or {}, { q = false, ["<Esc>"] = false })) do
    vim.keymap.set("n", key, function()
      vim.api.nvim_win_close(window, true)
      return action and action()
    end, { buffer = buf, nowait = true })
  end
end

return M
