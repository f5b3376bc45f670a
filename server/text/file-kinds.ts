// What a file's name says that it is.

/** The extensions of files that may quote a whole config file, or generate one. */
export const EXTENSIONS_BY_KIND = {
  prose: "md markdown rst adoc html license".split(" "),
  nix: ["nix"],
  script: "sh bash zsh fish ps1 py rb pl lua vim el go rs c js ts pp".split(" "),
  data: "json yaml yml toml patch diff".split(" "),
};
export type FileKind = keyof typeof EXTENSIONS_BY_KIND;

/** Dotfile managers and template engines add these after a file's own extension. */
export const ADDED_EXTENSIONS = ["symlink", "zfs", "tmpl", "j2", "erb", "epp"];

const SCRIPT_NAME = /^(\.|dot_)?((ba|z|k)shrc|(bash_|z)?profile|makefile|dockerfile)$/;

export function kindOfName(fileName: string): FileKind | undefined {
  // yadm puts its conditions after `##`.
  const [name = ""] = fileName.toLowerCase().split("##");
  const parts = name.split(".");
  while (parts.length > 1 && ADDED_EXTENSIONS.includes(parts.at(-1) ?? "")) parts.pop();
  if (SCRIPT_NAME.test(parts.join("."))) return "script";

  const extension = parts.slice(1).at(-1) ?? "";
  const kinds = Object.keys(EXTENSIONS_BY_KIND) as FileKind[];
  return kinds.find((kind) => EXTENSIONS_BY_KIND[kind].includes(extension));
}
