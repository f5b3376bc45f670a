// Homes for ScratchHome, with the codes of the problems that `doctor` finds there, from each release on.
// The first file that a home `put`s has the user's settings. `complaints` prints what its manager finds amiss.
// `byHand` is what the user does on reading a problem that has no command.
const LINKED = "put dotfiles/htoprc; link $usual dotfiles/htoprc";
const XDG = 'export XDG_CONFIG_HOME="$HOME/xdg"';
const HTOPRC = 'export HTOPRC="$HOME/mine/rc"';

const home = (files, problems = {}, more = {}) => ({ files, problems, ...more });
const always = (code) => ({ "3.0": code });
const only33 = (code) => ({ 3.3: code, 3.4: "" });

const brokenLink = (target, more = "") =>
  home(`put was; link $usual ${target}; ${more}`, always("broken-link"), {
    byHand: `above ${target}; mv was ${target}`,
  });

const GIT_STATUS = "git -C dotfiles status --short";
const stowed = (name, flags, problems, before = "") => {
  const stow = `stow --dir dotfiles --target . ${flags}`;
  const files = `put dotfiles/htop/${name}; repository dotfiles; ${before} ${stow} htop`;
  return home(files, problems, { complaints: `${GIT_STATUS}; ${stow} --restow htop`, isPlain: true });
};
const inChezmoi = (files, problems) =>
  home(`${files}; chezmoi apply`, problems, { complaints: "chezmoi status", isPlain: true });
const SOURCE = ".local/share/chezmoi";
const BARE = "--git-dir=.cfg --work-tree=.";
/** As htop 3.4.1 writes them, among others. */
const NEWER = `printf '%s\\n' htop_version=3.4.1 config_reader_min_version=3 show_cached_memory=0 'screen:Main=PPID PID Command' 'screen:Mine=PID Command' >>`;
const DROPPED = { "3.0": "settings-dropped", 3.4: "" };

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
  "a broken link": brokenLink("gone"),
  "a link into a missing folder": brokenLink("gone/htoprc"),
  "a broken link in a read-only folder": brokenLink("gone", "chmod 555 .config/htop"),
  "a link to itself": home("link $usual $usual", always("broken-link")),
  "a broken link for the folder": home("put was/htoprc; link .config/htop gone", always("broken-link"), {
    byHand: "mv was gone",
  }),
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
  "~/.config/htop/config": home("put .config/htop/config", always("misplaced")),
  "only another host's file": home("put $usual.laptop", always("misplaced")),
  "a folder too deep": home("put .config/htop/htop/htoprc", always("misplaced")),
  "the file in a folder of its name": home("put $usual/htoprc", always("not-a-file")),
  "a format that is too new": home(
    "put $usual; sed -i 1iconfig_reader_min_version=9 $usual",
    { 3.1: "too-new" },
    { isUnreadable: true },
  ),
  "a newer htop's file": home(`put $usual; ${NEWER} $usual`, DROPPED),

  "stow's folder": stowed("$usual", "", {}),
  "stow's link": stowed("$usual", "--no-folding", only33("link-replaced")),
  "stow's link to a newer htop's file": stowed(
    "$usual",
    "--no-folding",
    { "3.0": "settings-dropped", 3.3: "settings-dropped link-replaced", 3.4: "" },
    `${NEWER} dotfiles/htop/$usual; commit -C dotfiles;`,
  ),
  "stow's ~/.htoprc": stowed(".htoprc", "", always("linked-legacy-file")),
  "stow's folder with htop.conf": stowed(".config/htop/htop.conf", "", always("misplaced"), "mkdir .config;"),
  "stow's folder and ~/.htoprc": stowed(
    "$usual",
    "",
    { "3.0": "legacy-file-overwrites", 3.4: "second-file" },
    "put .htoprc;",
  ),
  "stow's folder after its repository has moved": home(
    "put old/htop/$usual; mkdir .config; stow --dir old --target . htop; mv old dotfiles",
    always("broken-link"),
    { byHand: "rm .config/htop; stow --dir dotfiles --target . htop", isPlain: true },
  ),
  "a link to the top of a repository": home(`${LINKED}; repository dotfiles`, only33("link-replaced"), {
    complaints: `${GIT_STATUS}; find .config/htop/ -name .git`,
  }),
  "a bare repository's ~/.config/htoprc": home(
    `put .config/htoprc; git init -q --bare .cfg; echo .cfg > .cfg/info/exclude; commit ${BARE}`,
    always("misplaced"),
    {
      complaints: `git ${BARE} status --short`,
    },
  ),
  "chezmoi's link": inChezmoi(
    `put ${SOURCE}/.rc; above ${SOURCE}/dot_config/htop/.; echo '{{ .chezmoi.sourceDir }}/.rc' > ${SOURCE}/dot_config/htop/symlink_htoprc.tmpl`,
    only33("link-replaced"),
  ),
  "chezmoi's read-only file": inChezmoi(
    `put ${SOURCE}/dot_config/htop/readonly_htoprc`,
    only33("read-only-replaced"),
  ),
  "chezmoi's ~/.config/htoprc": inChezmoi(
    `put ${SOURCE}/home/private_dot_config/htoprc; echo home > ${SOURCE}/.chezmoiroot`,
    always("misplaced"),
  ),
  "chezmoi's ~/.config/htoprc, from a source of its own": inChezmoi(
    `put src/dot_config/htoprc; mkdir -p .config/chezmoi; echo 'sourceDir = "~/src"' > .config/chezmoi/chezmoi.toml`,
    always("misplaced"),
  ),
  "chezmoi's two files": inChezmoi(`put ${SOURCE}/dot_config/htop/htoprc ${SOURCE}/dot_htoprc`, {
    "3.0": "legacy-file-overwrites",
    3.4: "",
  }),
  "chezmoi's file from a newer htop": inChezmoi(`put $usual; ${NEWER} $usual; chezmoi add $usual`, DROPPED),
  "home-manager's link": home(
    "put nix/store/rc; link $usual nix/store/rc; chmod -R a-w nix",
    only33("link-replaced"),
    {
      complaints: `[ -L $usual ] && [ -w .config/htop ] || echo changed; echo "$HTOPRC" | grep nix/store`,
    },
  ),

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
  "root in the user's stowed folder": {
    ...stowed("$usual", "", { 3.3: "root-takes-file", 3.5: "other-owner" }),
    isForRoot: true,
  },
  "root and the user's misplaced file": home("put .config/htoprc", always("root-takes-file"), {
    isForRoot: true,
  }),
  "a link to root's file": home(
    "put etc/rc; link $usual etc/rc",
    { "3.0": "other-owner", 3.3: "link-replaced", 3.4: "other-owner" },
    { byRoot: "chown -R 0 etc; chmod 777 etc" },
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
  HTOPRC: home("put mine/rc $usual", {}, { profile: HTOPRC }),
  "HTOPRC with no file": home("put $usual", always("overridden"), { profile: HTOPRC }),
  "HTOPRC with a folder": home("put mine/rc/htoprc", always("not-a-file"), { profile: HTOPRC }),
  "an unexpanded HTOPRC": home("put mine/rc", always("unexpanded-variable"), {
    profile: "export HTOPRC='~/mine/rc'",
  }),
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
  return problems[from] ? problems[from].split(" ") : [];
}
