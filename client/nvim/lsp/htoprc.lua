return require("htoprc.server").config()
