-- The picker through telescope. The host ranks the rows anew for each key; telescope keeps their order.
local action_state = require("telescope.actions.state")
local actions = require("telescope.actions")
local columns = require("blog.picker.columns")

local M = {}

--- Runs in telescope's coroutine.
---@param picker blog.Picker
---@param window table Telescope's own picker.
---@param entries table<string, table> By page or filter: telescope knows a marked row by the identity of its entry.
---@param query string
---@return table[] entries
local function search(picker, window, entries, query)
  local rows = require("plenary.async").wrap(picker.search, 3)(picker, query)
  if not vim.api.nvim_buf_is_valid(window.prompt_bufnr) then
    return {}
  end
  local format = columns.layout(picker.source.columns, rows, vim.api.nvim_win_get_width(window.results_win))
  return vim.tbl_map(function(row)
    local id = row.page or row.filter
    local entry = entries[id] or { ordinal = id, filename = (picker:place(row) or {}).path }
    entries[id] = entry
    entry.value, entry.text, entry.lnum, entry.col = row, picker:text(row), row.line, row.column
    entry.display = function()
      return format(row)
    end
    return entry
  end, rows)
end

---@param picker blog.Picker
---@param window table
---@param action blog.PickerAction
---@param split string?
local function finish(picker, window, action, split)
  local choice = {
    query = window:_get_prompt(),
    marked = vim.tbl_map(function(entry)
      return entry.value
    end, window:get_multi_selection()),
    current = (action_state.get_selected_entry() or {}).value,
    split = split ~= "default" and split or nil,
  }
  actions.close(window.prompt_bufnr)
  picker:finish(action, choice)
end

---@param picker blog.Picker
function M.show(picker)
  local options, entries, window = picker.options.telescope or {}, {}, nil
  window = require("telescope.pickers").new(vim.tbl_extend("force", options, { default_text = picker.options.query }), {
    prompt_title = picker.title,
    finder = require("telescope.finders").new_dynamic({
      fn = function(query)
        return search(picker, window, entries, query)
      end,
      entry_maker = function(entry)
        return entry
      end,
    }),
    sorter = require("telescope.sorters").highlighter_only(options),
    previewer = require("telescope.previewers").new_buffer_previewer({
      title = "Preview",
      dyn_title = function(_, entry)
        return entry.value.page or entry.value.cells[1]
      end,
      define_preview = function(self, entry)
        picker:preview(entry.value, self.state.bufnr)
      end,
    }),
    attach_mappings = function(_, map)
      require("telescope.actions.set").select:replace(function(_, split)
        finish(picker, window, "choose", split)
      end)
      local key = require("blog.config").get().keys.insert_link
      if key then
        map({ "i", "n" }, key, function()
          finish(picker, window, "insert")
        end, { desc = "Insert a link" })
      end
      return true
    end,
  })
  function picker.refresh()
    return vim.api.nvim_buf_is_valid(window.prompt_bufnr) and window:refresh()
  end
  window:find()
end

return M
