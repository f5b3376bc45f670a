- id: htoprc-lsp
  name: check htoprc files
  description: Reports what htop would garble, lose or ignore in its config file.
  language: node
  entry: htoprc-lsp check
  # The names that a folder scan finds. No `types`: UTF-16 and NUL bytes make a file look binary.
  files: (^|/)(((create|private|readonly|empty)_)*(dot[-_]|_)?|[^/]*\.)htoprc([-_](?!lsp\b)[\w-]+(\.\d+)*)?(\.(symlink|zfs|tmpl|j2|erb|epp))*$
