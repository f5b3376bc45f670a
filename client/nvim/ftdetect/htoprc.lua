require("htoprc.detect").watch()
