-- :checkhealth htoprc
local M = {}

local OLDEST_NODE = 20

-- 0.7 has the module elsewhere, and before 0.10 the functions' names start with "report_".
local function report(kind, message)
  local health = vim.health or require("health")
  local say = health[kind] or health["report_" .. kind]
  say(message)
end

local function output_of(command)
  local output = vim.trim(vim.fn.system(command))
  return output, vim.v.shell_error == 0
end

local function check_node()
  if vim.fn.executable("node") == 0 then
    return
  end
  local version = output_of({ "node", "--version" })
  if (tonumber(version:match("^v(%d+)")) or 0) >= OLDEST_NODE then
    report("ok", "Node " .. version)
  else
    report("error", ("Node is %s. Install Node %d or later."):format(version, OLDEST_NODE))
  end
end

local function check_command(cmd)
  local problem = require("htoprc.command").problem(cmd)
  if problem then
    report("error", problem)
  elseif type(cmd) == "table" then
    local version, has_run = output_of(vim.list_extend(vim.deepcopy(cmd), { "--version" }))
    report(has_run and "ok" or "error", ("`%s`: %s"):format(table.concat(cmd, " "), version))
  end
end

-- The report has a buffer of its own by now, so this lists each htoprc that is open.
local function check_targets()
  local server = require("htoprc.server")
  for _, buffer in ipairs(server.buffers()) do
    local _, status = server.execute_and_wait(buffer, "htoprc.server.targetStatus")
    if type(status) == "table" then
      local name = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":~:.")
      local summary = ("`%s` is checked for %s."):format(vim.fn.strtrans(name), status.summary)
      report("info", table.concat(vim.list_extend({ summary }, status.machines), "\n"))
    end
  end
end

function M.check()
  report("start", "htoprc")
  check_node()
  check_command(require("htoprc.config").get().cmd)
  if not require("htoprc.config").is_enabled() then
    report("warn", 'The server is turned off. `:lua vim.lsp.enable("htoprc")` turns it on.')
  elseif require("htoprc.server").client() then
    report("ok", "The server is running.")
    check_targets()
  else
    report("info", "The server is not running. It starts with the first htoprc.")
  end
  if vim.fn.has("nvim-0.10") == 0 then
    report("info", "Inlay hints need Neovim 0.10.")
  end
end

return M
