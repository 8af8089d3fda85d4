std = "luajit"
globals = { "vim" }
max_line_length = 120
-- The completion engines call our methods with a colon, whether or not they need `self`.
self = false
exclude_files = { ".tools", "node_modules", "test/fixtures" }
