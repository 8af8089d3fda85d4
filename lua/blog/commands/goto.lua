-- :BlogGoto, its key, and BlogDefinition().
local host = require("blog.host")
local log = require("blog.ui.log")

local M = {}

---@param target string An address or an absolute path.
local function open_outside(target)
  local _, problem = vim.ui.open(target)
  if problem then
    log.error(("%s could not be opened: %s"):format(target, problem))
  end
end

function M.follow()
  local buf, win = vim.api.nvim_get_current_buf(), vim.api.nvim_get_current_win()
  host.run("definition.action", { buf = buf }, function(action)
    -- A late answer must not pull the writer away from what they have turned to since.
    if buf ~= vim.api.nvim_get_current_buf() or win ~= vim.api.nvim_get_current_win() then
      return
    end
    if action.place then
      require("blog.ui.jump").to(action.place)
    elseif action.open then
      open_outside(action.open)
    elseif action.pages then
      require("blog.commands.finder").pages(action.pages)
    end
    if action.message then
      log.warn(action.message)
    end
  end)
end

---@param lnum integer?
---@param col integer?
---@return blog.Place|vim.NIL
function M.place(lnum, col)
  local cursor = host.cursor_argument("BlogDefinition", lnum, col)
  return host.demand("definition.place", { cursor = cursor }) or vim.NIL
end

--- Maps the key in a page of a blog, unless the user has given it a meaning.
---@param buf integer
function M.attach(buf)
  local key = require("blog.config").get().keys["goto"]
  require("blog.ui.keys").offer(buf, "n", key, "<Plug>(blog-goto)", { desc = "Follow the link under the cursor" })
end

return M
