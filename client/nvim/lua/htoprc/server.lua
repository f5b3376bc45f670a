local config = require("htoprc.config")
local hints = require("htoprc.hints")
local messages = require("htoprc.messages")

local M = {}

local TIMEOUT_MILLISECONDS = 10000
local started_id, stopped_id
local last_problem

-- One server does for every file. With no root folder, 0.10 would start one for each.
-- There, a client also counts as running until its process has gone.
local function is_reusable(client)
  return client.name == config.NAME and client.id ~= stopped_id and not client:is_stopped()
end

local function client_of(buffer)
  for _, client in ipairs((vim.lsp.get_clients or vim.lsp.get_active_clients)()) do
    if is_reusable(client) and client.initialized and vim.lsp.buf_is_attached(buffer, client.id) then
      return client
    end
  end
end

--- The client that the plugin started, even while it is starting.
function M.client()
  return started_id and vim.lsp.get_client_by_id(started_id)
end

local function start(client_config, buffer)
  if vim.fn.has("nvim-0.10") == 1 then
    started_id = vim.lsp.start(client_config, { bufnr = buffer, reuse_client = is_reusable })
    return
  end
  if not M.client() then
    started_id = vim.lsp.start_client(client_config)
  end
  vim.lsp.buf_attach_client(buffer, started_id)
end

--- False if the server is turned off, or can't be started. It says why it can't, once.
local function attach(buffer)
  if not config.is_enabled() then
    return false
  end
  local client_config = config.get()
  local problem = require("htoprc.command").problem(client_config.cmd)
  if problem and problem ~= last_problem then
    vim.notify("htoprc: " .. problem, vim.log.levels.WARN)
  end
  last_problem = problem
  if problem then
    return false
  end
  hints.enable_on_attach()
  start(client_config, buffer)
  return true
end

local function is_htoprc(buffer)
  return vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == "htoprc"
end

--- Every htoprc that is loaded.
function M.buffers()
  return vim.tbl_filter(is_htoprc, vim.api.nvim_list_bufs())
end

--- For a buffer that has just been read, or has just become an htoprc.
function M.serve(buffer)
  if M.client() then
    attach(buffer)
  end
  -- A new server waits a tick: a plugin manager calls setup() only after it has loaded the plugin.
  vim.schedule(function()
    if is_htoprc(buffer) then
      hints.redraw(buffer)
      attach(buffer)
    end
  end)
end

--- Gives every htoprc a server with the configuration as it is now.
function M.restart()
  if M.client() then
    M.client():stop(true)
  end
  started_id, stopped_id = nil, started_id
  for _, buffer in ipairs(M.buffers()) do
    M.serve(buffer)
  end
end

--- False if no server has that buffer.
function M.request(buffer, method, params, on_result)
  local client = client_of(buffer)
  if not client then
    return false
  end
  local function handler(_, result)
    on_result(result)
  end
  if vim.fn.has("nvim-0.11") == 1 then
    return (client:request(method, params, handler, buffer))
  end
  return (client.request(method, params, handler, buffer))
end

--- Runs one of the server's commands on a buffer. False if no server has that buffer.
function M.execute(buffer, command, on_result, argument)
  local params = { command = command, arguments = { vim.uri_from_bufnr(buffer), argument } }
  return M.request(buffer, "workspace/executeCommand", params, on_result)
end

--- The same, but it starts the server if need be, and waits. Returns whether one came, and the answer.
function M.execute_and_wait(buffer, command, argument)
  local is_done, answer = false, nil
  local is_sent = false
  local can_answer = attach(buffer)
  vim.wait(can_answer and TIMEOUT_MILLISECONDS or 0, function()
    is_sent = is_sent or M.execute(buffer, command, function(result)
      is_done, answer = true, result
    end, argument)
    return is_done
  end, 10)
  if not is_done then
    vim.notify("htoprc: The server is not running, or doesn't answer. See :checkhealth htoprc", vim.log.levels.WARN)
  end
  return is_done, answer
end

-- It waits, so that a `:write` after it saves the result.
function M.fix_all(buffer)
  messages.keeping_in_view(buffer, function()
    M.execute_and_wait(buffer, "htoprc.server.fixAll")
  end)
end

return M
