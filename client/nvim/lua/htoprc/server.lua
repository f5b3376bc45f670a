local M = {}

local NAME = "htoprc"
local TIMEOUT_MILLISECONDS = 10000
local is_missing = false

--- The client's configuration, with what `vim.g.htoprc_lsp` overrides.
function M.config()
  local capabilities = vim.lsp.protocol.make_client_capabilities()
  capabilities.experimental = { htoprc = { replaceContents = true } }
  return vim.tbl_extend("force", {
    name = NAME,
    cmd = { "htoprc-lsp", "--stdio" },
    filetypes = { "htoprc" },
    capabilities = capabilities,
    handlers = { ["htoprc/replaceContents"] = require("htoprc.replace_contents") },
  }, vim.g.htoprc_lsp or {})
end

local function client_of(buffer)
  for _, client in ipairs((vim.lsp.get_clients or vim.lsp.get_active_clients)()) do
    if client.name == NAME and client.initialized and vim.lsp.buf_is_attached(buffer, client.id) then
      return client
    end
  end
end

-- 0.7 doesn't list a client that is still starting.
local started_id

local function start_on_0_7(config, buffer)
  if not (started_id and vim.lsp.get_client_by_id(started_id)) then
    started_id = vim.lsp.start_client(config)
  end
  vim.lsp.buf_attach_client(buffer, started_id)
end

local function enable_hints_on_attach()
  vim.api.nvim_create_autocmd("LspAttach", {
    group = vim.api.nvim_create_augroup("htoprc_hints", { clear = true }),
    callback = function(event)
      local client = vim.lsp.get_client_by_id(event.data.client_id)
      if client and client.name == NAME then
        vim.lsp.inlay_hint.enable(true, { bufnr = event.buf })
      end
    end,
  })
end

function M.attach(buffer)
  local config = vim.lsp.config and vim.lsp.config[NAME] or M.config()
  if type(config.cmd) == "table" and vim.fn.executable(config.cmd[1]) == 0 then
    if not is_missing then
      local message = "htoprc: %s is not on PATH. Run `npm ci && npm install -g .` in a clone of htoprc-lsp."
      vim.notify(message:format(config.cmd[1]), vim.log.levels.WARN)
    end
    is_missing = true
    return
  end
  is_missing = false
  -- So that even the first findings follow the settings.
  config = vim.tbl_extend("keep", config, { init_options = config.settings })
  if type(vim.lsp.inlay_hint) == "table" then
    enable_hints_on_attach()
  end
  if vim.lsp.start then
    -- One server does for every file. With no root folder, 0.10 would start one for each.
    local function is_ours(client)
      return client.name == NAME and not client.is_stopped(client)
    end
    vim.lsp.start(config, { bufnr = buffer, reuse_client = is_ours })
  else
    start_on_0_7(config, buffer)
  end
end

--- Runs one of the server's commands on a buffer. False if no server has that buffer.
function M.execute(buffer, command, on_result)
  local client = client_of(buffer)
  if not client then
    return false
  end
  local params = { command = command, arguments = { vim.uri_from_bufnr(buffer) } }
  local function handler(_, result)
    on_result(result)
  end
  if vim.fn.has("nvim-0.11") == 1 then
    return (client:request("workspace/executeCommand", params, handler, buffer))
  end
  return (client.request("workspace/executeCommand", params, handler, buffer))
end

--- The same, but it waits for a server that is starting, and for its answer. Returns whether one came, and the answer.
function M.execute_and_wait(buffer, command)
  local is_done, answer = false, nil
  local is_sent = false
  vim.wait(is_missing and 0 or TIMEOUT_MILLISECONDS, function()
    is_sent = is_sent or M.execute(buffer, command, function(result)
      is_done, answer = true, result
    end)
    return is_done
  end, 10)
  if not is_done then
    vim.notify("htoprc: the server is not running, or doesn't answer.", vim.log.levels.WARN)
  end
  return is_done, answer
end

-- It waits, so that a `:write` after it saves the result.
function M.fix_all(buffer)
  M.execute_and_wait(buffer, "htoprc.server.fixAll")
end

return M
