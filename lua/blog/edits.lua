-- Neovim's side of applying a plan. The host changes the disk (src/nvim/apply.ts), and the buffers follow it here.
local buffer = require("blog.edits.buffer")
local log = require("blog.ui.log")

local M = {}

--- No option tells of `nvim -R`, but it makes every file that gets loaded read-only.
---@return boolean
local function viewing()
  local ignored = vim.o.eventignore
  vim.o.eventignore = "all"
  local probe = vim.fn.bufadd(vim.fn.tempname())
  vim.bo[probe].swapfile = false
  vim.fn.bufload(probe)
  local readonly = vim.bo[probe].readonly
  vim.api.nvim_buf_delete(probe, { force = true })
  vim.o.eventignore = ignored
  return readonly
end

--- Why this Neovim is not to change any file, if that is so.
---@return string?
function M.refusal()
  if not vim.o.write then
    return "writing is turned off (nvim -m or -M); :set write modifiable allows it"
  elseif viewing() then
    return "Neovim is read-only (nvim -R); :set noreadonly allows writing"
  end
end

--- The loaded buffers of these files, under whatever symbolic link they were opened.
---@param files string[]
---@return { refusal: string?, buffers: table[] }
function M.inspect(files)
  local loaded, buffers = {}, {}
  for _, buf in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buf) then
      loaded[vim.fn.resolve(vim.api.nvim_buf_get_name(buf))] = buf
    end
  end
  for index, file in ipairs(files) do
    local buf = loaded[vim.fn.resolve(file)]
    if buf then
      local stale = require("blog.edits.stamps").is_stale(buf)
      table.insert(buffers, {
        index = index - 1,
        buf = buf,
        stale = stale,
        tick = vim.api.nvim_buf_get_changedtick(buf),
        text = table.concat(vim.api.nvim_buf_get_lines(buf, 0, -1, true), "\n") .. "\n",
        modified = vim.bo[buf].modified,
        readOnly = vim.bo[buf].readonly or not vim.bo[buf].modifiable,
      })
    end
  end
  return { refusal = M.refusal(), buffers = buffers }
end

---@class blog.BufferStep
---@field buf integer|false The file's loaded buffer.
---@field file string
---@field to string|false
---@field removed boolean?
---@field edits blog.BufferEdit[]

---@param step blog.BufferStep
local function take(step)
  if step.removed then
    return buffer.wipe(step.file)
  end
  local buf = step.buf
  local saved = buf and not vim.bo[buf].modified
  if buf then
    buffer.edit(buf, step.edits)
  end
  local renamed = step.to and buffer.rename(step.file, step.to)
  if buf and (saved or renamed) then
    buffer.adopt_file(buf, saved)
  end
end

--- Once the buffers start to follow there is no way back, so a failing autocommand is reported and no more.
---@param ticks { buf: integer, tick: integer }[] As `inspect` saw them.
---@param steps blog.BufferStep[]
---@return string? refusal Why nothing was done.
function M.follow(ticks, steps)
  if vim.fn.getcmdwintype() ~= "" then
    return "close the command-line window first"
  end
  for _, seen in ipairs(ticks) do
    if not vim.api.nvim_buf_is_loaded(seen.buf) then
      return "a buffer was closed in the meantime; try again"
    elseif vim.api.nvim_buf_get_changedtick(seen.buf) ~= seen.tick then
      return vim.fn.bufname(seen.buf) .. ": it was edited in the meantime; try again"
    end
  end
  for _, step in ipairs(steps) do
    local ok, failure = pcall(take, step)
    if not ok then
      log.warn(("%s: its buffer could not follow the change: %s"):format(step.file, failure))
    end
  end
end

---@class blog.Outcome
---@field notes string[]
---@field warnings string[]?
---@field places vim.quickfix.entry[]?
---@field show { file: string, lnum: integer, col: integer }?

---@param outcome blog.Outcome
function M.present(outcome)
  local show = outcome.show
  if show then
    local fixed = vim.wo.winfixbuf or vim.api.nvim_win_get_config(0).relative ~= ""
    -- A buffer that was opened on this name before the file existed is empty, and has to be read again.
    buffer.wipe(show.file)
    vim.cmd((fixed and "silent split " or "silent hide edit ") .. vim.fn.fnameescape(show.file))
    vim.fn.cursor(show.lnum, show.col)
  end
  local warnings = outcome.warnings or {}
  if outcome.places and #outcome.places > 0 then
    vim.fn.setqflist({}, " ", { title = outcome.notes[1], items = outcome.places })
    local places = #outcome.places == 1 and "1 place needs" or #outcome.places .. " places need"
    table.insert(warnings, places .. " a look: see :copen")
  end
  local lines = vim.list_extend(outcome.notes, warnings)
  log[#warnings > 0 and "warn" or "info"](table.concat(lines, "\n"))
end

return M
