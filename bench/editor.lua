-- Round trips, timed inside a real Neovim that has just started in the site's root. Memory and CPU need Linux.
local host = require("blog.host")

local LONG = 600000

---@return number milliseconds
local function now()
  return vim.uv.hrtime() / 1e6
end

---@param format string
local function report(format, ...)
  io.stdout:write("  " .. format:format(...) .. "\n"):flush()
end

---@param method string
---@param params table?
---@return any
local function ask(method, params)
  local result, problem = host.call(method, params, LONG)
  return result or error(problem or method .. " gave nothing")
end

---@param work fun()
---@return number milliseconds
local function timed(work)
  local start = now()
  work()
  return now() - start
end

---@param name string
---@param times number[]
local function summarise(name, times)
  local first = times[1]
  table.sort(times)
  local function at(share)
    return times[math.ceil(#times * share)]
  end
  report("%s: median %.1f ms, 95th %.1f ms, first %.1f ms, of %d", name, at(0.5), at(0.95), first, #times)
end

---@param name string
---@param count integer
---@param work fun(round: integer): number? Gives the time itself if only a part of it counts.
local function sample(name, count, work)
  local times = {}
  for round = 1, count do
    local start = now()
    times[round] = work(round) or now() - start
    vim.wait(5)
  end
  summarise(name, times)
end

---@param name string
---@return string
local function about_host(name)
  return table.concat(vim.fn.readfile(("/proc/%d/%s"):format(vim.fn.BlogStatus().pid, name)), "\n")
end

---@param when string
local function memory(when)
  report("host memory %s: %d MB", when, about_host("status"):match("VmRSS:%s*(%d+)") / 1024)
end

local function launch()
  local start = now()
  while #ask("finder.pages", { query = "", limit = 250, partial = true }).rows == 0 do
    vim.wait(5)
  end
  report("first finder results: %d ms", now() - start)
  ask("finder.indexed")
  report("whole index: %d ms", now() - start)
end

---@type { path: string, url: string, title: string }[]
local pages

---The start of a title, as it is while being typed; one in ten has two letters swapped.
---@param round integer
---@return string
local function typed(round)
  local text = vim.fn.strcharpart(pages[round * 7 % #pages + 1].title:gsub("%p", ""), 0, round % 13)
  return round % 10 == 0 and text:gsub("^(%a)(%a)(%a)", "%1%3%2") or text
end

---@param text string
local function type_line(text)
  vim.api.nvim_buf_set_lines(0, -2, -1, false, { text })
  vim.fn.cursor(vim.fn.line("$"), #text)
end

---@param target string
---@return string
local function link(target)
  return (vim.bo.filetype == "org" and "[[%s]]" or "[text](%s)"):format(target)
end

---@param round integer
local function type_link(round)
  type_line(link(typed(round)):gsub("[%])]+$", "") .. " ")
end

---@param round integer
local function complete(round)
  type_link(round)
  ask("completion.list")
end

---@param round integer
local function find(round)
  ask("finder.pages", { query = typed(round), limit = 250, partial = true })
end

---These also have Neovim convert the answer for Vim script.
local function functions()
  sample("BlogComplete()", 300, function(round)
    type_link(round)
    vim.fn.BlogComplete()
  end)
  sample("BlogFind(query, 50)", 300, function(round)
    vim.fn.BlogFind(typed(round), 50)
  end)
end

---Five times, each sampled from its first write until the finder has all of it.
local function while_files_change()
  local times, changed = { {}, {} }, math.min(2000, vim.fn.BlogStatus().pages - 1)
  for round, word in ipairs({ "xq", "yj", "zc", "qx", "jy" }) do
    local written
    vim.system({ "node", vim.env.BENCH_CHURN, word, round % 2 == 0 and "sed" or "git" }, {}, function()
      written = now()
    end)
    local function finds(count)
      return #ask("finder.pages", { query = word, limit = count }).rows == count
    end
    -- Asking for all of them is slow, so that waits until there is one.
    while not (written and finds(1) and finds(changed)) do
      for kind, work in ipairs({ complete, find }) do
        local start = now()
        work(#times[kind] + 1)
        table.insert(times[kind], now() - start)
        vim.wait(5)
      end
    end
    report("%d changed files are found %d ms after the last is written", changed, now() - written)
    vim.wait(1000)
  end
  summarise("completion while they change", times[1])
  summarise("finder while they change", times[2])
end

local function following()
  for name, method in pairs({ ["goto"] = "definition.place", hover = "textDocument/hover" }) do
    sample(name, 200, function(round)
      type_line(link(pages[round % #pages + 1].url:gsub(" ", "%%20")))
      vim.fn.cursor(0, 3)
      ask("finder.indexed")
      vim.wait(20)
      return timed(function()
        ask(method)
      end)
    end)
  end
end

local function diagnostics()
  local lines = vim.api.nvim_buf_get_lines(0, 0, -1, false)
  while vim.fn.line2byte("$") < 100000 do
    vim.fn.append("$", vim.list_slice(lines, 8))
  end
  sample("diagnostics of a 100 kB post, past the debounce", 40, function(round)
    local target = pages[round % #pages + 1].url:gsub("/$", "") .. "zz"
    return timed(function()
      type_line(link(target))
      assert(vim.wait(LONG, function()
        local last = vim.diagnostic.get(0, { lnum = vim.fn.line("$") - 1 })[1]
        return last and last.message:find(target, 1, true)
      end, 1))
    end) - require("blog.config").get().debounce
  end)
  vim.api.nvim_buf_set_lines(0, 0, -1, false, lines)
end

local function staying()
  for round = 1, 10000 do
    type_line(("Edit %d."):format(round))
    ask("finder.indexed")
    if round % 5000 == 0 then
      memory(("after %d edits"):format(round))
    end
  end
  vim.wait(20000)
  memory("at rest")
  local function ticks()
    local fields = vim.split(about_host("stat"), " ")
    return fields[14] + fields[15]
  end
  local before = ticks()
  vim.wait(5000)
  report("CPU in 5 idle seconds: %d ms", (ticks() - before) * 10)
end

local function desk()
  sample("planning a rename of the newest post", 11, function()
    ask("changes.plan", { what = "page", text = "renamed" })
  end)
  ask("preview.start")
  sample("rendering the preview", 40, function(round)
    type_line("Edit " .. round)
    ask("preview.follow")
  end)
  ask("search.text", { query = "a" })
  sample("search", 40, function(round)
    ask("search.text", { query = typed(round * 13 + 12) })
  end)
  sample("related", 40, function()
    ask("search.related", { query = "" })
  end)
  vim.o.columns = 130
  sample("opening the list", 11, function()
    local time = timed(vim.cmd.BlogList)
    vim.cmd.bwipeout()
    -- Words and problems are counted in the background.
    host.call("list.wait", { version = -1 }, LONG)
    return time
  end)
end

local function main()
  launch()
  pages = vim.fn.BlogFind("is:published", 300)
  vim.cmd.edit(vim.fn.fnameescape(pages[1].path))
  if vim.env.BENCH_PART == "start" then
    report("first :BlogRelated: %d ms", timed(function()
      ask("search.related", { query = "" })
    end))
    -- The caches are written meanwhile.
    return vim.wait(1000 + vim.fn.BlogStatus().pages / 5)
  end
  vim.fn.append("$", { "", "" })
  vim.wait(3000)
  memory("when indexed")
  ask("finder.indexed")
  host.call("completion.prepare")
  sample("completion", 300, complete)
  sample("finder", 300, find)
  functions()
  following()
  diagnostics()
  if vim.env.BENCH_CHURN then
    while_files_change()
  end
  staying()
  desk()
end

local ok, failure = xpcall(main, debug.traceback)
if not ok then
  io.stderr:write(failure .. "\n")
end
vim.cmd(ok and "quitall!" or "cquit")
