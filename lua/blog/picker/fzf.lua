-- The picker through fzf-lua, with fzf's own matching off. Each line begins with the hidden number of its row.
local columns = require("blog.picker.columns")
local fzf = require("fzf-lua")

local M = {}

local SPLITS = { ["ctrl-s"] = "horizontal", ["ctrl-v"] = "vertical", ["ctrl-t"] = "tab" }

---@param key string Such as `<C-l>`.
---@return string name Such as `ctrl-l`.
local function fzf_key(key)
  return (key:lower():gsub("^<(.*)>$", "%1"):gsub("^c%-", "ctrl-"):gsub("^[ma]%-", "alt-"))
end

---@param parts blog.Part[]
---@return string
local function coloured(parts)
  return table.concat(vim.tbl_map(function(part)
    return (fzf.utils.ansi_from_hl(part[2], part[1]))
  end, parts))
end

---@param picker blog.Picker
---@param row_of fun(line: string): blog.Row?
---@return table
local function previewer(picker, row_of)
  local class = require("fzf-lua.previewer.builtin").base:extend()
  function class:new(...)
    class.super.new(self, ...)
    return setmetatable(self, class)
  end
  function class:populate_preview_buf(line)
    local row, buf = row_of(line), self:get_tmp_buffer()
    self:set_preview_buf(buf)
    if row then
      self.win:update_preview_title(row.page or row.cells[1])
      picker:preview(row, buf)
    end
  end
  -- The options are copied, which would strip a class of its methods.
  return {
    _ctor = function()
      return class
    end,
  }
end

---@param picker blog.Picker
---@param row_of fun(line: string): blog.Row?
---@return table<string, function|table>
local function actions(picker, row_of)
  ---@param action blog.PickerAction
  ---@param split blog.Split?
  ---@param all boolean?
  local function finishing(action, split, all)
    return function(lines, options)
      -- fzf gives the marked lines, or else the current one, and does not say which.
      local rows = all and {} or vim.tbl_map(row_of, lines)
      local marked = (#rows > 1 or action == "quickfix") and rows or {}
      picker:finish(action, { query = options.last_query or "", marked = marked, current = rows[1], split = split })
    end
  end
  local keys = {
    enter = finishing("choose"),
    ["alt-q"] = finishing("quickfix"),
    ["ctrl-q"] = finishing("quickfix", nil, true),
  }
  for key, split in pairs(SPLITS) do
    keys[key] = finishing("choose", split)
  end
  local insert = require("blog.config").get().keys.insert_link
  if insert then
    keys[fzf_key(insert)] = finishing("insert")
  end
  return keys
end

---@param picker blog.Picker
function M.show(picker)
  local known = {}
  local function row_of(line)
    return known[tonumber(line:match("^%d+"))]
  end
  local function contents(arguments)
    return function(write)
      vim.schedule(function()
        -- fzf cannot be told to ask again, so this waits for the whole index.
        picker:search(arguments[1] or "", function(rows)
          local format = columns.layout(picker.source.columns, rows, vim.api.nvim_win_get_width(0) * 0.6)
          for _, row in ipairs(rows) do
            known[#known + 1] = row
            write(#known .. "\t" .. coloured(columns.parts(format(row))))
          end
          write()
        end, "whole")
      end)
    end
  end
  fzf.fzf_live(contents, {
    query = picker.options.query,
    exec_empty_query = true,
    winopts = { title = " " .. picker.title .. " " },
    fzf_opts = { ["--multi"] = true, ["--delimiter"] = "\t", ["--with-nth"] = "2.." },
    previewer = previewer(picker, row_of),
    actions = actions(picker, row_of),
  })
end

return M
