-- Lets the server change a file that is open, without losing its unsaved edits.
local M = {}

local function real_path(path)
  return (vim.uv or vim.loop).fs_realpath(path) or path
end

-- Under any of the file's names: in dotfiles it is often a link.
local function buffer_of(uri)
  local path = real_path(vim.uri_to_fname(uri))
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and real_path(vim.api.nvim_buf_get_name(buffer)) == path then
      return buffer
    end
  end
end

function M.unsaved_text(_, params)
  local buffer = buffer_of(params.uri)
  if not (buffer and vim.bo[buffer].modified) then
    return vim.NIL
  end
  local lines = vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
  return { uri = vim.uri_from_bufnr(buffer), text = table.concat(lines, "\n") }
end

function M.sync_file(_, params)
  local buffer = buffer_of(params.uri)
  if not buffer then
    return true
  end
  if vim.bo[buffer].modified then
    vim.api.nvim_buf_call(buffer, function()
      pcall(vim.cmd, "write")
    end)
  else
    vim.cmd("checktime " .. buffer)
  end
  -- Neovim 0.7 takes false for no answer.
  return not vim.bo[buffer].modified or vim.NIL
end

return M
