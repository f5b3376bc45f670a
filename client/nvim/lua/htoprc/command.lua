-- Finds the server: the build beside the plugin, else the command on PATH.
local M = {}

local INSTALLED = "htoprc-lsp"
local NO_NODE = "node is not on PATH. Install Node 20 or later."
local NO_SERVER = "the server is not built, and htoprc-lsp is not on PATH. Run `npm ci` in %s,"
  .. " or `npm ci && npm install -g .` in any clone."

local function repository()
  local this_file = vim.fn.resolve(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p"))
  return vim.fn.fnamemodify(this_file, ":h:h:h:h:h")
end

local function is_executable(name)
  return vim.fn.executable(name) == 1
end

local function build_path()
  return repository() .. "/dist/htoprc-lsp.js"
end

local function is_built()
  return vim.fn.filereadable(build_path()) == 1
end

-- A wrapper, as Nix makes one, brings its own Node.
local function needs_node_on_path(program)
  local file = io.open(vim.fn.exepath(program), "rb")
  if not file then
    return false
  end
  local start = file:read(64) or ""
  file:close()
  return start:find("^#!%S*env node") ~= nil
end

function M.find()
  if is_built() and is_executable("node") then
    return { "node", build_path(), "--stdio" }
  end
  return { INSTALLED, "--stdio" }
end

--- Why a client's `cmd` can't start and what to run, or nil if it can.
function M.problem(cmd)
  if type(cmd) ~= "table" then
    return nil
  end
  local program = cmd[1]
  local has_node = is_executable("node")
  if is_executable(program) and (has_node or not needs_node_on_path(program)) then
    return nil
  end
  if program ~= INSTALLED and not is_executable(program) then
    return ("your `cmd` starts %s, which is not an executable."):format(vim.inspect(program))
  end
  if is_built() or is_executable(program) then
    return NO_NODE
  end
  local no_server = NO_SERVER:format(repository())
  return has_node and no_server or no_server .. " That needs Node 20 or later, which is not on PATH either."
end

return M
