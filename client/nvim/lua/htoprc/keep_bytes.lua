-- Neovim reads a file with one bad byte as Latin-1, or puts "?" there and makes it read-only.
local function is_utf8()
  return vim.bo.fileencoding == "utf-8" or vim.bo.fileencoding == ""
end

local function may_be_misread()
  local is_wide = vim.bo.fileencoding:find("^utf%-[13]") or vim.bo.fileencoding:find("^ucs")
  local was_asked_for = vim.v.cmdarg:find("++enc", 1, true)
  if is_wide or was_asked_for then
    return false
  end
  return not is_utf8() or vim.bo.readonly
end

local function can_reread()
  return vim.bo.buftype == "" and not vim.bo.modified and vim.fn.filereadable(vim.api.nvim_buf_get_name(0)) == 1
end

local function lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

--- Reads the current buffer's file again if need be, as UTF-8 with its bad bytes kept. Unsaved edits forbid that.
return function()
  if not (may_be_misread() and can_reread()) then
    return
  end
  local was_utf8, was_readonly, old_lines = is_utf8(), vim.bo.readonly, lines()

  -- Undo must not lead back to the misread text.
  local undoreload = vim.o.undoreload
  vim.o.undoreload = 0
  pcall(vim.cmd, "silent noautocmd keepalt keepjumps edit ++enc=utf-8 ++bad=keep")
  vim.o.undoreload = undoreload

  local had_lost_bytes = was_utf8 and not vim.deep_equal(old_lines, lines())
  if was_readonly and not had_lost_bytes then
    vim.bo.readonly = true
  end
  -- Reading a file clears its highlighting.
  vim.bo.syntax = vim.bo.syntax
end
