-- A plugin manager takes the repository's root, and the plugin itself is in client/nvim.
local root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h")
vim.opt.runtimepath:prepend(vim.fn.escape(root .. "/client/nvim", ","))
require("htoprc.detect").watch()
