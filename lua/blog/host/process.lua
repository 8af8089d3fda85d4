-- The host's process: starting it, noticing its death, and deciding whether to start it again.
local log = require("blog.ui.log")
local requirements = require("blog.host.requirements")

local M = {}

---@class blog.Connection
---@field channel integer
---@field pid integer
---@field method string The name of the notification that the host listens to.
---@field job boolean Whether the process is ours to stop.

---A host that has run this long was not caught in a loop of crashes.
local STEADY_MILLISECONDS = 10000
local MOST_EARLY_DEATHS = 5

---@type blog.Connection?
M.connection = nil

---Why no host is started until :BlogRestart.
---@type string?
local given_up
local early_deaths = 0
local answered = false
---What the host has said and the user has not yet been told.
---@type string?
local untold

---What a host says before it has ever answered may be its last words, which `died` deals with; so it has to wait.
local function tell()
  if answered and untold then
    require("blog.ui.message").show(("blog.nvim: the host says: %s (:BlogLog)"):format(untold), vim.log.levels.WARN)
    untold = nil
  end
end

---The host has shown that it can work.
function M.mark_answering()
  answered = true
  tell()
end

---Whether a failure to reach the host is being dealt with, or has been reported already.
---@return boolean
function M.explained()
  return M.connection ~= nil or given_up ~= nil
end

---@param code integer
---@param lifetime number
local function died(code, lifetime)
  log.record(("the host exited with status %d"):format(code))
  -- A signal from outside says nothing against a host that was working.
  local blameless = lifetime > STEADY_MILLISECONDS or (answered and (code == 137 or code == 143))
  early_deaths = blameless and 0 or early_deaths + 1
  if early_deaths >= MOST_EARLY_DEATHS then
    given_up = requirements.node_version() or "the host keeps stopping; see :BlogLog, then try :BlogRestart"
    log.error(given_up)
    return
  end
  vim.defer_fn(require("blog.host.buffers").flush, 25 * 3 ^ early_deaths)
end

---@param _ integer
---@param lines string[]
local function on_stderr(_, lines)
  local text = vim.trim(table.concat(lines, "\n"))
  if text ~= "" then
    log.record(text)
    untold = untold or text:match("[^\n]*")
    tell()
  end
end

---@return blog.Connection?
---@return string? problem
local function start_job()
  local problem = requirements.neovim() or requirements.build() or requirements.node()
  if problem then
    return nil, problem
  end
  local started = vim.uv.now()
  answered, untold = false, nil
  -- Not the blog's folder, where a version manager would take orders from the blog's files.
  local channel = vim.fn.jobstart({ require("blog.config").get().node, requirements.bundle }, {
    rpc = true,
    cwd = requirements.plugin_root,
    -- Each of Node's threads would keep a pool of freed memory, and in a checkout take time from the one that answers.
    env = { MALLOC_ARENA_MAX = "1", UV_THREADPOOL_SIZE = "1" },
    on_stderr = on_stderr,
    on_exit = function(channel, code)
      if M.connection and M.connection.channel == channel and vim.v.exiting == vim.NIL then
        M.disconnect()
        died(code, vim.uv.now() - started)
      end
    end,
  })
  if channel <= 0 then
    return nil, "Node could not be started; see :checkhealth blog"
  end
  return { channel = channel, pid = vim.fn.jobpid(channel), method = "blog", job = true }
end

---The running host, or a new one.
---@return blog.Connection?
---@return string? problem
function M.connect()
  if M.connection or given_up then
    return M.connection, given_up
  end
  local problem
  M.connection = require("blog.host.provider").connect()
  if not M.connection then
    M.connection, problem = start_job()
  end
  if M.connection then
    log.record(("the host started as process %d"):format(M.connection.pid))
  end
  return M.connection, problem
end

---Ends the host, and forgets all that it has said.
function M.disconnect()
  local connection = M.connection
  M.connection = nil
  if connection and connection.job then
    vim.fn.jobstop(connection.channel)
  end
  require("blog.host").abandon()
  require("blog.host.status").forget()
  require("blog.host.buffers").forget_sent()
end

function M.restart()
  given_up, early_deaths = nil, 0
  M.disconnect()
end

return M
