-- Shows a plan as a diff, to be accepted or dropped.
local M = {}

---@param plan { notes: string[], diff: string[] }
---@param accept fun()
function M.ask(plan, accept)
  local lines = vim.split(table.concat(plan.notes, "\n") .. "\n", "\n")
  require("blog.ui.float").open(vim.list_extend(lines, plan.diff), {
    title = "Nothing has changed yet. Apply this?",
    footer = "y or <CR>: apply   n or q: cancel",
    width = 120,
    filetype = "diff",
    keys = { y = accept, ["<CR>"] = accept, n = false },
  })
end

return M
