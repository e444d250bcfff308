# bash completion for layby.

_layby() {
  local word=${COMP_WORDS[COMP_CWORD]}
  if [[ $word == -* ]]; then
    mapfile -t COMPREPLY < <(compgen -W '--help --version' -- "$word")
  fi
}

# Where nothing fits, bash completes file names.
complete -o default -F _layby layby
