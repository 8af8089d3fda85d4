-- :Telescope blog, :Telescope blog drafts and :Telescope blog tags.

---@param name "find"|"drafts"|"tags"
---@return fun(options: table?)
local function export(name)
  return function(options)
    options = options or {}
    require("blog.finder")[name]({ args = tostring(options.default_text or ""), telescope = options })
  end
end

return require("telescope").register_extension({
  exports = { blog = export("find"), drafts = export("drafts"), tags = export("tags") },
})
