-- Filling the quickfix list.
local M = {}

---@param title string
---@param items table[]
---@param when_empty string What to say in place of opening the list.
function M.show(title, items, when_empty)
  vim.fn.setqflist({}, " ", { title = title, items = items })
  if #items == 0 then
    require("blog.ui.log").info(when_empty)
  else
    vim.cmd("botright copen")
  end
end

return M
