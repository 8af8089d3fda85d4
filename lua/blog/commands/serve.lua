-- :BlogServe: the generator's own server, as a job of Neovim's, so that it ends when Neovim does.
local host = require("blog.host")
local log = require("blog.ui.log")

local M = {}

local POLL_MILLISECONDS = 200

---@class blog.Launch
---@field command string[]|string
---@field trust { file: string, text: string }? Set if the command comes from the site.
---@field exposed string? What to say if it cannot be held to loopback.
---@field choosesPort boolean?

---@class blog.Server
---@field root string
---@field job integer
---@field port integer

---@type table<string, blog.Server>
local running = {}

---Tries both loopback addresses, as servers differ in which they take `localhost` for.
---@param port integer
---@param callback fun(listening: string?) Gets the address and port.
---@param address string?
local function probe(port, callback, address)
  local socket = assert(vim.uv.new_tcp())
  local done = vim.schedule_wrap(function(failure)
    socket:close()
    if failure and not address then
      return probe(port, callback, "::1")
    end
    callback(not failure and (address and "[::1]:" or "127.0.0.1:") .. port or nil)
  end)
  if not socket:connect(address or "127.0.0.1", port, done) then
    done("unreachable")
  end
end

---@param server blog.Server
---@param buf integer The page to open.
local function open_when_ready(server, buf)
  local port = server.port
  probe(port, function(listening)
    if running[server.root] ~= server then
      return
    elseif not listening then
      return vim.defer_fn(function()
        open_when_ready(server, buf)
      end, POLL_MILLISECONDS)
    end
    host.request("preview.served", { buf = buf, root = server.root, host = listening }, function(problem, served)
      if problem then
        return log.error(problem)
      elseif running[server.root] == server then
        require("blog.commands.preview").browse(("http://localhost:%d%s"):format(port, served.path))
        return served.lost and log.warn("the server does not have this page; is it saved, in a folder that is built?")
      end
    end)
  end)
end

---@param server blog.Server
---@param plan blog.Launch
local function launch(server, plan)
  local buf = vim.api.nvim_create_buf(true, true)
  local window = vim.api.nvim_open_win(buf, false, { split = "below", win = -1, height = 8 })
  local options = { cwd = server.root, env = { PORT = server.port, HOST = plan.choosesPort and "127.0.0.1" or nil } }
  local told = not plan.choosesPort
  function options.on_stdout(_, lines)
    local text = not told and table.concat(lines, "\n"):gsub("\27%[[%d;]*m", "") or ""
    local port = text:match("//localhost:(%d+)") or text:match("//%d+%.0%.0%.[01]:(%d+)")
    server.port, told = tonumber(port) or server.port, told or port ~= nil
  end
  function options.on_exit(_, code)
    if running[server.root] == server and vim.v.exiting == vim.NIL then
      running[server.root] = nil
      log.warn(("the server ended with status %d; its buffer says why"):format(code))
    end
  end
  vim.api.nvim_win_call(window, function()
    if vim.fn.has("nvim-0.11") == 1 then
      server.job = vim.fn.jobstart(plan.command, vim.tbl_extend("error", options, { term = true }))
    else
      server.job = vim.fn.termopen(plan.command, options)
    end
    vim.cmd("normal! G")
  end)
  running[server.root] = server
  if plan.exposed then
    log.warn(plan.exposed)
  end
end

--- The first whose program is there.
---@param root string
---@param plans blog.Launch[]
---@return blog.Launch?
local function installed(root, plans)
  for _, plan in ipairs(plans) do
    local command = plan.command
    if type(command) == "string" then
      return plan
    end
    local program = command[1]
    local is_relative = program:find("/") and not program:find("^/") and not program:find("^%a:")
    -- Windows needs the whole name, with its `.cmd`.
    local found = vim.fn.exepath(is_relative and vim.fs.joinpath(root, program) or program)
    if found ~= "" then
      command[1] = found
      return plan
    end
  end
end

--- The text is compared, so that what was trusted is what the command came from.
---@param trust { file: string, text: string }
---@return boolean
local function is_trusted(trust)
  return tostring(vim.secure.read(trust.file)):gsub("^\239\187\191", ""):gsub("\r\n", "\n") == trust.text
end

---@param command { args: string }
function M.start(command)
  local port = tonumber(command.args:match("^%d+$") or "")
  if command.args ~= "" and not (port and port > 0 and port < 65536) then
    return log.error(('"%s" is not a port'):format(command.args))
  end
  local buf = vim.api.nvim_get_current_buf()
  host.run("preview.serving", { port = port, scratch = vim.fn.tempname() }, function(serving)
    if running[serving.root] then
      return open_when_ready(running[serving.root], buf)
    end
    local plan = installed(serving.root, serving.launches)
    if not plan then
      local advice = "%s was not found; install it, or give another command under [serve] in blog.toml"
      return log.error(advice:format(serving.launches[1].command[1]))
    elseif plan.trust and not is_trusted(plan.trust) then
      local advice = "%s has a command, and is not trusted; open it, read it, and use :trust"
      return log.error(advice:format(plan.trust.file))
    end
    probe(serving.port, function(busy)
      if busy then
        log.error(("port %d is in use; stop what listens there, or give another: :BlogServe PORT"):format(serving.port))
      elseif not running[serving.root] then
        local server = { root = serving.root, port = serving.port }
        launch(server, plan)
        open_when_ready(server, buf)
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
