local M = {}

---Fills the quickfix list with the links to the current page.
function M.list()
  require("blog.host").run("lsp.backlinks", {}, function(items)
    vim.fn.setqflist({}, " ", { title = "BlogBacklinks", items = items })
    if #items == 0 then
      require("blog.log").info("no page links to this one")
    else
      vim.cmd("botright copen")
    end
  end)
end

return M
