local buffer = vim.api.nvim_get_current_buf()

require("htoprc.keep_bytes")()

vim.bo.commentstring = "# %s"
vim.bo.comments = ":#"
-- Saving must not add a byte that no fix asked for.
vim.bo.fixendofline = false

require("htoprc.completion").enable(buffer)

vim.api.nvim_buf_create_user_command(buffer, "HtoprcFixAll", function()
  require("htoprc.server").fix_all(buffer)
end, { bar = true, desc = "Apply every safe fix" })

vim.api.nvim_buf_create_user_command(buffer, "HtoprcPreview", function()
  require("htoprc.preview").show(buffer)
end, { bar = true, desc = "Sketch the top of htop's screen beside this file" })

vim.b.undo_ftplugin = "setlocal commentstring< comments< fixendofline< omnifunc<"
  .. " | silent! delcommand -buffer HtoprcFixAll | silent! delcommand -buffer HtoprcPreview"

require("htoprc.server").serve(buffer)
