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

vim.api.nvim_buf_create_user_command(buffer, "HtoprcPreview", function(command)
  require("htoprc.preview").show(buffer, command.args ~= "" and command.args or nil)
end, {
  bar = true,
  nargs = "?",
  complete = function(typed)
    return vim.tbl_filter(function(name)
      return vim.startswith(name, typed)
    end, require("htoprc.preview").machines(buffer))
  end,
  desc = "Sketch the top of htop's screen beside this file, perhaps for one machine",
})

vim.b.undo_ftplugin = "setlocal commentstring< comments< fixendofline< omnifunc<"
  .. " | silent! delcommand -buffer HtoprcFixAll | silent! delcommand -buffer HtoprcPreview"

require("htoprc.server").serve(buffer)
