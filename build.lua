-- lazy.nvim runs this after it has installed or updated the plugin, before that is on 'runtimepath'.
local root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h")
local node = type(vim.g.blog) == "table" and vim.g.blog.node or "node"
if vim.fn.executable(node) == 0 then
  error(('blog.nvim: Node was not found as "%s"; install it, then run :BlogBuild'):format(node), 0)
end

local result
local process = vim.system({ node, "scripts/setup.js" }, { cwd = root, text = true }, function(finished)
  result = finished
end)
while not result and coroutine.running() do
  coroutine.yield()
end
result = result or process:wait()
if result.code ~= 0 then
  error("blog.nvim could not be built:\n" .. result.stdout .. result.stderr, 0)
end
