-- :BlogNewDraft, :BlogPromoteDraft and :BlogDemotePost.
local edits = require("blog.edits")
local host = require("blog.host")
local log = require("blog.log")

local M = {}

---@param command { args: string }
function M.new(command)
  local buf = vim.api.nvim_get_current_buf()
  ---@param title string?
  local function create(title)
    if title and vim.trim(title) ~= "" then
      host.run("drafts.new", { buf = buf, title = title }, edits.present)
    end
  end
  if vim.trim(command.args) ~= "" then
    return create(command.args)
  end
  host.run("drafts.root", { buf = buf }, function()
    vim.ui.input({ prompt = "Title: " }, create)
  end)
end

---@param buf integer
---@return string? problem
local function save(buf)
  local refusal = edits.refusal()
  if refusal or not vim.bo[buf].modified then
    return refusal
  end
  local ok, failure
  vim.api.nvim_buf_call(buf, function()
    ok, failure = pcall(vim.cmd, "silent update ++p")
  end)
  if not ok or vim.bo[buf].modified then
    local name = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buf), ":~:.")
    local cause = ok and "writing was declined" or failure:match("E%d+:.*") or failure
    return ("%s could not be saved: %s"):format(name, cause)
  end
end

---@param direction "promote"|"demote"
local function transition(direction)
  local buf = vim.api.nvim_get_current_buf()
  if not vim.bo[buf].modified then
    -- Takes in what another program has written, if 'autoread' allows.
    vim.cmd.checktime({ args = { tostring(buf) } })
  end
  host.run("drafts.rehearse", { buf = buf, direction = direction }, function()
    local problem = save(buf)
    if problem then
      return log.error(problem)
    end
    -- Planned anew, since saving may have run a formatter.
    host.run("drafts.transition", { buf = buf, direction = direction }, edits.present)
  end)
end

function M.promote()
  transition("promote")
end

function M.demote()
  transition("demote")
end

function M.init()
  host.run("drafts.init", {}, edits.present)
end

return M
