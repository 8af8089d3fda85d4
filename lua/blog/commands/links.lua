-- Copying a page's address, pasting one over words, and listing what nothing links to.
local host = require("blog.host")
local insertion = require("blog.picker.insertion")
local log = require("blog.ui.log")

local M = {}

local PASTE_MILLISECONDS = 1000

---@param command { bang: boolean }
function M.copy_url(command)
  host.run("links.address", { heading = command.bang }, function(found)
    vim.fn.setreg('"', found.address, "v")
    if vim.fn.has("clipboard") == 1 then
      vim.fn.setreg("+", found.address, "v")
    end
    local lines = { "copied " .. found.address }
    lines[#lines + 1] = found.state ~= "published" and ("readers cannot see it: it is %s"):format(found.state) or nil
    lines[#lines + 1] = not found.hasHost and "the site's host is not known; set base_url in blog.toml" or nil
    log.info(table.concat(lines, "\n"))
  end)
end

---@param text string
---@return string? address
local function address_in(text)
  return vim.trim(text):match("^https?://%S+$") or vim.trim(text):match("^mailto:%S+$")
end

--- Makes the last selection a link, if it is plain words in a page.
---@param address string
---@return boolean done
local function link_selection(address)
  local origin = insertion.selection(vim.fn.line("'<"), vim.fn.line("'>"))
  local finish = origin.finish
  local link = finish
    and host.call("links.pasted", {
      address = address,
      from = { line = origin.row, character = origin.col },
      to = { line = finish[1], character = finish[2] },
    }, PASTE_MILLISECONDS)
  if link then
    insertion.put(origin, link)
  end
  return link ~= nil
end

---@param command { args: string, range: integer, line1: integer, line2: integer }
function M.paste_command(command)
  local clipboard = vim.fn.has("clipboard") == 1 and vim.fn.getreg("+") or ""
  local address = command.args ~= "" and command.args or address_in(clipboard) or address_in(vim.fn.getreg('"'))
  local is_selection = command.range > 0 and command.line1 == vim.fn.line("'<") and command.line2 == vim.fn.line("'>")
  if not address then
    log.error("neither the clipboard nor the unnamed register holds an address")
  elseif not (is_selection and link_selection(address)) then
    log.error("select some plain words of a page with v first")
  end
end

---@param register string
function M.paste(register)
  if not link_selection(address_in(vim.fn.getreg(register)) or "") then
    vim.cmd.normal({ 'gv"' .. register .. "p", bang = true })
  end
end

--- Maps the key in a page of a blog, unless the user has given it a meaning.
---@param buf integer
function M.attach(buf)
  local key = require("blog.config").get().keys.paste_link
  require("blog.ui.keys").offer(buf, "x", key, function()
    local register = vim.v.register
    if vim.fn.mode() ~= "v" or register == "=" or not address_in(vim.fn.getreg(register)) then
      return key
    end
    return ("<Esc><Cmd>lua require('blog.commands.links').paste(%q)<CR>"):format(register)
  end, { expr = true, desc = "Paste; an address makes the words a link" })
end

function M.unused()
  host.run("links.unused", {}, function(files)
    local items = vim.tbl_map(function(file)
      local size = (vim.uv.fs_stat(file) or {}).size or 0
      return { filename = file, lnum = 1, text = ("Nothing names this (%d kB)"):format(math.ceil(size / 1000)) }
    end, files)
    require("blog.ui.quickfix").show("BlogUnused", items, "every picture and file is named somewhere")
  end)
end

return M
