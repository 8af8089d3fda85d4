-- Telling without Node that a file is in no blog.
local markers = require("blog.host.markers")

local M = {}

---@param folder string
---@param names string[]
---@return boolean
local function has_any(folder, names)
  for _, name in ipairs(names) do
    if vim.uv.fs_stat(folder .. "/" .. name) then
      return true
    end
  end
  return false
end

---@param folder string
---@param path string
---@return boolean
local function may_be_blog(folder, path)
  for _, set in ipairs(markers.sets) do
    local found = 0
    while set[found + 1] and has_any(folder, set[found + 1]) do
      found = found + 1
    end
    if found == #set then
      return true
    end
  end
  local top, name = path:sub(#folder + 2):match("^([^/]+)/.-([^/]*)$")
  local may_be_post = top and vim.tbl_contains(markers.containers, top) and not name:lower():match("^readme%.")
  return may_be_post and has_any(folder, markers.projects) or false
end

---@param path string
---@return boolean
local function has_markers_above(path)
  for folder in vim.fs.parents(path .. "/.") do
    if may_be_blog(folder, path) then
      return true
    end
  end
  return false
end

---Whether it is worth starting Node to ask about this file or folder.
---@param path string
---@return boolean
function M.may_be_in_blog(path)
  local resolved = vim.fn.resolve(path)
  return path ~= "" and (has_markers_above(path) or (resolved ~= path and has_markers_above(resolved)))
end

return M
