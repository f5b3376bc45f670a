return require("htoprc.config").defaults()
