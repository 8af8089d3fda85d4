local M = {}

---Fills the quickfix list with the links to the current page.
function M.list()
  require("blog.host").run("lsp.backlinks", {}, function(items)
    require("blog.ui.quickfix").show("BlogBacklinks", items, "no page links to this one")
  end)
end

return M
