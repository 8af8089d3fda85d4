-- The picker through snacks.picker, as a live source: the host ranks, and snacks keeps the order.
local columns = require("blog.picker.columns")

local M = {}

local SPLITS = { split = "horizontal", vsplit = "vertical", tab = "tab" }

---@param picker blog.Picker
---@return fun(options: table, context: table): function
local function finder(picker)
  return function(_, context)
    local items, task
    local list = context.picker.list.win
    local room = list:valid() and vim.api.nvim_win_get_width(list.win) or vim.o.columns / 2
    picker:search(context.filter.search, function(found)
      local format = columns.layout(picker.source.columns, found, room)
      items = vim.tbl_map(function(row)
        local place = picker:place(row) or {}
        local position, parts = place.line and { place.line, place.column - 1 }, columns.parts(format(row))
        return { row = row, parts = parts, text = picker:text(row), file = place.path, pos = position }
      end, found)
      return task and task:resume()
    end)
    -- This runs in a coroutine of snacks', where Neovim's API is out of reach.
    return function(add)
      task = context.async
      while not items do
        task:suspend()
      end
      for _, item in ipairs(items) do
        add(item)
      end
    end
  end
end

---@param picker blog.Picker
---@param action blog.PickerAction
---@return fun(window: table, item: table?, given: table?)
local function finishing(picker, action)
  return function(window, item, given)
    local choice = {
      query = window.input:get(),
      marked = vim.tbl_map(function(marked)
        return marked.row
      end, window:selected()),
      current = item and item.row,
      split = SPLITS[given and given.cmd or ""],
    }
    window:norm(function()
      window:close()
      picker:finish(action, choice)
    end)
  end
end

---@param picker blog.Picker
function M.show(picker)
  local key = require("blog.config").get().keys.insert_link
  local keys = key and { [key] = { "blog_insert", mode = { "i", "n" }, desc = "Insert a link" } } or {}
  local window = require("snacks").picker.pick({
    source = "blog",
    title = picker.title,
    live = true,
    search = picker.options.query,
    show_empty = true,
    finder = finder(picker),
    sort = { fields = { "idx" } },
    format = function(item)
      return vim.deepcopy(item.parts)
    end,
    preview = function(context)
      local preview, item = context.preview, context.item
      preview:reset()
      preview:set_title(item.row.page or item.row.cells[1])
      picker:preview(item.row, context.buf, function()
        return preview.item == item
      end)
    end,
    actions = {
      confirm = finishing(picker, "choose"),
      qflist = finishing(picker, "quickfix"),
      blog_insert = finishing(picker, "insert"),
    },
    win = { input = { keys = keys }, list = { keys = keys } },
  })
  function picker.refresh()
    return window and not window.closed and window:find()
  end
end

return M
