// chezmoi puts attributes before a name. Its `symlink_`, `modify_` and `encrypted_` files are not configs.
const PREFIX = /(?:(?:create|private|readonly|empty)_)*(?:dot[-_]|_)?|.*\./;
const VARIANT = /[-_](?!lsp\b)[\w-]+(?:\.\d+)*/;
const EXTENSION = /\.(?:symlink|zfs|tmpl|j2|erb|epp)/;

const HTOPRC_NAME = new RegExp(
  `^(?:${PREFIX.source})htoprc(?:${VARIANT.source})?(?:${EXTENSION.source})*$`,
  "s",
);

export const isHtoprcName = (name: string): boolean => name.includes("htoprc") && HTOPRC_NAME.test(name);
