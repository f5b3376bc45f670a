local M = {}

local SAMPLE_LINES = 1000
local is_watching = false

local function is_htoprc(buffer)
  local name = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":t")
  local first_line = vim.api.nvim_buf_get_lines(buffer, 0, 1, false)[1] or ""
  -- This runs for every file, so the rest of the plugin loads only for a likely one.
  if not (name:find("htop", 1, true) or first_line:find("htop", 1, true)) then
    return false
  end
  local recognise = require("htoprc.recognise")
  local kind = recognise.classify_name(name)
  if kind == "suggests" then
    local lines = vim.api.nvim_buf_get_lines(buffer, 0, SAMPLE_LINES, false)
    return recognise.looks_like_htoprc(table.concat(lines, "\n"))
  end
  return kind == "sure" or recognise.is_header(first_line)
end

local function set_filetype(buffer)
  -- Older releases run the filetype's plugin on the current buffer, whichever was meant.
  vim.api.nvim_buf_call(buffer, function()
    vim.bo.filetype = "htoprc"
  end)
end

--- Gives each htoprc its filetype: those that are open, and from now on those that are opened.
function M.watch()
  if is_watching then
    return
  end
  is_watching = true
  local group = vim.api.nvim_create_augroup("htoprc_detect", { clear = true })
  vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
    group = group,
    nested = true,
    callback = function(event)
      if is_htoprc(event.buf) then
        set_filetype(event.buf)
      end
    end,
  })
  -- Our settings file takes comments, which the filetype json marks as errors.
  vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
    group = group,
    pattern = ".htoprc-lsp.json",
    nested = true,
    command = "setlocal filetype=jsonc",
  })
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    local options = vim.bo[buffer]
    local is_read = vim.api.nvim_buf_is_loaded(buffer) and options.buftype == ""
    if is_read and (options.filetype == "htoprc" or is_htoprc(buffer)) then
      set_filetype(buffer)
    end
  end
end

return M
