// What changed in which release, about finding the file and saving it.
import { releaseNamed, type Release } from "../catalog/releases";

export interface FileHandling {
  /** Without `$HOME`, it takes the home of the user's account. */
  asksAccountForHome: boolean;
  /** Otherwise a relative or empty `$HOME` or `$XDG_CONFIG_HOME` counts as unset. */
  takesRelativeFolders: boolean;
  /** pcp-htop has `~/.pcp` for `~/.config`. */
  hasPcpFolder: boolean;
  /** `~/.htoprc` comes before the usual file. */
  prefersLegacyFile: boolean;
  /** It saves to a new file and renames that, so what it needs is the right to write the folder. */
  savesByRenaming: boolean;
  /** It renames onto a link, not onto the file that the link leads to. */
  replacesLink: boolean;
  /** It saves nothing if it could not have written a file that it tried to read. */
  checksFileFirst: boolean;
  /** That file must also be the user's own, and writable by its mode, even for root. */
  checksOwner: boolean;
}

export function fileHandlingOf(release: Release): FileHandling {
  const since = (name: string): boolean => release >= releaseNamed(name);
  return {
    asksAccountForHome: since("3.2.2"),
    takesRelativeFolders: !since("3.4.0"),
    hasPcpFolder: since("3.4.0"),
    prefersLegacyFile: !since("3.4.0"),
    savesByRenaming: since("3.3.0"),
    replacesLink: since("3.3.0") && !since("3.4.0"),
    checksFileFirst: since("3.4.0"),
    checksOwner: since("3.5.0"),
  };
}
