-- Messages for the user, and the log that :BlogLog shows.
local M = {}

local MOST_LINES = 2000

---@type string[]
local lines = {}

---Logs without telling the user.
---@param message string
function M.record(message)
  for index, line in ipairs(vim.split(message, "\n", { trimempty = true })) do
    lines[#lines + 1] = (index == 1 and os.date("%H:%M:%S ") or "         ") .. line
    if #lines > MOST_LINES then
      table.remove(lines, 1)
    end
  end
end

---@param message string
---@param level integer
local function tell(message, level)
  M.record(message)
  local function notify()
    require("blog.ui.message").show("blog.nvim: " .. message, level)
  end
  if vim.in_fast_event() then
    vim.schedule(notify)
  else
    notify()
  end
end

---@param message string
function M.info(message)
  tell(message, vim.log.levels.INFO)
end

---@param message string
function M.warn(message)
  tell(message, vim.log.levels.WARN)
end

---Neovim turns an error message into an exception in some callers, which would bury it under a Lua traceback.
---@param message string
function M.error(message)
  M.record(message)
  local function notify()
    require("blog.ui.message").show("blog.nvim: " .. message, vim.log.levels.ERROR)
  end
  if #vim.api.nvim_list_uis() == 0 and vim.v.vim_did_enter == 0 then
    pcall(notify)
  else
    vim.schedule(notify)
  end
end

---Shown in passing, and only where it disturbs no typing.
---@param message string
function M.progress(message)
  if vim.fn.mode() ~= "c" and #vim.api.nvim_list_uis() > 0 then
    require("blog.ui.message").clear(vim.fn.strcharpart("blog.nvim: " .. message, 0, vim.v.echospace))
  end
end

function M.show()
  local buf = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buf, 0, -1, false, #lines > 0 and lines or { "Nothing has been logged." })
  vim.bo[buf].bufhidden = "wipe"
  vim.bo[buf].modifiable = false
  local window = vim.api.nvim_open_win(buf, true, { split = "below", win = -1, height = 12 })
  vim.api.nvim_win_set_cursor(window, { math.max(#lines, 1), 0 })
end

return M
