// Each script hands the words up to the cursor to `completions --list`, so it never goes stale.
// That prints a word on each line, perhaps with a tab and its meaning, or ends with status 1 to ask for files.
// A word that ends in "=" waits for its value, and gets no space.

const BASH = `_htoprc_lsp() {
  # COMP_WORDS is split at "=" and ":" too. The x stands for a word that has not begun.
  local words found word
  read -a words <<< "\${COMP_LINE:0:COMP_POINT}x"
  local last=$((\${#words[@]} - 1))
  words[last]=\${words[last]%x}
  COMPREPLY=()
  if ! found=$(htoprc-lsp completions --list -- "\${words[@]:1}" 2> /dev/null); then
    compopt -o default 2> /dev/null
    return
  fi
  local kept=\${words[last]%"$2"}
  while IFS=$'\\t' read -r word _; do
    [[ $word ]] && COMPREPLY+=("\${word#"$kept"}")
  done <<< "$found"
  [[ \${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2> /dev/null
}
complete -F _htoprc_lsp htoprc-lsp
`;

const ZSH = `#compdef htoprc-lsp
_htoprc-lsp() {
  local -a found
  if ! found=(\${(f)"$(htoprc-lsp completions --list -- "\${(@Q)words[2,CURRENT-1]}" "\${(Q)PREFIX}" 2> /dev/null)"}); then
    compset -P '--*='
    _files
    return
  fi
  found=("\${(@)\${(@)found//:/\\\\:}/$'\\t'/:}")
  local -a keys=(\${(M)found:#[^:]#=(|:*)})
  local -a others=(\${found:|keys})
  _describe htoprc-lsp others -- keys -S ''
}
if [[ $funcstack[1] == _htoprc-lsp ]]; then _htoprc-lsp; else compdef _htoprc-lsp htoprc-lsp; fi
`;

const FISH = `function __htoprc_lsp
    set -l typed (commandline -ct)
    set -l words (commandline -opc)
    htoprc-lsp completions --list -- $words[2..] "$typed" 2>/dev/null; and return
    set -l flag (string match -r -- '^--[^=]*=' "$typed")
    string join -- \\n "$flag"(__fish_complete_path (string replace -- "$flag" '' "$typed"))
end
complete -c htoprc-lsp -f -a '(__htoprc_lsp)'
`;

export const SCRIPTS = new Map(Object.entries({ bash: BASH, zsh: ZSH, fish: FISH }));
