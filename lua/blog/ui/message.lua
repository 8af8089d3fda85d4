-- Showing a message through Neovim's own vim.notify without "Press ENTER". What does not fit on the last line is shown
-- in a floating window until the next key, and is in :messages all the same.
local M = {}

local HIGHLIGHTS = { [vim.log.levels.WARN] = "WarningMsg", [vim.log.levels.ERROR] = "ErrorMsg" }
local RETRY_MILLISECONDS = 200

local namespace = vim.api.nvim_create_namespace("blog.message")
--- What was said since the last key.
---@type { text: string, level: integer }[]
local unread = {}
---@type integer?
local window

--- A plugin that takes the place of vim.notify, or of the message area, has its own way.
---@return boolean
local function is_ours_to_draw()
  local uis = vim.api.nvim_list_uis()
  local source = debug.getinfo(vim.notify, "S").source
  -- Neovim's own is compiled in, in some builds without a name.
  local is_own = source:find("^=?%?$") or source:find("^@?vim[/.]") or source:find("/lua/vim/_")
  return #uis > 0 and not uis[1].ext_messages and is_own ~= nil
end

local function close()
  if window and vim.api.nvim_win_is_valid(window) then
    pcall(vim.api.nvim_win_close, window, true)
    pcall(vim.cmd.redraw)
  end
  window = nil
end

local function open()
  local buf, row = vim.api.nvim_create_buf(false, true), 0
  vim.bo[buf].bufhidden = "wipe"
  for _, message in ipairs(unread) do
    local lines = vim.split(message.text, "\n")
    vim.api.nvim_buf_set_lines(buf, row, -1, false, lines)
    local highlight = { end_row = row + #lines - 1, end_col = #lines[#lines], hl_group = HIGHLIGHTS[message.level] }
    vim.api.nvim_buf_set_extmark(buf, namespace, row, 0, highlight)
    row = row + #lines
  end
  local place = { relative = "editor", anchor = "SW", row = vim.o.lines, col = 0, width = vim.o.columns, height = 1 }
  local look = { style = "minimal", border = "none", focusable = false, noautocmd = true, zindex = 250 }
  window = vim.api.nvim_open_win(buf, false, vim.tbl_extend("error", place, look))
  vim.wo[window].wrap, vim.wo[window].linebreak = true, true
  vim.api.nvim_win_set_height(window, math.min(vim.api.nvim_win_text_height(window, {}).all, vim.o.lines - 2))
end

local function forget_at_next_key()
  vim.on_key(function(_, typed)
    -- A mapping's or a command's own keys are not the reader's.
    if typed ~= "" then
      vim.on_key(nil, namespace)
      unread = {}
      close()
    end
  end, namespace)
end

--- Puts it in :messages whole. The screen gets it cut to fit, which only :echomsg does.
---@param text string
local function remember(text)
  local shortmess = vim.o.shortmess
  vim.o.shortmess = shortmess .. "T"
  for _, line in ipairs(vim.split(text, "\n")) do
    M.clear()
    vim.g.blog_message = line
    vim.api.nvim_command("echomsg g:blog_message")
  end
  vim.o.shortmess, vim.g.blog_message = shortmess, nil
end

--- Takes an answered prompt off the screen, so that nothing is written behind it.
---@param instead string? A line to show in passing.
function M.clear(instead)
  if #vim.api.nvim_list_uis() > 0 then
    vim.cmd.redraw()
    vim.api.nvim_echo({ { instead or "" } }, false, {})
  end
end

---@param text string
---@param level integer
function M.show(text, level)
  if not is_ours_to_draw() then
    return vim.notify(text, level)
  elseif vim.fn.getcmdtype() ~= "" or vim.fn.mode() == "r" then
    -- It waits until the prompt is answered.
    return vim.defer_fn(function()
      M.show(text, level)
    end, RETRY_MILLISECONDS)
  end
  table.insert(unread, { text = text, level = level })
  close()
  M.clear()
  if #unread == 1 and not text:find("\n") and vim.fn.strdisplaywidth(text) <= vim.v.echospace then
    pcall(vim.notify, text, level)
  else
    remember(text)
    M.clear()
    open()
    vim.cmd.redraw()
  end
  forget_at_next_key()
end

return M
