- id: htoprc-lsp
  name: check htoprc files
  description: Reports what htop would garble, lose or ignore in its config file.
  language: node
  entry: htoprc-lsp check --only-htoprc
  # Made by `npm run generate`. Of these, the command takes what a folder scan would, and the settings file.
  files: htop[^/]*$
  # Not `text`: UTF-16 and NUL bytes make a file look binary.
  types: []
  types_or: [file, symlink]
  # A link and its target must not be fixed at the same time.
  require_serial: true
