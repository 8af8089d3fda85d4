-- A language server that lives in Neovim and passes every request on to the host, so that the stock keys work.
local host = require("blog.host")

local M = {}

local REQUEST_FAILED = -32803
local ANY_FILE = { filters = { { pattern = { glob = "**" } } } }

-- Diagnostics are left out: they reach vim.diagnostic directly, and would be shown twice.
local CAPABILITIES = {
  positionEncoding = "utf-16",
  definitionProvider = true,
  hoverProvider = true,
  referencesProvider = true,
  renameProvider = { prepareProvider = true },
  documentSymbolProvider = true,
  workspaceSymbolProvider = true,
  codeActionProvider = true,
  executeCommandProvider = { commands = { "blog.createDraft" } },
  completionProvider = { resolveProvider = true, triggerCharacters = { "(", "[", "#", "/", "^", ":", '"', "<", "%" } },
  workspace = { fileOperations = { willRename = ANY_FILE, didRename = ANY_FILE } },
}

---Whether nvim-cmp or blink.cmp already gets our items from their own source.
---@return boolean
local function served_by_source()
  for _, source in ipairs(package.loaded.cmp and require("cmp").get_config().sources or {}) do
    if source.name == "blog" then
      return true
    end
  end
  local blink = package.loaded["blink.cmp.sources.lib"]
  for _, provider in pairs(blink and blink.get_enabled_providers("default") or {}) do
    if provider.config.module == "blog.blink" then
      return true
    end
  end
  return false
end

---@param root string
---@param method string
---@param params table
---@param answer blog.Callback
local function handle(root, method, params, answer)
  if method == "initialize" then
    return answer(nil, { capabilities = CAPABILITIES, serverInfo = { name = "blog" } })
  elseif method == "shutdown" then
    return answer()
  elseif method == "completionItem/resolve" then
    return require("blog.completion").resolve(params, function(item)
      answer(nil, item)
    end)
  elseif method == "workspace/executeCommand" then
    params = params.arguments[1]
  end
  local uri = params.uri or params.textDocument and params.textDocument.uri
  local question = vim.tbl_extend("force", params, {
    root = root,
    uri = uri,
    buf = uri and vim.uri_to_bufnr(uri),
    position = params.position or params.range and params.range.start,
  })
  if method == "textDocument/completion" then
    if served_by_source() then
      return answer(nil, { isIncomplete = false, items = {} })
    end
    question.encoding = "utf-16"
    return host.request("completion.list", question, function(problem, list)
      if list and package.loaded["blink.cmp"] then
        require("blog.blink").dress(list.items)
      end
      answer(problem, list)
    end)
  end
  host.request(method, question, function(problem, result)
    -- The host applies a plan itself, so that it is all or nothing and :BlogUndo can take it back.
    if result and (method == "textDocument/rename" or method == "workspace/executeCommand") then
      require("blog.edits").present(result)
      result = { changes = vim.empty_dict() }
    elseif method == "workspace/willRenameFiles" then
      require("blog.edits.moves").offer(result)
    end
    answer(problem, result)
  end)
end

---@param root string
---@return fun(dispatchers: vim.lsp.rpc.Dispatchers): vim.lsp.rpc.PublicClient
local function server(root)
  return function(dispatchers)
    local closing, last_id = false, 0
    local function terminate()
      if not closing then
        closing = true
        dispatchers.on_exit(0, 0)
      end
    end
    return {
      request = function(method, params, callback, on_reply)
        last_id = last_id + 1
        local id = last_id
        -- The client notes a request as pending only once this has returned.
        local answer = vim.schedule_wrap(function(problem, result)
          if on_reply then
            on_reply(id)
          end
          callback(problem and { code = REQUEST_FAILED, message = problem } or nil, result)
        end)
        handle(root, method, params or {}, answer)
        return true, id
      end,
      notify = function(method, params)
        if method == "exit" then
          terminate()
        end
        for _, file in ipairs(method == "workspace/didRenameFiles" and params.files or {}) do
          require("blog.edits.moves").made(vim.uri_to_fname(file.oldUri), vim.uri_to_fname(file.newUri))
        end
        return true
      end,
      is_closing = function()
        return closing
      end,
      terminate = terminate,
    }
  end
end

---@param buf integer A page of a blog.
---@param root string
function M.attach(buf, root)
  if not require("blog.config").get().lsp then
    return
  end
  local omnifunc = vim.bo[buf].omnifunc
  vim.lsp.start({
    name = "blog",
    cmd = server(root),
    root_dir = root,
    on_attach = function(_, attached)
      -- The client would set its own, also where the user has asked us to leave it alone.
      if attached == buf and not require("blog.config").get().omnifunc then
        vim.bo[buf].omnifunc = omnifunc
      end
    end,
  }, { bufnr = buf })
end

return M
