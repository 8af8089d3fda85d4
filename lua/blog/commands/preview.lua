-- :BlogPreview: keeps the host's preview server told of the buffer and the cursor.
local host = require("blog.host")
local log = require("blog.ui.log")

local M = {}

local PAUSE_MILLISECONDS = 25
local timer = assert(vim.uv.new_timer())

---@return integer group
local function reset()
  timer:stop()
  return vim.api.nvim_create_augroup("blog.preview", {})
end

local function follow()
  if require("blog.host.buffers").is_page(vim.api.nvim_get_current_buf()) then
    host.request("preview.follow", {}, function(problem, running)
      if problem then
        log.record(problem)
      elseif not running then
        reset()
        log.warn("the preview ended with the host; :BlogPreview starts it again")
      end
    end)
  end
end

local function follow_soon()
  timer:start(PAUSE_MILLISECONDS, 0, vim.schedule_wrap(follow))
end

---@param url string
function M.browse(url)
  local _, problem = vim.ui.open(url)
  log.info(problem and ("open %s in a browser"):format(url) or ("opened %s"):format(url))
end

function M.start()
  host.run("preview.start", {}, function(preview)
    local group = reset()
    local events = { "TextChanged", "TextChangedI", "TextChangedP", "CursorMoved", "CursorMovedI", "BufEnter" }
    vim.api.nvim_create_autocmd(events, { group = group, callback = follow_soon })
    vim.api.nvim_create_autocmd("User", { group = group, pattern = "BlogAttach", callback = follow_soon })
    if preview.watched then
      log.info("the preview is open at " .. preview.url)
    else
      M.browse(preview.url)
    end
  end)
end

function M.stop()
  reset()
  if require("blog.host.process").connection then
    host.send("preview.stop", {})
  end
end

return M
