-- Keeping the host's copy of each blog buffer current.
local detect = require("blog.host.detect")
local host = require("blog.host")
local stamps = require("blog.edits.stamps")

local M = {}

---@class blog.Tracked
---@field root string? Its site, once the host has said.
---@field page boolean?
---@field readable boolean? It is a page, or a file of settings that holds references.
---@field sent string? The state that the host has.

local LARGEST_BYTES = 8 * 1024 * 1024

---@type table<integer, blog.Tracked>
local tracked = {}
---@type table<integer, boolean>
local attached = {}
---@type string?
local reported
local timer
local group

---@param buf integer
local function release(buf)
  local state = tracked[buf]
  tracked[buf] = nil
  if state and state.sent then
    host.send("buffers.close", { buf = buf })
    require("blog.commands.diagnostics").clear(buf)
  end
end

---Sends every buffer that differs from the host's copy.
function M.flush()
  for buf, state in pairs(tracked) do
    local file = vim.api.nvim_buf_is_loaded(buf) and host.file_of(buf) or ""
    if file == "" or vim.api.nvim_buf_get_offset(buf, vim.api.nvim_buf_line_count(buf)) > LARGEST_BYTES then
      release(buf)
    else
      local tick, modified = vim.api.nvim_buf_get_changedtick(buf), vim.bo[buf].modified
      local now = ("%d %s %s"):format(tick, modified, file)
      if state.sent ~= now then
        local text = table.concat(vim.api.nvim_buf_get_lines(buf, 0, -1, false), "\n") .. "\n"
        local problem =
          host.send("buffers.update", { buf = buf, file = file, text = text, tick = tick, modified = modified })
        state.sent = not problem and now or nil
        if problem and problem ~= reported and not require("blog.host.process").explained() then
          reported = problem
          require("blog.ui.log").warn(problem)
        end
      end
    end
  end
end

---Flushes once typing has paused.
function M.flush_soon()
  timer = timer or assert(vim.uv.new_timer())
  timer:start(require("blog.config").get().debounce, 0, vim.schedule_wrap(M.flush))
end

local function listen()
  group = vim.api.nvim_create_augroup("blog.buffers", {})
  vim.api.nvim_create_autocmd({ "BufReadPost", "BufWritePost" }, {
    group = group,
    callback = function(event)
      if event.match == vim.api.nvim_buf_get_name(event.buf) then
        stamps.note(event.buf)
      end
    end,
  })
  vim.api.nvim_create_autocmd("BufWritePre", {
    group = group,
    callback = function(event)
      if require("blog.config").get().update_modified and M.is_page(event.buf) then
        require("blog.commands.drafts").stamp(event.buf)
      end
    end,
  })
  vim.api.nvim_create_autocmd("BufWritePost", {
    group = group,
    callback = function(event)
      M.flush()
      if require("blog.host.process").connection then
        host.send("buffers.saved", { buf = event.buf, file = event.match })
      end
    end,
  })
  vim.api.nvim_create_autocmd({ "BufUnload", "BufFilePost", "FileChangedShellPost" }, {
    group = group,
    callback = function(event)
      if tracked[event.buf] then
        vim.schedule(M.flush)
      end
    end,
  })
end

---@param buf integer A buffer of Markdown, Djot or Org.
function M.track(buf)
  if vim.fn.has("nvim-0.10") == 0 or not (tracked[buf] or detect.may_be_in_blog(host.file_of(buf))) then
    return
  end
  if not group then
    listen()
  end
  tracked[buf] = tracked[buf] or {}
  stamps.note_once(buf)
  attached[buf] = attached[buf]
    or vim.api.nvim_buf_attach(buf, false, {
      on_lines = M.flush_soon,
      on_reload = M.flush_soon,
      on_changedtick = M.flush_soon,
      on_detach = function()
        attached[buf] = nil
      end,
    })
  M.flush()
  vim.schedule(M.flush)
end

---Offers every loaded buffer to the autocmd that knows which files to track.
function M.track_all()
  for _, buf in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buf) and host.file_of(buf) ~= "" and vim.fn.exists("#blog#BufReadPost") == 1 then
      vim.api.nvim_buf_call(buf, function()
        vim.api.nvim_exec_autocmds("BufReadPost", { group = "blog", modeline = false })
      end)
    end
  end
  M.flush()
end

---The host's word on a buffer.
---@param news { buf: integer, root: string?, page: boolean, readable: boolean? }
function M.placed(news)
  local buf, state = news.buf, tracked[news.buf]
  if not state or not vim.api.nvim_buf_is_loaded(buf) then
    return
  end
  local is_new, is_page = news.readable and not state.readable, news.page and not state.page
  state.root, state.page, state.readable = news.root, news.page, news.readable
  if not news.root then
    release(buf)
  elseif is_new then
    require("blog.completion").attach(buf)
    require("blog.commands.goto").attach(buf)
    require("blog.lsp").attach(buf, news.root)
  end
  if news.root and is_page then
    require("blog.commands.links").attach(buf)
    vim.api.nvim_exec_autocmds("User", { pattern = "BlogAttach", data = { buf = buf }, modeline = false })
  end
end

---A new host knows no buffer.
function M.forget_sent()
  for _, state in pairs(tracked) do
    state.sent = nil
  end
end

---@param buf integer
---@return blog.Tracked?
function M.state(buf)
  return tracked[buf]
end

---@param buf integer
---@return boolean
function M.is_page(buf)
  return tracked[buf] ~= nil and tracked[buf].page == true
end

---@param buf integer
---@return boolean
function M.is_readable(buf)
  return tracked[buf] ~= nil and tracked[buf].readable == true
end

return M
