-- The picker through mini.pick. Its `match` asks the host, whose answer replaces the items.
local columns = require("blog.picker.columns")
local pick = require("mini.pick")

local M = {}

local namespace = vim.api.nvim_create_namespace("blog.picker.mini")

---@param buf integer
---@param items { text: string, highlights: table[] }[]
local function show(buf, items)
  pick.default_show(buf, items, {})
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  for nth, item in ipairs(items) do
    for _, highlight in ipairs(item.highlights) do
      local from, to = unpack(highlight[1])
      local mark = { end_col = to, hl_group = highlight[2], priority = 100 }
      vim.api.nvim_buf_set_extmark(buf, namespace, nth - 1, from, mark)
    end
  end
end

---@return string
local function prompt()
  return table.concat(pick.get_picker_query() or {})
end

---@param picker blog.Picker
---@param action blog.PickerAction
---@return fun(): boolean
local function finishing(picker, action)
  return function()
    local matches = pick.get_picker_matches() or {}
    local marked = vim.tbl_map(function(item)
      return item.row
    end, matches.marked or {})
    picker:finish(action, { query = prompt(), marked = marked, current = matches.current and matches.current.row })
    return true
  end
end

---@param picker blog.Picker
function M.show(picker)
  local open = true
  function picker.refresh()
    local query = prompt()
    picker:search(query, function(rows)
      if not open or query ~= prompt() then
        return
      end
      local room = vim.api.nvim_win_get_width(pick.get_picker_state().windows.main)
      local format = columns.layout(picker.source.columns, rows, room)
      local items = vim.tbl_map(function(row)
        local text, highlights = format(row)
        return { row = row, text = text, highlights = highlights }
      end, rows)
      pick.set_picker_items(items, { do_match = false })
    end)
  end
  -- For a split, mini.pick has already made the window.
  local function choose()
    finishing(picker, "choose")()
  end
  local key = require("blog.config").get().keys.insert_link
  vim.api.nvim_create_autocmd("User", {
    pattern = "MiniPickStart",
    once = true,
    callback = function()
      if picker.options.query ~= "" then
        pick.set_picker_query(vim.fn.split(picker.options.query .. prompt(), "\\zs"))
      end
    end,
  })
  pick.start({
    source = {
      name = picker.title,
      items = {},
      match = function()
        return picker.refresh and picker.refresh()
      end,
      show = show,
      preview = function(buf, item)
        picker:preview(item.row, buf)
      end,
      choose = choose,
      choose_marked = choose,
    },
    mappings = {
      blog_choose = { char = pick.config.mappings.choose, func = finishing(picker, "choose") },
      blog_quickfix = { char = "<C-q>", func = finishing(picker, "quickfix") },
      blog_insert = key and { char = key, func = finishing(picker, "insert") } or nil,
    },
    options = { use_cache = false },
  })
  open = false
end

return M
