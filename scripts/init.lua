-- The whole configuration of the Neovim that `npm start` opens. start.js names the plugins' folders, ours first.
local plugins = vim.json.decode(vim.env.BLOG_START_PLUGINS)
for _, folder in ipairs(plugins) do
  vim.o.runtimepath = vim.fn.escape(folder, ",") .. "," .. vim.o.runtimepath
end

local help = vim.fs.joinpath(plugins[1], "doc")
if vim.fn.filewritable(help) == 2 then
  vim.cmd("helptags " .. vim.fn.fnameescape(help))
end

vim.o.completeopt = "menuone,noinsert,popup"
vim.o.linebreak = true
vim.o.signcolumn = "yes"
vim.diagnostic.config({ virtual_text = true, severity_sort = true })
