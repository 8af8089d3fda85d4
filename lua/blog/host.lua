-- Asking the host. Questions and answers are notifications paired by an id, so nothing here can hang Neovim.
local log = require("blog.ui.log")
local process = require("blog.host.process")

local M = {}

---@alias blog.Callback fun(problem: string?, result: any)

---How long a command keeps the editor waiting before it goes on in the background.
local PATIENCE_MILLISECONDS = 2000
local COMPLETION_MILLISECONDS = 1000
local SCRIPT_MILLISECONDS = 600000

---@type table<integer, blog.Callback>
local waiting = {}
local last_id = 0

---@param buf integer
---@return string file Empty unless the buffer is a file or a folder.
function M.file_of(buf)
  local name = vim.api.nvim_buf_is_valid(buf) and vim.bo[buf].buftype == "" and vim.api.nvim_buf_get_name(buf) or ""
  return name:find("^%a[%w+.-]+://") and "" or name
end

---The position that was given to a Vim function, if any, as two numbers or a list of them.
---@param name string
---@param lnum integer|integer[]|nil
---@param col integer?
---@return { lnum: integer, col: integer }?
function M.cursor_argument(name, lnum, col)
  if type(lnum) == "table" then
    lnum, col = lnum[1], lnum[2]
  end
  local cursor = lnum and { lnum = tonumber(lnum), col = tonumber(col or 1) }
  if cursor and not (cursor.lnum and cursor.col and cursor.lnum >= 1 and cursor.col >= 1) then
    error(name .. "() takes a line and a column, both counted from 1", 0)
  end
  return cursor
end

---@param message { id: integer?, method: string, params: table, private: true? }
---@return string? problem
local function post(message)
  message.private = require("blog.config").get().outside.allow_private or nil
  local connection, problem = process.connect()
  if connection and not pcall(vim.rpcnotify, connection.channel, connection.method, message) then
    if not connection.job then
      process.disconnect()
    end
    return "the host has stopped"
  end
  return problem
end

---Tells the host something that needs no answer.
---@param method string
---@param params table
---@return string? problem
function M.send(method, params)
  return post({ method = method, params = params })
end

---@param method string
---@param params table?
---@param callback blog.Callback Called at once if the question cannot be sent.
---@return integer id
local function ask(method, params, callback)
  params = params or {}
  local buf = (params.buf or 0) ~= 0 and params.buf or vim.api.nvim_get_current_buf()
  local cursor = params.cursor or { lnum = vim.fn.line("."), col = vim.fn.col(".") }
  local where = { buf = buf, file = M.file_of(buf), cwd = vim.fn.getcwd(), cursor = cursor }
  where.root = vim.api.nvim_buf_is_valid(buf) and vim.b[buf].blog_root or nil
  require("blog.host.buffers").flush()
  last_id = last_id + 1
  params = vim.tbl_extend("force", where, params, { buf = buf })
  local problem = post({ id = last_id, method = method, params = params })
  if problem then
    callback(problem)
  else
    waiting[last_id] = callback
  end
  return last_id
end

---@param id integer
---@param json string `{ error?, result? }`
function M.reply(id, json)
  process.mark_answering()
  local callback = waiting[id]
  waiting[id] = nil
  if callback then
    local answer = vim.json.decode(json, { luanil = { object = true } })
    callback(answer.error, answer.result)
  end
end

---Fails every question that is still open.
function M.abandon()
  local abandoned = waiting
  waiting = {}
  for _, callback in pairs(abandoned) do
    callback("the host has stopped")
  end
end

---@param method string
---@param params table?
---@param callback blog.Callback Called exactly once, later.
function M.request(method, params, callback)
  ask(method, params, vim.schedule_wrap(callback))
end

---Waits for the answer. CTRL-C ends the wait too.
---@param method string
---@param params table?
---@param timeout integer?
---@param late blog.Callback? Gets an answer that comes after the wait, which is then no problem.
---@return any result
---@return string? problem
---@return boolean answered
function M.call(method, params, timeout, late)
  local answer
  local id = ask(method, params, function(problem, result)
    answer = { problem = problem, result = result }
  end)
  timeout = timeout or require("blog.config").get().timeout
  vim.wait(timeout, function()
    return answer ~= nil
  end, 1)
  if answer then
    return answer.result, answer.problem, true
  end
  waiting[id] = late and vim.schedule_wrap(late)
  return nil, ("the host did not answer within %d ms; :BlogRestart starts a new one"):format(timeout), false
end

---For Vim functions: a problem is an error in the caller's script.
---@param method string
---@param params table?
---@return any
function M.demand(method, params)
  local result, problem = M.call(method, params)
  if problem then
    error(problem, 0)
  end
  return result
end

---For the command line's completion: the host's words that begin with what is typed, in any letter case.
---@param method string
---@param typed string
---@param spell? fun(words: string[]): string[] How they are written on the command line.
---@return string[]
function M.complete(method, typed, spell)
  local words = M.call(method, {}, COMPLETION_MILLISECONDS) or {}
  return vim.tbl_filter(function(word)
    return vim.startswith(vim.fn.tolower(word), vim.fn.tolower(typed))
  end, spell and spell(words) or words)
end

---For commands: shows any error, and keeps a person waiting only briefly, but a script to the end.
---@param method string
---@param params table?
---@param on_result fun(result: any)
function M.run(method, params, on_result)
  ---@type blog.Callback
  local function finish(problem, result)
    if problem then
      log.error(problem)
    else
      on_result(result)
    end
  end
  local timeout = #vim.api.nvim_list_uis() > 0 and PATIENCE_MILLISECONDS or SCRIPT_MILLISECONDS
  local result, problem, answered = M.call(method, params, timeout, finish)
  if answered then
    finish(problem, result)
  end
end

function M.restart()
  process.restart()
  local _, problem = process.connect()
  if problem then
    log.error(problem)
  end
  require("blog.host.buffers").track_all()
end

return M
