-- One description of a picker over any source of rows. An adapter in picker/ shows it, and knows nothing of the host.
local adapters = require("blog.picker.adapters")
local host = require("blog.host")
local insertion = require("blog.picker.insertion")
local jump = require("blog.ui.jump")
local log = require("blog.ui.log")

local M = {}

--- As many rows as anyone scrolls through.
local LIMIT = 250

---@class blog.Row
---@field cells string[] One for each column.
---@field page string? The page to preview and link to, from the site's root.
---@field line integer? Where to open it.
---@field column integer?
---@field filter string? For a row that stands for several pages.
---@field query string The one that it answers.

---@class blog.Source
---@field title string
---@field method string The host's: `{ query, limit?, partial? }` to `{ root, whole, rows }`.
---@field params table? More parameters for it.
---@field columns blog.Column[]
---@field ranked boolean? Its first rows are the best even with no query.
---@field choose fun(row: blog.Row, options: blog.PickerOptions)? In place of opening the row or linking to it.

---@class blog.PickerOptions
---@field query string?
---@field insert boolean? Choosing inserts a link.
---@field telescope table? Telescope's options; with them, telescope is used whatever the settings say.
---@field origin blog.Origin? By default, the cursor.

---@alias blog.PickerAction "choose"|"insert"|"quickfix"

---@class blog.Picker
---@field title string
---@field source blog.Source
---@field options blog.PickerOptions
---@field root string? That of the site, once the host has answered.
---@field refresh fun()? Set by the adapter: asks again, now that the site is wholly indexed.
---@field private indexing boolean?
local Picker = {}
Picker.__index = Picker

--- The parameters of a request about the site that the picker was opened on.
---@param more table
---@return table
function Picker:params(more)
  local origin = { buf = self.options.origin.buf, cursor = { lnum = 1, col = 1 } }
  return vim.tbl_extend("force", self.source.params or {}, origin, more)
end

---@param row blog.Row
---@return blog.Place? place Nil for a row that stands for several pages.
function Picker:place(row)
  return row.page and { path = vim.fs.joinpath(self.root, row.page), line = row.line, column = row.column }
end

---@param row blog.Row
---@return string
function Picker:text(row)
  return vim.trim(table.concat(row.cells, " "))
end

--- The rows as far as the site is indexed.
---@param query string
---@param callback fun(rows: blog.Row[]) Called exactly once, later.
---@param whole "whole"? Not before it is wholly indexed.
function Picker:search(query, callback, whole)
  local params = self:params({ query = query, limit = LIMIT, partial = not whole })
  host.request(self.source.method, params, function(problem, answer)
    if problem then
      log.error(problem)
      return callback({})
    end
    if not answer.whole and not self.indexing then
      self.indexing = true
      host.request("finder.indexed", self:params({}), function(failure)
        self.indexing = false
        return not failure and self.refresh and self.refresh()
      end)
    end
    for _, row in ipairs(answer.rows) do
      row.query = query
    end
    callback(answer.rows)
  end)
end

--- The rows of the whole site, as a command gets them.
---@param query string
---@param limit integer?
---@param callback fun(rows: blog.Row[]) Not called if it fails.
function Picker:demand(query, limit, callback)
  host.run(self.source.method, self:params({ query = query, limit = limit }), function(answer)
    self.root = answer.root
    callback(vim.list_slice(answer.rows, 1, limit))
  end)
end

--- The text comes from the host, which has it decoded and with unsaved changes.
---@param row blog.Row
---@param buf integer
---@param is_wanted? fun(): boolean Whether the buffer is still this row's.
function Picker:preview(row, buf, is_wanted)
  host.request("finder.preview", self:params({ page = row.page, filter = row.filter }), function(problem, lines)
    if vim.api.nvim_buf_is_valid(buf) and (not is_wanted or is_wanted()) then
      require("blog.picker.preview").fill(buf, row, lines or vim.split(problem, "\n"))
    end
  end)
end

---@param rows blog.Row[]
function Picker:insert(rows)
  local options = self.options
  if self.source.choose then
    return self.source.choose(rows[1], vim.tbl_extend("force", options, { insert = true }))
  end
  local pages = vim.tbl_map(function(row)
    return row.page
  end, rows)
  local words = options.origin.finish and options.origin.selected
  host.run("finder.links", self:params({ pages = pages, words = words }), function(text)
    insertion.put(options.origin, text)
  end)
end

---@param rows blog.Row[]
---@param split blog.Split?
function Picker:choose(rows, split)
  if self.options.insert then
    return self:insert(rows)
  elseif self.source.choose then
    return self.source.choose(rows[1], self.options)
  end
  for nth, row in ipairs(rows) do
    if nth == 1 or split then
      jump.to(self:place(row), split)
    else
      vim.bo[vim.fn.bufadd(self:place(row).path)].buflisted = true
    end
  end
end

---@param rows blog.Row[]
function Picker:quickfix(rows)
  local items = {}
  for _, row in ipairs(rows) do
    local place = self:place(row)
    if place then
      table.insert(items, { filename = place.path, lnum = place.line or 1, col = place.column, text = self:text(row) })
    end
  end
  require("blog.ui.quickfix").show(self.source.title, items, "choose a tag first, to list its posts")
end

---@class blog.Choice
---@field query string What the prompt holds.
---@field marked blog.Row[]
---@field current blog.Row?
---@field split blog.Split?

--- For an adapter that has just closed its window. It acts on the marked rows, or else on the current one; for the
--- quickfix list, or else on all.
---@param action blog.PickerAction
---@param choice blog.Choice
function Picker:finish(action, choice)
  local function act(rows)
    return #rows > 0 and self[action](self, rows, choice.split)
  end
  self.refresh = nil
  -- Leaving the prompt's Insert mode moves the cursor, so that has to come first.
  vim.schedule(function()
    if #choice.marked > 0 then
      act(choice.marked)
    elseif action == "quickfix" then
      self:demand(choice.query, LIMIT, act)
    elseif choice.current and vim.trim(choice.current.query) == vim.trim(choice.query) then
      act({ choice.current })
    else
      -- A fast typist presses the key while the rows of an earlier query still show.
      self:demand(choice.query, 1, act)
    end
  end)
end

---@param source blog.Source
---@param options blog.PickerOptions?
function M.open(source, options)
  options = vim.tbl_extend("keep", options or {}, { query = "", origin = insertion.origin() })
  local title = source.title .. (options.insert and " (insert a link)" or "")
  local picker = setmetatable({ title = title, source = source, options = options }, Picker)
  local adapter = adapters.find(options.telescope and "telescope" or require("blog.config").get().picker)
  if not adapter then
    return require("blog.picker.select").show(picker)
  end
  -- Outside a blog this fails with a message, and no window opens.
  host.run(source.method, picker:params({ query = options.query, limit = 0, partial = true }), function(answer)
    picker.root = answer.root
    adapter.show(picker)
  end)
end

return M
