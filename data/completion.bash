# Bash completion for rbp and blanket-explorer. Options and their choices come from --help.

_rbp() {
  local program=$1 word=$2 previous=$3 help words=''
  if [[ ${program##*/} == rbp ]] && ((COMP_CWORD == 1)); then
    words='solve tile compare sweep table export verify info convert --help --version'
  elif [[ $previous == --method || $previous == --methods ]]; then
    words=$(LC_ALL=C "${program/%blanket-explorer/rbp}" --help 2>/dev/null | sed -nE '/^Methods/,/^$/s/^  ([^ ]+).*/\1/p')
  elif [[ $previous == --example ]]; then
    words='teapot dancer hide photomask gem islands cheese nested'
  elif [[ $word == -* || $previous == --* ]]; then
    local command=("$program")
    [[ ${program##*/} != rbp ]] || command+=("${COMP_WORDS[1]}")
    help=$(LC_ALL=C "${command[@]}" --help 2>/dev/null)
    if [[ $word == -* ]]; then
      words=$(grep -E '^ +-' <<<"$help" | grep -oE -- '--[a-z-]+')
    else
      words=$(sed -nE "s/^ +$previous=([a-z]+(\|[a-z]+)+).*/\1/p" <<<"$help" | tr '|' ' ')
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _rbp rbp blanket-explorer
