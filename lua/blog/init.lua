local M = {}

---Optional: everything works without it.
---@param options blog.Options?
function M.setup(options)
  require("blog.config").set(options)
end

return M
