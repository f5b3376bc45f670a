local server = require("htoprc.server")

local M = {}

local COMMAND = "htoprc.server.preview"
local TYPING_PAUSE_MILLISECONDS = 50
local previews = {}

local function fill(preview, lines)
  if vim.api.nvim_buf_is_valid(preview) then
    vim.bo[preview].modifiable = true
    vim.api.nvim_buf_set_lines(preview, 0, -1, true, type(lines) == "table" and lines or { "No preview: the file is too large." })
    vim.bo[preview].modifiable = false
  end
end

local function follow(buffer, preview)
  local is_due = false
  local function refresh()
    if not vim.api.nvim_buf_is_valid(preview) then
      return true
    end
    if not is_due then
      is_due = true
      vim.defer_fn(function()
        is_due = false
        server.execute(buffer, COMMAND, function(lines)
          fill(preview, lines)
        end)
      end, TYPING_PAUSE_MILLISECONDS)
    end
  end
  vim.api.nvim_buf_attach(buffer, false, { on_lines = refresh, on_reload = refresh })
end

local function open_beside(buffer)
  local preview = vim.api.nvim_create_buf(false, true)
  vim.bo[preview].bufhidden = "wipe"
  -- The file's text must not be able to set options.
  vim.bo[preview].modeline = false
  vim.api.nvim_buf_set_name(preview, "htoprc-preview://" .. buffer)
  local window = vim.api.nvim_get_current_win()
  vim.cmd("rightbelow vertical sbuffer " .. preview)
  vim.cmd("setlocal nowrap nonumber norelativenumber nolist nospell signcolumn=no")
  vim.api.nvim_set_current_win(window)
  return preview
end

function M.show(buffer)
  local has_answer, lines = server.execute_and_wait(buffer, COMMAND)
  if not has_answer then
    return
  end
  if not (previews[buffer] and vim.api.nvim_buf_is_valid(previews[buffer])) then
    previews[buffer] = open_beside(buffer)
  end
  fill(previews[buffer], lines)
  follow(buffer, previews[buffer])
end

return M
