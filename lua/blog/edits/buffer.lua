-- Making one buffer follow its file, with its windows, marks and undo history.
local M = {}

---@class blog.BufferEdit
---@field range lsp.Range In bytes.
---@field text string

---@param buf integer
---@param edit blog.BufferEdit
local function replace(buf, edit)
  local from, to = edit.range.start, edit.range["end"]
  local lines = vim.split(edit.text, "\n", { plain = true })
  local count = vim.api.nvim_buf_line_count(buf)
  local ends_line = lines[#lines] == ""
  if from.character == 0 and to.character == 0 and (ends_line or to.line == count) then
    -- As whole lines, so that the marks of the line below move with it.
    vim.api.nvim_buf_set_lines(buf, from.line, to.line, true, vim.list_slice(lines, 1, #lines - (ends_line and 1 or 0)))
  elseif to.line == count then
    local kept = ends_line and math.max(1, #lines - 1) or #lines
    vim.api.nvim_buf_set_text(buf, from.line, from.character, count - 1, -1, vim.list_slice(lines, 1, kept))
  else
    vim.api.nvim_buf_set_text(buf, from.line, from.character, to.line, to.character, lines)
  end
end

--- Neovim 0.10 drops the marks on a line that is edited, and any version those on one that is removed.
---@param buf integer
---@param edit blog.BufferEdit
local function replace_keeping_marks(buf, edit)
  local marks = vim.fn.getmarklist(buf)
  replace(buf, edit)
  for _, mark in ipairs(marks) do
    local name = mark.mark:match("^'(%l)$")
    if name and vim.api.nvim_buf_get_mark(buf, name)[1] == 0 then
      local lnum = math.min(mark.pos[2], vim.api.nvim_buf_line_count(buf))
      vim.api.nvim_buf_set_mark(buf, name, lnum, mark.pos[3] - 1, {})
    end
  end
end

--- Setting 'undolevels' ends the current undo step.
---@param buf integer
local function break_undo(buf)
  vim.api.nvim_buf_call(buf, function()
    vim.cmd("let &l:undolevels = &l:undolevels")
  end)
end

M.break_undo = break_undo

--- As one undo step of its own.
---@param buf integer
---@param edits blog.BufferEdit[] Last first.
function M.edit(buf, edits)
  break_undo(buf)
  for _, edit in ipairs(edits) do
    replace_keeping_marks(buf, edit)
  end
  break_undo(buf)
end

--- Resolves the folders only: a symbolic link and its target are two names.
---@param file string
---@return string
local function real_name(file)
  return vim.fs.joinpath(vim.fn.resolve(vim.fs.dirname(file)), vim.fs.basename(file))
end

--- Not `bufnr()`, which takes a name for a pattern.
---@param file string
---@return integer?
local function named(file)
  local wanted = real_name(file)
  return vim.iter(vim.api.nvim_list_bufs()):find(function(buf)
    local name = vim.api.nvim_buf_get_name(buf)
    return vim.fs.basename(name) == vim.fs.basename(file) and real_name(name) == wanted
  end)
end

M.named = named

--- Removes the buffer of this name, unless it has unsaved changes.
---@param file string
---@param heir integer? The buffer that its windows show instead.
function M.wipe(file, heir)
  local buf = named(file)
  if not buf or vim.bo[buf].modified then
    return
  end
  for _, window in ipairs(heir and vim.fn.win_findbuf(buf) or {}) do
    vim.api.nvim_win_set_buf(window, heir)
  end
  if vim.api.nvim_buf_is_valid(buf) then
    vim.api.nvim_buf_delete(buf, { force = true })
  end
end

--- Leaves no buffer with the old name.
---@param from string
---@param to string
---@return boolean renamed Whether a loaded buffer had it.
function M.rename(from, to)
  local buf = named(from)
  if not buf then
    return false
  end
  local loaded, listed = vim.api.nvim_buf_is_loaded(buf), vim.bo[buf].buflisted
  local ok, failure = true, nil
  if loaded then
    M.wipe(to, buf)
    vim.api.nvim_buf_call(buf, function()
      ok, failure = pcall(vim.cmd, "silent keepalt file " .. vim.fn.fnameescape(vim.fn.fnamemodify(to, ":.")))
    end)
  elseif listed then
    vim.bo[vim.fn.bufadd(to)].buflisted = true
  end
  if not ok and named(to) ~= buf then
    error(failure, 0)
  end
  -- Renaming leaves the old name behind as an unlisted buffer.
  M.wipe(from)
  if not ok then
    require("blog.ui.log").warn(failure)
  end
  return loaded
end

--- Has Neovim take the file on disk as this buffer's own, so that `:write` neither refuses (E13) nor warns.
--- A write that a BufWriteCmd answers does just that. A real one would run formatters and could change line ends.
---@param buf integer
---@param saved boolean Whether the file holds the buffer's text.
function M.adopt_file(buf, saved)
  local answer = vim.api.nvim_create_autocmd("BufWriteCmd", {
    buffer = buf,
    callback = function()
      vim.bo[buf].modified = false
    end,
  })
  local ignored = vim.o.eventignore
  vim.o.eventignore = ""
  vim.api.nvim_buf_call(buf, function()
    vim.cmd("silent! lockmarks write!")
    if saved and vim.bo.undofile then
      vim.cmd("silent! wundo " .. vim.fn.fnameescape(vim.fn.undofile(vim.api.nvim_buf_get_name(buf))))
    end
  end)
  vim.o.eventignore = ignored
  vim.api.nvim_del_autocmd(answer)
  vim.bo[buf].modified = not saved
  require("blog.edits.stamps").note(buf)
end

--- Leaves no buffer with the name of a file, or in a folder, that a file manager has moved: writing one would bring
--- the old file back. One that differs from its successor stays, as it may hold the only copy of some words.
---@param from string
---@param to string
function M.follow_move(from, to)
  for _, buf in ipairs(vim.api.nvim_list_bufs()) do
    local old = vim.api.nvim_buf_is_loaded(buf) and vim.api.nvim_buf_get_name(buf) or ""
    if old == from or vim.startswith(old, from .. "/") then
      local new, saved = to .. old:sub(#from + 1), not vim.bo[buf].modified
      local heir = named(new)
      local lines = vim.api.nvim_buf_get_lines(buf, 0, -1, true)
      if not (heir and vim.api.nvim_buf_is_loaded(heir)) then
        M.rename(old, new)
        M.adopt_file(buf, saved)
      elseif saved or vim.deep_equal(lines, vim.api.nvim_buf_get_lines(heir, 0, -1, true)) then
        vim.bo[buf].modified = false
        M.wipe(old, heir)
      end
    end
  end
end

return M
