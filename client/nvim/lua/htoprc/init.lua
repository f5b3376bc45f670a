local M = {}

--- Optional. `options` configure the language client: `settings`, `cmd`, `on_attach`, `capabilities` and the like.
function M.setup(options)
  if options ~= nil and type(options) ~= "table" then
    error("htoprc: setup() takes a table, not a " .. type(options), 2)
  end
  require("htoprc.detect").watch()
  if options and next(options) then
    require("htoprc.config").set(options)
    require("htoprc.server").restart()
  end
  require("htoprc.config").enable_once()
end

return M
