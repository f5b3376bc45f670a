// More names than the samples have, for the editors to tell apart.
export const NEWER_NAMES = ["executable_htoprc", "htoprc##os.Linux", "htoprc-laptop"];

/** An htoprc only if the content says so. */
export const NAMES_THAT_SUGGEST = [
  ...["conf", "template", "example", "local", "jinja2", "txt", "myhost"].map((ending) => `htoprc.${ending}`),
  "htop.conf",
  "config_htop_htoprc",
];

/** Never an htoprc, though they may quote one. */
export const QUOTING_NAMES = ["htoprc.md", "htoprc.nix", "htoprc.sh", "symlink_htoprc"];
