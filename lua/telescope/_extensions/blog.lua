-- :Telescope blog, and :Telescope blog drafts, tags, search and related.

---@param module string
---@param name string
---@return fun(options: table?)
local function export(module, name)
  return function(options)
    options = options or {}
    require(module)[name]({ args = tostring(options.default_text or ""), telescope = options })
  end
end

return require("telescope").register_extension({
  exports = {
    blog = export("blog.commands.finder", "find"),
    drafts = export("blog.commands.finder", "drafts"),
    tags = export("blog.commands.finder", "tags"),
    search = export("blog.commands.search", "text"),
    related = export("blog.commands.search", "related"),
  },
})
