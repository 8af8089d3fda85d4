-- Following the moves that a file manager makes, so that each ends as :BlogRename does.
local host = require("blog.host")
local log = require("blog.ui.log")

local M = {}

--- The buffers that a manager was handed edits for, as they were: the step of undo, or false if one was not loaded.
---@type table<string, integer|false>
local offered = {}

--- By old name, the moves that are yet to be sent. One move may be told of in two ways.
---@type table<string, string>
local pending = {}

---@param edit lsp.WorkspaceEdit? The answer to `workspace/willRenameFiles`.
function M.offer(edit)
  offered = {}
  for uri in pairs(edit and edit.changes or {}) do
    local buf = require("blog.edits.buffer").named(vim.uri_to_fname(uri))
    offered[uri] = buf ~= nil and vim.api.nvim_buf_is_loaded(buf) and vim.fn.undotree(buf).seq_cur
    if offered[uri] then
      require("blog.edits.buffer").break_undo(buf)
    end
  end
end

--- A manager that says when it is done gets the whole change made for it, on the disk and in the history.
local function take_back_offer()
  for uri, step in pairs(offered) do
    local buf = require("blog.edits.buffer").named(vim.uri_to_fname(uri))
    if buf and step == false then
      vim.api.nvim_buf_delete(buf, { force = true })
    elseif buf and vim.bo[buf].modified and vim.fn.undotree(buf).seq_cur ~= step then
      vim.api.nvim_buf_call(buf, function()
        vim.cmd(("silent undo %d"):format(step))
      end)
    end
  end
  offered = {}
end

local function send()
  local moves = {}
  for from, to in vim.spairs(pending) do
    if vim.uv.fs_stat(to) and require("blog.host.detect").may_be_in_blog(to) then
      require("blog.edits.buffer").follow_move(from, to)
      table.insert(moves, { from = from, to = to })
    end
  end
  pending = {}
  if #moves > 0 then
    host.request("changes.moved", { moves = moves }, function(problem, outcome)
      if problem then
        log.error("the links do not follow this move: " .. problem)
      elseif outcome then
        require("blog.edits").present(outcome)
      end
    end)
  end
end

---@param from string
---@param to string
function M.made(from, to)
  take_back_offer()
  if not next(pending) then
    -- A manager swaps its buffers in a scheduled callback of its own, which has to come first.
    vim.schedule(vim.schedule_wrap(send))
  end
  pending[vim.fs.normalize(from, { expand_env = false })] = vim.fs.normalize(to, { expand_env = false })
end

--- For the events of oil.nvim and mini.files, which come with no language server too.
---@param _ integer
---@param data { from: string?, to: string?, actions: table[]? }?
function M.told(_, data)
  if not data or not require("blog.config").get().lsp then
    return
  elseif data.from and data.to then
    return M.made(data.from, data.to)
  end
  for _, action in ipairs(data.actions or {}) do
    local from, to = (action.src_url or ""):match("^oil://(.*)"), (action.dest_url or ""):match("^oil://(.*)")
    if action.type == "move" and from and to then
      M.made(from, to)
    end
  end
end

return M
