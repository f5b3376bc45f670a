std = "luajit"
globals = { "vim" }
include_files = { "client/nvim/**/*.lua", "lua/*.lua", "plugin/*.lua", "test/**/*.lua", ".luacheckrc" }
