---Calls a function of a module in lua/blog/ by name.
---@param handler string Such as "finder.find".
---@param ... any
---@return any
return function(handler, ...)
  local module, name = handler:match("^(.+)%.([^.]+)$")
  return require("blog." .. module)[name](...)
end
