-- Whether a buffer's file has changed since the buffer read or wrote it. Neovim knows, but does not say.
local M = {}

---@type table<integer, string>
local stamps = {}

---@param buf integer
---@return string?
local function stamp_of(buf)
  local status = vim.uv.fs_stat(vim.api.nvim_buf_get_name(buf))
  return status and ("%d %d %d"):format(status.size, status.mtime.sec, status.mtime.nsec)
end

--- The buffer has just read or written its file.
---@param buf integer
function M.note(buf)
  stamps[buf] = stamp_of(buf)
end

---@param buf integer
function M.note_once(buf)
  stamps[buf] = stamps[buf] or stamp_of(buf)
end

--- Lets Neovim take in what it can first.
---@param buf integer
---@return boolean
function M.is_stale(buf)
  if not stamp_of(buf) then
    return false
  end
  M.note_once(buf)
  local changed = false
  -- For a modified buffer this stands in for the question W12, which would leave the other program's words unread.
  local listener = vim.bo[buf].modified
    and vim.api.nvim_create_autocmd("FileChangedShell", {
      buffer = buf,
      callback = function()
        changed = vim.v.fcs_reason == "conflict"
        vim.v.fcs_choice = ""
      end,
    })
  vim.cmd.checktime({ args = { tostring(buf) } })
  if listener then
    vim.api.nvim_del_autocmd(listener)
  end
  if changed then
    stamps[buf] = "changed"
  end
  if stamps[buf] == stamp_of(buf) then
    return false
  end
  -- It may have been touched, or written with no autocommands.
  local read, saved = pcall(vim.fn.readfile, vim.api.nvim_buf_get_name(buf))
  return not (read and vim.deep_equal(saved, vim.api.nvim_buf_get_lines(buf, 0, -1, true)))
end

return M
