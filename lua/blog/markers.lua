-- Written by `npm run build` from src/nvim/areas/. Do not edit.
-- A folder can only be a blog if it holds every name of one of these sets.
---@type string[][]
return {
  { "hugo.toml" },
  { "hugo.yaml" },
  { "hugo.yml" },
  { "hugo.json" },
  { "config.toml", "content" },
  { "config.yaml", "content" },
  { "config.yml", "content" },
  { "config.json", "content" },
  { "config/_default" },
  { "blog.toml" },
  { "posts" },
}
