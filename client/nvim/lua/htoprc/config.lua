-- The language client's configuration. From 0.11, Neovim keeps and merges it.
local M = {}

M.NAME = "htoprc"

local setup_options = {}
local was_enabled = false

-- Neovim asks this before it starts an enabled server. It gives no folder, since the plugin starts the server itself.
local function root_dir(buffer)
  require("htoprc.server").serve(buffer)
end

--- Lets `vim.lsp.enable()` turn the server off and on, from 0.11.2.
function M.enable_once()
  if vim.lsp.is_enabled and not was_enabled then
    was_enabled = true
    vim.lsp.enable(M.NAME)
  end
end

function M.is_enabled()
  return not was_enabled or vim.lsp.is_enabled(M.NAME)
end

--- What lsp/htoprc.lua gives. It only adds capabilities, so that it overrides nobody's.
function M.defaults()
  return vim.tbl_deep_extend("force", {
    name = M.NAME,
    cmd = require("htoprc.command").find(),
    filetypes = { "htoprc" },
    root_dir = root_dir,
    capabilities = {
      experimental = { htoprc = { replaceContents = true, unsavedFiles = true } },
      window = { showDocument = { support = true } },
      -- Neovim keeps a finding's link in its `user_data`, but doesn't ask for it.
      textDocument = { publishDiagnostics = { codeDescriptionSupport = true } },
    },
    handlers = {
      ["window/showMessage"] = require("htoprc.messages").show,
      ["window/showDocument"] = require("htoprc.show_document"),
      ["htoprc/replaceContents"] = require("htoprc.replace_contents"),
      ["htoprc/unsavedText"] = require("htoprc.unsaved_files").unsaved_text,
      ["htoprc/syncFile"] = require("htoprc.unsaved_files").sync_file,
    },
  }, vim.g.htoprc_lsp or {})
end

function M.set(options)
  if vim.lsp.config then
    vim.lsp.config(M.NAME, options)
  else
    setup_options = vim.tbl_deep_extend("force", setup_options, options)
  end
end

function M.get()
  local config = vim.lsp.config and vim.lsp.config[M.NAME] or M.defaults()
  config = vim.tbl_deep_extend("force", config, setup_options)
  config.capabilities = vim.tbl_deep_extend("force", vim.lsp.protocol.make_client_capabilities(), config.capabilities)
  if config.root_dir == root_dir then
    config.root_dir = nil
  end
  -- So that even the first findings follow the settings.
  config.init_options = config.init_options or config.settings
  return config
end

return M
