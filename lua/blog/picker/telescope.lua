-- The picker through telescope. The host ranks the rows anew for each key; telescope keeps their order.
local action_set = require("telescope.actions.set")
local action_state = require("telescope.actions.state")
local actions = require("telescope.actions")
local async = require("plenary.async")
local columns = require("blog.picker.columns")
local host = require("blog.host")
local log = require("blog.log")

local M = {}

--- As many rows as telescope scrolls through.
local LIMIT = 250

---@class blog.TelescopeState
---@field picker blog.Picker
---@field window table Telescope's own picker.
---@field entries table<string, table> By page or filter: telescope knows a marked row by the identity of its entry.
---@field answered string? The last query that the host has answered.
---@field shown string? The query whose rows are on screen.
---@field waiting function? What a key asked for before they were.
---@field indexing boolean?

---@param state blog.TelescopeState
local function refresh_when_indexed(state)
  state.indexing = true
  host.request("finder.indexed", state.picker.params({}), function(problem)
    if not problem and vim.api.nvim_buf_is_valid(state.window.prompt_bufnr) then
      state.indexing = false
      state.window:refresh()
    end
  end)
end

--- Runs in telescope's coroutine.
---@param state blog.TelescopeState
---@param query string
---@return table[] entries
local function search(state, query)
  local source = state.picker.source
  local params = state.picker.params({ query = query, limit = LIMIT, partial = true })
  local problem, answer = async.wrap(host.request, 3)(source.method, params)
  state.answered = query
  if problem then
    log.error(problem)
  end
  if problem or not vim.api.nvim_buf_is_valid(state.window.prompt_bufnr) then
    return {}
  end
  if not answer.whole and not state.indexing then
    refresh_when_indexed(state)
  end
  local format = columns.layout(source.columns, answer.rows, vim.api.nvim_win_get_width(state.window.results_win))
  return vim.tbl_map(function(row)
    local id = row.page or row.filter
    local entry = state.entries[id] or { ordinal = id, filename = row.page and state.picker.place(row).path }
    state.entries[id] = entry
    entry.value, entry.text = row, vim.trim(table.concat(row.cells, " "))
    entry.lnum, entry.col = row.line, row.column
    entry.display = function()
      return format(row)
    end
    return entry
  end, answer.rows)
end

--- Closes the picker and hands the marked rows, or else the selected one, to `action`.
---@param state blog.TelescopeState
---@param action fun(rows: blog.Row[])
local function finish(state, action)
  local window = state.window
  local marked = window:get_multi_selection()
  local entries = #marked > 0 and marked or { action_state.get_selected_entry() }
  -- A fast typist presses the key while the rows of an earlier query still show.
  if state.shown ~= window:_get_prompt() or (state.indexing and #entries == 0) then
    state.waiting = action
  elseif #entries > 0 then
    actions.close(window.prompt_bufnr)
    -- Leaving the prompt's Insert mode moves the cursor, so that has to come first.
    vim.schedule(function()
      action(vim.tbl_map(function(entry)
        return entry.value
      end, entries))
    end)
  end
end

---@param state blog.TelescopeState
---@param map fun(modes: string[], key: string, action: function, options: table)
local function map_keys(state, map)
  action_set.select:replace(function(_, split)
    finish(state, function(rows)
      state.picker.choose(rows, split ~= "default" and split or nil)
    end)
  end)
  local key = require("blog.config").get().keys.insert_link
  if key then
    map({ "i", "n" }, key, function()
      finish(state, state.picker.insert)
    end, { desc = "Insert a link" })
  end
end

---@param picker blog.Picker
local function open(picker)
  local options = picker.options.telescope or {}
  local state = { picker = picker, entries = {} }
  state.window = require("telescope.pickers").new(vim.tbl_extend("force", options, {
    default_text = picker.options.query,
  }), {
    prompt_title = picker.source.title .. (picker.options.insert and " (insert a link)" or ""),
    finder = require("telescope.finders").new_dynamic({
      fn = function(query)
        return search(state, query)
      end,
      entry_maker = function(entry)
        return entry
      end,
    }),
    sorter = require("telescope.sorters").highlighter_only(options),
    previewer = require("blog.picker.preview").new(picker),
    attach_mappings = function(_, map)
      map_keys(state, map)
      return true
    end,
  })
  state.window:register_completion_callback(function()
    local waiting = state.waiting
    state.shown, state.waiting = state.answered, nil
    if waiting then
      finish(state, waiting)
    end
  end)
  state.window:find()
end

---@param picker blog.Picker
function M.show(picker)
  -- Outside a blog this fails with a message, and no window opens.
  host.run(picker.source.method, picker.params({ query = "", limit = 0, partial = true }), function(answer)
    picker.root = answer.root
    open(picker)
  end)
end

return M
