-- For an init.lua that calls setup() before its plugin manager has sourced plugin/, as after vim.pack.add().
local root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h")
dofile(root .. "/plugin/htoprc.lua")
return dofile(root .. "/client/nvim/lua/htoprc/init.lua")
