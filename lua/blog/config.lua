-- The options: each one's default and its check stand together.
local M = {}

---@class blog.Options
---@field node string? The Node executable.
---@field host "job"|"provider"? Whether the host is a job of its own, or lives in Neovim's Node provider.
---@field timeout integer? How many milliseconds a Vim function waits for the host.
---@field debounce integer? How many milliseconds after a change the buffer is checked.
---@field diagnostics boolean?
---@field omnifunc boolean?
---@field lsp boolean? Whether to attach the LSP client.
---@field update_modified boolean? Whether saving a page sets the date of its last change.
---@field picker "auto"|"telescope"|"fzf-lua"|"mini.pick"|"snacks"|"select"?
---@field embeddings { url: string, model: string, api_key: string?, timeout: integer? }?
---@field keys { goto: string|false?, insert_link: string|false?, paste_link: string|false? }?
---@field outside { allow_private: boolean?, timeout: integer? }? For checking links to other sites.

---@class blog.Option
---@field default any
---@field expected string
---@field accepts fun(value: any): boolean

---@param default any
---@param kind string? By default, the type of `default`.
---@return blog.Option
local function typed(default, kind)
  kind = kind or type(default)
  return {
    default = default,
    expected = "a " .. kind,
    accepts = function(value)
      return type(value) == kind and (kind ~= "number" or value >= 0)
    end,
  }
end

---@param choices string[] The first is the default.
---@return blog.Option
local function one_of(choices)
  return {
    default = choices[1],
    expected = 'one of "' .. table.concat(choices, '", "') .. '"',
    accepts = function(value)
      return vim.tbl_contains(choices, value)
    end,
  }
end

---@param default string
---@return blog.Option
local function key(default)
  return {
    default = default,
    expected = "a key or false",
    accepts = function(value)
      return value == false or type(value) == "string"
    end,
  }
end

local OPTIONS = {
  node = typed("node"),
  host = one_of({ "job", "provider" }),
  timeout = typed(10000),
  debounce = typed(100),
  diagnostics = typed(true),
  omnifunc = typed(true),
  lsp = typed(true),
  update_modified = typed(false),
  picker = one_of({ "auto", "telescope", "fzf-lua", "mini.pick", "snacks", "select" }),
  embeddings = { url = typed(""), model = typed(""), api_key = typed(""), timeout = typed(30000) },
  keys = { ["goto"] = key("gd"), insert_link = key("<C-l>"), paste_link = key("p") },
  outside = { allow_private = typed(false), timeout = typed(15000) },
}

---A wrong option is reported, and its default stays.
---@param options table<string, table>
---@param given any
---@param prefix string
---@return table
local function resolve(options, given, prefix)
  local log = require("blog.ui.log")
  if given ~= nil and type(given) ~= "table" then
    log.error(("%s must be a table"):format(prefix == "" and "the options" or "option " .. prefix:sub(1, -2)))
  end
  given = type(given) == "table" and given or {}
  local resolved = {}
  for name, option in pairs(options) do
    local value = given[name]
    if not option.accepts then
      resolved[name] = resolve(option, value, prefix .. name .. ".")
    elseif value ~= nil and option.accepts(value) then
      resolved[name] = value
    else
      resolved[name] = option.default
      if value ~= nil then
        log.error(("option %s%s must be %s, not %s"):format(prefix, name, option.expected, vim.inspect(value)))
      end
    end
  end
  for name in pairs(given) do
    if not options[name] then
      log.warn(("there is no option %s%s"):format(prefix, name))
    end
  end
  return resolved
end

---@type blog.Options?
local current

---@param options blog.Options? These win over `vim.g.blog`.
function M.set(options)
  local global = vim.g.blog
  if type(global) == "table" and type(options) == "table" then
    options = vim.tbl_deep_extend("force", global, options)
  end
  current = resolve(OPTIONS, options or global, "")
end

---@return blog.Options
function M.get()
  if not current then
    M.set()
  end
  return current --[[@as blog.Options]]
end

return M
