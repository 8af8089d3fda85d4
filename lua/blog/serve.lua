-- :BlogServe: the generator's own server, as a job of Neovim's, so that it ends when Neovim does.
local host = require("blog.host")
local log = require("blog.log")

local M = {}

local POLL_MILLISECONDS = 200

---@class blog.Serving
---@field root string
---@field command string[]|string
---@field port integer
---@field path string
---@field trust { file: string, text: string }? Set if the command comes from the site.

---@type table<string, { job: integer, port: integer }>
local running = {}

---Tries both loopback addresses, as servers differ in which they take `localhost` for.
---@param port integer
---@param callback fun(listening: boolean)
---@param address string?
local function probe(port, callback, address)
  local socket = assert(vim.uv.new_tcp())
  local done = vim.schedule_wrap(function(failure)
    socket:close()
    if failure and not address then
      return probe(port, callback, "::1")
    end
    callback(not failure)
  end)
  if not socket:connect(address or "127.0.0.1", port, done) then
    done("unreachable")
  end
end

---@param serving blog.Serving
---@param server { job: integer, port: integer }
local function open_when_ready(serving, server)
  probe(server.port, function(listening)
    if running[serving.root] ~= server then
      return
    elseif listening then
      return require("blog.preview").browse(("http://localhost:%d%s"):format(server.port, serving.path))
    end
    vim.defer_fn(function()
      open_when_ready(serving, server)
    end, POLL_MILLISECONDS)
  end)
end

---@param serving blog.Serving
local function launch(serving)
  local buf = vim.api.nvim_create_buf(true, true)
  local window = vim.api.nvim_open_win(buf, false, { split = "below", win = -1, height = 8 })
  local server = { port = serving.port }
  local options = { cwd = serving.root, env = { PORT = serving.port } }
  function options.on_exit(_, code)
    if running[serving.root] == server and vim.v.exiting == vim.NIL then
      running[serving.root] = nil
      log.warn(("the server ended with status %d; its buffer says why"):format(code))
    end
  end
  vim.api.nvim_win_call(window, function()
    if vim.fn.has("nvim-0.11") == 1 then
      server.job = vim.fn.jobstart(serving.command, vim.tbl_extend("error", options, { term = true }))
    else
      server.job = vim.fn.termopen(serving.command, options)
    end
    vim.cmd("normal! G")
  end)
  running[serving.root] = server
  open_when_ready(serving, server)
end

---@param serving blog.Serving
---@return string? refusal
local function check(serving)
  local trust, command = serving.trust, serving.command
  -- The text is compared, so that what was trusted is what the command came from.
  if trust and tostring(vim.secure.read(trust.file)):gsub("^\239\187\191", ""):gsub("\r\n", "\n") ~= trust.text then
    return ("%s has a command, and is not trusted; open it, read it, and use :trust"):format(trust.file)
  end
  if type(command) == "table" then
    local program = command[1]
    local is_relative = program:find("/") and not program:find("^/") and not program:find("^%a:")
    -- Windows needs the whole name, with its `.cmd`.
    command[1] = vim.fn.exepath(is_relative and vim.fs.joinpath(serving.root, program) or program)
    if command[1] == "" then
      return ("%s was not found; install it, or give another command under [serve] in blog.toml"):format(program)
    end
  end
end

---@param command { args: string }
function M.start(command)
  local port = tonumber(command.args:match("^%d+$") or "")
  if command.args ~= "" and not (port and port > 0 and port < 65536) then
    return log.error(('"%s" is not a port'):format(command.args))
  end
  host.run("preview.serving", { port = port }, function(serving)
    if running[serving.root] then
      return open_when_ready(serving, running[serving.root])
    end
    local refusal = check(serving)
    if refusal then
      return log.error(refusal)
    end
    probe(serving.port, function(busy)
      if busy then
        log.error(("port %d is in use; stop what listens there, or give another: :BlogServe PORT"):format(serving.port))
      elseif not running[serving.root] then
        launch(serving)
      end
    end)
  end)
end

function M.stop()
  local stopped = running
  running = {}
  for _, server in pairs(stopped) do
    vim.fn.jobstop(server.job)
  end
  log.info(next(stopped) and "the server is stopped" or "no server is running")
end

return M
