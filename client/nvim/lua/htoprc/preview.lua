-- The preview's buffer: it follows its file's buffer, and goes with it.
local paint = require("htoprc.preview_paint").paint
local server = require("htoprc.server")
local window = require("htoprc.preview_window")

local M = {}

local COMMAND = "htoprc.server.previewCells"
local TYPING_PAUSE_MILLISECONDS = 50

-- Each by the file's buffer.
local previews = {}
local machines = {}
local is_followed = {}
local is_due = {}

local function preview_of(buffer)
  local preview = previews[buffer]
  return preview and vim.api.nvim_buf_is_valid(preview) and preview or nil
end

local function refresh(buffer)
  if is_due[buffer] or not preview_of(buffer) then
    return
  end
  is_due[buffer] = true
  vim.defer_fn(function()
    is_due[buffer] = nil
    if not vim.api.nvim_buf_is_loaded(buffer) then
      return
    end
    server.execute(buffer, COMMAND, function(picture)
      if preview_of(buffer) then
        paint(previews[buffer], picture)
      end
    end, machines[buffer])
  end, TYPING_PAUSE_MILLISECONDS)
end

local function close(buffer)
  if preview_of(buffer) then
    vim.api.nvim_buf_delete(previews[buffer], { force = true })
  end
  previews[buffer] = nil
end

local function follow(buffer)
  if is_followed[buffer] then
    return
  end
  local function on_change()
    refresh(buffer)
  end
  -- `:edit` detaches too, but then loads the buffer again.
  local function on_detach()
    is_followed[buffer] = nil
    vim.schedule(function()
      if vim.api.nvim_buf_is_loaded(buffer) then
        follow(buffer)
        refresh(buffer)
      else
        close(buffer)
      end
    end)
  end
  is_followed[buffer] =
    vim.api.nvim_buf_attach(buffer, false, { on_lines = on_change, on_reload = on_change, on_detach = on_detach })
end

--- New findings may mean new settings, and a new colour scheme clears our highlights.
local function refresh_all_on_events()
  vim.api.nvim_create_autocmd({ "DiagnosticChanged", "ColorScheme" }, {
    group = vim.api.nvim_create_augroup("htoprc_preview", { clear = true }),
    callback = function()
      for buffer in pairs(previews) do
        refresh(buffer)
      end
    end,
  })
end

local function create(buffer)
  local preview = vim.api.nvim_create_buf(false, true)
  vim.bo[preview].bufhidden = "wipe"
  -- The file's text must not be able to set options.
  vim.bo[preview].modeline = false
  vim.api.nvim_buf_set_name(preview, "htoprc-preview://" .. buffer)
  return preview
end

--- The names of a file's machines.
function M.machines(buffer)
  local _, picture = server.execute_and_wait(buffer, COMMAND)
  return type(picture) == "table" and picture.machines or {}
end

--- Without a `machine`, it shows the first.
function M.show(buffer, machine)
  local has_answer, picture = server.execute_and_wait(buffer, COMMAND, machine)
  if not has_answer then
    return
  end
  if machine and type(picture) == "table" and picture.machine ~= machine then
    local choices = #picture.machines > 0 and table.concat(picture.machines, ", ") or "none"
    local message = ("htoprc: There is no machine %s. The settings have: %s"):format(machine, choices)
    return vim.notify(message, vim.log.levels.WARN)
  end
  machines[buffer] = machine
  if not (preview_of(buffer) and window.is_in_this_tab(previews[buffer])) then
    close(buffer)
    previews[buffer] = create(buffer)
    window.open(previews[buffer], buffer, type(picture) == "table" and picture.columns or math.huge)
  end
  paint(previews[buffer], picture)
  follow(buffer)
  refresh_all_on_events()
end

return M
