-- Shows a plan as a diff, to be accepted or dropped.
local M = {}

---@param plan { notes: string[], diff: string[] }
---@param accept fun()
function M.ask(plan, accept)
  local lines = vim.split(table.concat(plan.notes, "\n") .. "\n", "\n")
  local buf = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buf, 0, -1, false, vim.list_extend(lines, plan.diff))
  vim.bo[buf].modifiable = false
  vim.bo[buf].bufhidden = "wipe"
  local width = math.min(120, vim.o.columns - 4)
  local height = math.max(1, math.min(#lines, vim.o.lines - 6))
  local window = vim.api.nvim_open_win(buf, true, {
    relative = "editor",
    width = width,
    height = height,
    row = math.floor((vim.o.lines - height - 4) / 2),
    col = math.floor((vim.o.columns - width - 2) / 2),
    style = "minimal",
    border = "rounded",
    title = " Nothing has changed yet. Apply this? ",
    footer = " y or <CR>: apply   n or q: cancel ",
  })
  vim.bo[buf].filetype = "diff"
  for key, accepts in pairs({ y = true, ["<CR>"] = true, n = false, q = false, ["<Esc>"] = false }) do
    vim.keymap.set("n", key, function()
      vim.api.nvim_win_close(window, true)
      if accepts then
        accept()
      end
    end, { buffer = buf, nowait = true })
  end
end

return M
