import type { Shell } from "../../commands/completion.js";
import { say } from "../../output.js";

// Each script only hands the words to `difx __complete`, so one that was saved never goes out of date.
// File names are left to the shell's own completion, which quotes them, and no word is ever evaluated.

const BASH = `_difx() {
  local kind word rest
  COMPREPLY=()
  {
    read -r kind
    while read -r word rest; do COMPREPLY+=("$word"); done
  } < <(difx __complete bash -- "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
  case $kind in
    files) compopt -o default ;;
    directories) compopt -o dirnames ;;
  esac
}
complete -F _difx difx`;

const ZSH = `#compdef difx
_difx() {
  local -a lines
  lines=("\${(@f)$(difx __complete zsh -- "\${(@)words[2,CURRENT-1]}" "$PREFIX" 2>/dev/null)}")
  compset -P 1 '--[^=]#='
  case $lines[1] in
    files) _files ;;
    directories) _files -/ ;;
    *) shift lines; lines=("\${(@)lines/$'\\t'/:}"); _describe difx lines ;;
  esac
}
if [[ $funcstack[1] == _difx ]]; then _difx "$@"; else compdef _difx difx; fi`;

const FISH = `function __difx_complete
  set -l words (commandline -opc)
  set -l word (commandline -ct)
  set -l lines (difx __complete fish -- $words[2..] "$word" 2>/dev/null)
  set -l option (string match -r -- '^--[^=]*=' "$word")
  switch "$lines[1]"
    case files
      complete -C "__difx_no_such_command $word"
    case directories
      complete -C "__difx_no_such_command $word" | string match -- '*/'
    case words
      string join \\n -- "$option"$lines[2..]
  end
end
complete -c difx -f -a '(__difx_complete)'`;

const SCRIPTS: Readonly<Record<Shell, string>> = { bash: BASH, zsh: ZSH, fish: FISH };

export function printScript(shell: Shell): void {
  for (const line of SCRIPTS[shell].split("\n")) say(line);
}
