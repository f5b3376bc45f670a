-- Answers the server's request to make a buffer hold exact bytes. Text edits can't carry
-- ill-formed bytes or a CR, and can't reach 'bomb', 'fileformat' or 'fileencoding'.
local BOM = "\239\187\191"

local function from_hex(hex)
  return (hex:gsub("..", function(pair)
    return string.char(tonumber(pair, 16))
  end))
end

-- Leaves the lines alone that stay the same, with their marks and folds.
-- At least one is set, so that the server hears of it.
local function set_lines(buffer, lines)
  local old = vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
  local most = math.min(#old, #lines) - 1
  local head, tail = 0, 0
  while head < most and old[head + 1] == lines[head + 1] do
    head = head + 1
  end
  while head + tail < most and old[#old - tail] == lines[#lines - tail] do
    tail = tail + 1
  end
  vim.api.nvim_buf_set_lines(buffer, head, #old - tail, true, vim.list_slice(lines, head + 1, #lines - tail))
end

return function(_, params)
  local buffer = vim.uri_to_bufnr(params.uri)
  local options = vim.bo[buffer]
  if vim.lsp.util.buf_versions[buffer] ~= params.version or not options.modifiable then
    -- Neovim 0.7 takes false for no answer.
    return vim.NIL
  end
  local bytes = from_hex(params.hex)
  local has_bom = bytes:sub(1, #BOM) == BOM
  local is_dos = options.fileformat == "dos" and not ("." .. bytes):find("[^\r]\n")
  local lines = vim.split(bytes:sub(has_bom and #BOM + 1 or 1), is_dos and "\r\n" or "\n", { plain = true })
  local ends_line = #lines > 1 and lines[#lines] == ""
  if ends_line then
    table.remove(lines)
  end

  options.fileencoding = "utf-8"
  options.bomb = has_bom
  options.fileformat = is_dos and "dos" or "unix"
  options.endofline = ends_line
  set_lines(buffer, lines)
  return true
end
