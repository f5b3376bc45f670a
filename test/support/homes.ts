// Homes for ScratchHome, with the codes of the problems that `doctor` finds there, from each release on.
const LINKED = "put dotfiles/htoprc; link $usual dotfiles/htoprc";
const XDG = 'export XDG_CONFIG_HOME="$HOME/xdg"';
const HTOPRC = 'export HTOPRC="$HOME/mine/rc"';

const home = (files, problems = {}, more = {}) => ({ files, problems, ...more });
const always = (code) => ({ "3.0": code });
const only33 = (code) => ({ 3.3: code, 3.4: "" });

export const HOMES = {
  nothing: home(""),
  "the usual file": home("put $usual"),
  "an empty file": home("empty $usual"),
  "only ~/.htoprc": home("put .htoprc"),
  "both files": home("put $usual .htoprc", { "3.0": "legacy-file-overwrites", 3.4: "second-file" }),
  "both, the usual one read-only": home("put $usual .htoprc; chmod -R a-w .config", always("second-file")),
  "~/.htoprc and an empty file": home("put .htoprc; empty $usual"),
  "a read-only ~/.htoprc": home("put .htoprc; chmod 444 .htoprc"),
  "a linked ~/.htoprc": home(
    "put dotfiles/htoprc; link .htoprc dotfiles/htoprc",
    always("linked-legacy-file"),
  ),
  "a linked ~/.htoprc and the usual file": home(
    "put dotfiles/rc $usual; ln -s dotfiles/rc .htoprc",
    always("linked-legacy-file"),
  ),
  "a linked ~/.htoprc and an empty read-only file": home(
    "put rc; link .htoprc rc; empty $usual; chmod 444 $usual",
    { "3.0": "linked-legacy-file", 3.4: "" },
  ),
  "a broken ~/.htoprc": home("link .htoprc gone", { 3.4: "linked-legacy-file" }),
  "~/.htoprc linked to the usual file": home("put $usual; link .htoprc $usual"),
  "the usual file linked to ~/.htoprc": home("put .htoprc; link $usual .htoprc", {
    "3.0": "legacy-file-deleted",
    3.4: "",
  }),
  "a linked file": home(LINKED, only33("link-replaced")),
  "a linked read-only file": home(`${LINKED}; chmod 444 $usual; chmod 555 dotfiles`, only33("link-replaced")),
  "a linked folder": home("put dotfiles/htoprc; link .config/htop dotfiles"),
  "a broken link": home("link $usual gone", always("broken-link")),
  "a link into a missing folder": home("link $usual gone/htoprc", always("broken-link")),
  "a broken link in a read-only folder": home(
    "link $usual gone; chmod 555 .config/htop",
    always("broken-link"),
  ),
  "a link to itself": home("link $usual $usual", always("broken-link")),
  "a broken link for the folder": home("link .config/htop gone", always("broken-link")),
  "a link to /dev/null": home("above $usual; ln -s /dev/null $usual", only33("not-a-file")),
  "a hard link": home("put $usual; ln $usual kept"),
  "a read-only file": home("put $usual; chmod 444 $usual", only33("read-only-replaced")),
  "a read-only folder": home("put $usual; chmod 555 .config/htop"),
  "a read-only ~/.config": home("mkdir -m 555 .config"),
  "an unreadable file": home("put $usual; chmod 200 $usual", always("unreadable")),
  "a closed folder": home("put $usual; chmod 600 .config/htop", always("unreadable")),
  "a folder for the file": home("mkdir -p $usual", always("not-a-file")),
  "a file for the folder": home("put .config/htop", always("not-a-folder")),
  "~/.config/htoprc": home("put .config/htoprc", always("misplaced")),
  "a format that is too new": home("put $usual; sed -i 1iconfig_reader_min_version=9 $usual", {
    3.1: "too-new",
  }),

  "root's file": home("put $usual", always("other-owner"), { byRoot: "chown 0 $usual" }),
  "root's private file": home("put $usual", always("unreadable"), {
    byRoot: "chown 0 $usual; chmod 600 $usual",
  }),
  "root's file that all may write": home(
    "put $usual",
    { 3.5: "other-owner" },
    { byRoot: "chown 0 $usual; chmod 666 $usual" },
  ),
  "root's private ~/.config": home("put $usual", always("unreadable"), {
    byRoot: "chown -R 0 .config; chmod -R go= .config",
  }),
  "root's file in a sticky folder": home(
    "put $usual",
    { 3.3: "other-owner" },
    {
      byRoot: "chown -R 0 .config/htop; chmod 1777 .config/htop; chmod 666 $usual",
    },
  ),
  "root's home": home("", always("other-owner"), { byRoot: 'chown 0 . "$BASE"; chmod 755 "$BASE"' }),
  "root in the user's home": home(
    "put $usual",
    { 3.3: "root-takes-file", 3.5: "other-owner" },
    { isForRoot: true },
  ),

  XDG_CONFIG_HOME: home("put xdg/htop/htoprc $usual", always("overridden"), { profile: XDG }),
  "a new XDG_CONFIG_HOME": home("put $usual", always("overridden"), { profile: XDG }),
  "XDG_CONFIG_HOME below a missing folder": home("", always("missing-folder"), { profile: `${XDG}/a` }),
  "a relative XDG_CONFIG_HOME": home("put xdg/htop/htoprc", {}, { profile: "export XDG_CONFIG_HOME=xdg" }),
  "an empty XDG_CONFIG_HOME": home(
    "",
    { "3.0": "empty-variable", 3.4: "" },
    { profile: "export XDG_CONFIG_HOME=" },
  ),
  HTOPRC: home("put mine/rc $usual", always("overridden"), { profile: HTOPRC }),
  "HTOPRC in a missing folder": home("", always("missing-folder"), { profile: HTOPRC }),
  "a linked HTOPRC": home("put rc; link mine/rc rc", only33("link-replaced"), { profile: HTOPRC }),
  "a relative HTOPRC": home("put .htoprc", {}, { profile: "export HTOPRC=.htoprc" }),
  "an empty HTOPRC": home("", always("empty-variable"), { profile: "export HTOPRC=" }),
};

/** For a version such as 3.2.2. */
export function problemsIn({ problems }, version) {
  const from = Object.keys(problems)
    .sort()
    .findLast((release) => release <= version);
  return problems[from] ? [problems[from]] : [];
}
