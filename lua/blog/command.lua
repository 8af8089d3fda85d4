---Runs a command's handler. From the quickfix window, where several commands leave the cursor, it means the page.
---@param handler string
---@param command table
return function(handler, command)
  if vim.bo.buftype == "quickfix" then
    vim.cmd.wincmd("p")
  end
  require("blog.dispatch")(handler, command)
end
