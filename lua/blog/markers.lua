-- Written by `npm run build` from src/nvim/areas/. Do not edit.
-- A folder can only be a blog if it holds every name of one of these sets.
---@type string[][]
return {
  { "blog.toml" },
  { "posts" },
}
