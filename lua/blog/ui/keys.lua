local M = {}

--- Maps a key in a buffer, unless it is turned off or the user has given it a meaning.
---@param buf integer
---@param mode string
---@param key string|false?
---@param action string|function
---@param options table
function M.offer(buf, mode, key, action, options)
  local is_free = key and vim.api.nvim_buf_call(buf, function()
    return next(vim.fn.maparg(key, mode, false, true)) == nil
  end)
  if is_free then
    vim.keymap.set(mode, key, action, vim.tbl_extend("error", options, { buffer = buf }))
  end
end

return M
