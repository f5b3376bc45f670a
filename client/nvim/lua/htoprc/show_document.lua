-- The server puts the cursor on what it has moved.
-- 0.7 has no handler for that, and later ones may jump to another window.
return function(_, params)
  local buffer = vim.uri_to_bufnr(params.uri)
  if not params.selection then
    vim.cmd("buffer " .. buffer)
  elseif buffer == vim.api.nvim_get_current_buf() then
    -- What comes before it on its line is ASCII, so it has as many bytes as characters.
    vim.fn.cursor(params.selection.start.line + 1, params.selection.start.character + 1)
  end
  return { success = buffer == vim.api.nvim_get_current_buf() }
end
