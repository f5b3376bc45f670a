local buffer = vim.api.nvim_get_current_buf()

require("htoprc.keep_bytes")()

vim.bo.commentstring = "# %s"
vim.bo.comments = ":#"
-- Saving must not add a byte that no fix asked for.
vim.bo.fixendofline = false
vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"

vim.api.nvim_buf_create_user_command(buffer, "HtoprcFixAll", function()
  require("htoprc.server").fix_all(buffer)
end, { desc = "Apply every safe fix" })

vim.api.nvim_buf_create_user_command(buffer, "HtoprcPreview", function()
  require("htoprc.preview").show(buffer)
end, { desc = "Sketch the top of htop's screen beside this file" })

-- A meter's completion brings its mode along, as an edit that the omnifunc of these releases drops.
if vim.fn.has("nvim-0.11") == 0 then
  local group = vim.api.nvim_create_augroup("htoprc_completion", { clear = false })
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  vim.api.nvim_create_autocmd("CompleteDone", {
    group = group,
    buffer = buffer,
    callback = function()
      local data = vim.v.completed_item.user_data
      local edits = type(data) == "table" and vim.tbl_get(data, "nvim", "lsp", "completion_item", "additionalTextEdits")
      if edits and vim.bo.filetype == "htoprc" then
        vim.lsp.util.apply_text_edits(edits, buffer, "utf-16")
      end
    end,
  })
end

vim.b.undo_ftplugin = "setlocal commentstring< comments< fixendofline< omnifunc<"
  .. " | silent! delcommand -buffer HtoprcFixAll | silent! delcommand -buffer HtoprcPreview"

require("htoprc.server").serve(buffer)
