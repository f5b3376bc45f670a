vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
  group = vim.api.nvim_create_augroup("htoprc_detect", { clear = true }),
  nested = true,
  callback = function(event)
    local name = vim.fn.fnamemodify(event.file, ":t")
    local first_line = vim.api.nvim_buf_get_lines(event.buf, 0, 1, false)[1] or ""
    -- This runs for every file, so the rest of the plugin loads only for a likely one.
    if name:find("htoprc", 1, true) or first_line:find("htop", 1, true) then
      require("htoprc.detect").claim(event.buf, name, first_line)
    end
  end,
})
