-- Paints the preview's cells into a buffer, with a highlight for each style.
local M = {}

local GRAY = 8
local NAMESPACE = vim.api.nvim_create_namespace("htoprc_preview")
-- For 'termguicolors', where the colour scheme sets no g:terminal_color_0 and so on.
local PALETTE = { "#000000", "#cd3131", "#0dbc79", "#c4a000", "#2472c8", "#bc3fbc", "#11a8cd", "#e5e5e5", "#767676" }

local function rgb(colour)
  return colour and (vim.g["terminal_color_" .. colour] or PALETTE[colour + 1])
end

--- Named after the style and not the role, so that previews in two schemes can be open at once.
local function group_for(style)
  local foreground = style.dim and GRAY or style.foreground
  if not (foreground or style.background or style.bold or style.reverse) then
    return nil
  end
  local name = ("HtoprcPreview_%s_%s%s%s"):format(
    foreground or "none",
    style.background or "none",
    style.bold and "_bold" or "",
    style.reverse and "_reverse" or ""
  )
  vim.api.nvim_set_hl(0, name, {
    fg = rgb(foreground),
    bg = rgb(style.background),
    ctermfg = foreground,
    ctermbg = style.background,
    bold = style.bold,
    reverse = style.reverse,
  })
  return name
end

local function set_lines(buffer, lines)
  vim.api.nvim_buf_clear_namespace(buffer, NAMESPACE, 0, -1)
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  vim.bo[buffer].modifiable = false
end

local function text_of(runs)
  local parts = {}
  for _, run in ipairs(runs) do
    table.insert(parts, run.text)
  end
  return table.concat(parts)
end

function M.paint(buffer, picture)
  if type(picture) ~= "table" then
    return set_lines(buffer, { "No preview: the file is too large." })
  end
  set_lines(buffer, vim.tbl_map(text_of, picture.lines))

  local groups = {}
  for role, style in pairs(picture.styles) do
    groups[role] = group_for(style)
  end
  for number, runs in ipairs(picture.lines) do
    local start = 0
    for _, run in ipairs(runs) do
      local finish = start + #run.text
      if groups[run.role] then
        local mark = { end_col = finish, hl_group = groups[run.role] }
        vim.api.nvim_buf_set_extmark(buffer, NAMESPACE, number - 1, start, mark)
      end
      start = finish
    end
  end
end

return M
