-- ftdetect/ is skipped when the folder joins 'runtimepath' after `:syntax on` or `:filetype on`.
require("htoprc.detect").watch()
require("htoprc.config").enable_once()
