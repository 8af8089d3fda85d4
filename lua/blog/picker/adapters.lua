-- Which picker plugin to use.
local M = {}

---@class blog.Adapter
---@field show fun(picker: blog.Picker)

---@param module string
---@return boolean
local function loads(module)
  return (pcall(require, module))
end

--- In the order of preference. Many have snacks.nvim or mini.nvim for another of its parts, so those come last.
---@type { name: string, module: string, usable: fun(named: boolean): boolean }[]
local ADAPTERS = {
  {
    name = "telescope",
    module = "telescope",
    usable = function()
      return loads("telescope") and loads("telescope.pickers")
    end,
  },
  {
    name = "fzf-lua",
    module = "fzf",
    usable = function(named)
      return (named or vim.fn.executable("fzf") == 1) and loads("fzf-lua")
    end,
  },
  {
    name = "mini.pick",
    module = "mini",
    usable = function(named)
      local found, pick = pcall(require, "mini.pick")
      if found and named and not rawget(_G, "MiniPick") then
        pick.setup()
      end
      return rawget(_G, "MiniPick") ~= nil
    end,
  },
  {
    name = "snacks",
    module = "snacks",
    usable = function()
      return loads("snacks") and loads("snacks.picker")
    end,
  },
}

---@param wanted string The option `picker`.
---@return blog.Adapter? adapter Nil if vim.ui.select has to do.
---@return string? name
function M.find(wanted)
  for _, adapter in ipairs(ADAPTERS) do
    local named = wanted == adapter.name
    if (named or wanted == "auto") and adapter.usable(named) then
      return require("blog.picker." .. adapter.module), adapter.name
    elseif named then
      require("blog.ui.log").warn(wanted .. " could not be loaded, so vim.ui.select is used")
    end
  end
end

return M
