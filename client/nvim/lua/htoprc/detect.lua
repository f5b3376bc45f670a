local M = {}

local NAME = vim.regex(
  [[\v\C^%(%(%(create|private|readonly|empty)_)*%(dot[-_]|_)?|.*\.)htoprc]]
    .. [[%([-_]%(lsp>)@![0-9A-Za-z_-]+%(\.\d+)*)?%(\.%(symlink|zfs|tmpl|j2|erb|epp))*$]]
)
local HEADER = vim.regex([[\v\C^# Beware! This file is rewritten %(by|every time) %(pcp-)?htop]])

-- Neovim reads a file with one bad byte as Latin-1, or puts "?" there and makes it read-only.
local function reread_keeping_bytes(buffer)
  local options = vim.bo[buffer]
  local is_wide = options.fileencoding:find("^utf%-[13]") or options.fileencoding:find("^ucs")
  local is_utf8 = options.fileencoding == "utf-8" or options.fileencoding == ""
  local was_asked_for = vim.v.cmdarg:find("++enc", 1, true)
  if is_wide or was_asked_for or (is_utf8 and not options.readonly) or options.buftype ~= "" then
    return
  end
  if vim.fn.filereadable(vim.api.nvim_buf_get_name(buffer)) == 0 then
    return
  end
  -- Undo must not lead back to the misread text.
  local undoreload = vim.o.undoreload
  vim.o.undoreload = 0
  pcall(vim.cmd, "silent noautocmd keepalt keepjumps edit ++enc=utf-8 ++bad=keep")
  vim.o.undoreload = undoreload
end

--- Makes the current buffer an htoprc, if its name or its first line says that it is one.
function M.claim(buffer, name, first_line)
  if NAME:match_str(name) or (not first_line:find("%z") and HEADER:match_str(first_line)) then
    reread_keeping_bytes(buffer)
    vim.bo[buffer].filetype = "htoprc"
  end
end

return M
