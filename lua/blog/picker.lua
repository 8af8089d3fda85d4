-- One picker over any source of rows, shown by telescope or by vim.ui.select.
local host = require("blog.host")
local insertion = require("blog.picker.insertion")
local jump = require("blog.jump")
local log = require("blog.log")

local M = {}

---@class blog.Row
---@field cells string[] One for each column.
---@field page string? The page to preview and link to, from the site's root.
---@field line integer? Where to open it.
---@field column integer?
---@field filter string? For a row that stands for several pages.

---@class blog.Source
---@field title string
---@field method string The host's: `{ query, limit?, partial? }` to `{ root, whole, rows }`.
---@field params table? More parameters for it.
---@field columns blog.Column[]
---@field choose fun(row: blog.Row, options: blog.PickerOptions)? In place of opening the row or linking to it.

---@class blog.PickerOptions
---@field query string?
---@field insert boolean? Choosing inserts a link.
---@field telescope table? Telescope's options; with them, telescope is used whatever the settings say.
---@field origin blog.Origin? By default, the cursor.

--- All that a back end knows.
---@class blog.Picker
---@field source blog.Source
---@field options blog.PickerOptions
---@field root string? That of the site, once the host has answered.
---@field place fun(row: blog.Row): blog.Place
---@field params fun(more: table): table The parameters of a request about the site that the picker was opened on.
---@field choose fun(rows: blog.Row[], split: blog.Split?)
---@field insert fun(rows: blog.Row[])

---@param options blog.PickerOptions
---@return { show: fun(picker: blog.Picker) }
local function back_end(options)
  local wanted = options.telescope and "telescope" or require("blog.config").get().picker
  if wanted ~= "select" and pcall(require, "telescope") and pcall(require, "telescope.pickers") then
    return require("blog.picker.telescope")
  end
  if wanted == "telescope" then
    log.warn("telescope could not be loaded, so vim.ui.select is used")
  end
  return require("blog.picker.select")
end

---@param source blog.Source
---@param options blog.PickerOptions?
function M.open(source, options)
  options = vim.tbl_extend("keep", options or {}, { query = "", origin = insertion.origin() })
  local picker = { source = source, options = options }

  function picker.params(more)
    local origin = { buf = options.origin.buf, cursor = { lnum = 1, col = 1 } }
    return vim.tbl_extend("force", source.params or {}, origin, more)
  end

  function picker.place(row)
    return { path = vim.fs.joinpath(picker.root, row.page), line = row.line, column = row.column }
  end

  function picker.insert(rows)
    if source.choose then
      return source.choose(rows[1], vim.tbl_extend("force", options, { insert = true }))
    end
    local pages = vim.tbl_map(function(row)
      return row.page
    end, rows)
    local words = options.origin.finish and options.origin.selected
    host.run("finder.links", picker.params({ pages = pages, words = words }), function(text)
      insertion.put(options.origin, text)
    end)
  end

  function picker.choose(rows, split)
    if options.insert then
      return picker.insert(rows)
    elseif source.choose then
      return source.choose(rows[1], options)
    end
    for nth, row in ipairs(rows) do
      if nth == 1 or split then
        jump.to(picker.place(row), split)
      else
        vim.bo[vim.fn.bufadd(picker.place(row).path)].buflisted = true
      end
    end
  end

  back_end(options).show(picker)
end

return M
