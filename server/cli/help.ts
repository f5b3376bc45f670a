export const HELP = `htoprc-lsp: tells you what htop will make of its config file

Usage:
  htoprc-lsp check [PATH...|-]   check files, or those in folders (default: .)
  htoprc-lsp resolve [FILE]      print what htop would save after reading FILE
  htoprc-lsp preview [FILE]      draw the top of htop's screen
  htoprc-lsp explain [RULE]      explain a rule, or list them all
  htoprc-lsp --stdio             run the language server (or --node-ipc,
                                 --pipe NAME, --socket PORT)

FILE is by default the one that htop reads.

Flags of check:
  --format FORMAT      pretty (default), json, github or sarif
  --fix                apply the fixes that can't be wrong
  --diff               show what --fix would change, and write nothing
  --names-from NAME    with either, convert names from this encoding to UTF-8
  --fail-on SEVERITY   error, warning (default) or info
  --only-htoprc        skip named files that a folder scan would not find

Flags of preview:
  --columns N          the width (default: the terminal's, else 80)
  --tabs STYLE         released (default) reserves bytes, pr-1642 columns

Common flags:
  --machine NAME           judge for debian-11, -12 or -13, ubuntu-22.04 or
                           -24.04, local, or one in the settings; may be repeated
  --htop-version X.Y[.Z]   the release to judge for (default: the file's own)
  --platform NAME          any (default), linux, macos, freebsd, netbsd,
                           openbsd, dragonflybsd, solaris or pcp
  --charset CHARSET        utf-8 (default) fixes with U+FFFD, ascii with "?"
  --config FILE            settings to use in place of .htoprc-lsp.json
  -h, --help               print this help
  -V, --version            print the version

Exit status: 0 clean, 1 findings, 2 the command could not do its job.
`;
