# bash completion for layby-cli. Verbs and flags come from the program's own help.

_layby_cli_values() {
  case $1 in
    --rules) echo none ec-unsplit ec ec+uk gb-domestic ;;
    --uk-breaks) echo early statutory ;;
    --breaks-at) echo stops anywhere ;;
    --congestion) echo none TD{0..3} S{0..3} istanbul los-angeles london birmingham southampton ;;
    --minimise) echo {,vehicles\,}{distance,duration,cost} ;;
    --day) echo 12h 16h ;;
    --method) echo default paper ;;
    --ask) echo none search-again ec ec+uk {less,more}-congestion wider-windows fewer-vehicles \
      move-depot ignore-traffic ;;
    --pattern) echo random cluster mixed ;;
    --windows) echo none half-day 2h 1h ;;
    --paper) echo a4 letter ;;
    --picture) echo map gantt both ;;
    # The help of a flag that says how a sheet is read ends in its [choices].
    --*) LC_ALL=C "${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2>/dev/null |
      sed -n "s/^  $1=.*\[\(.*\)\]$/\1/p" | tr '|' ' ' ;;
  esac
}

_layby_cli() {
  local program=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
  local choices

  # bash parts --rules=ec into three words.
  if [[ $word == = ]]; then
    word=
  elif [[ $before == = ]]; then
    before=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  if ((COMP_CWORD == 1)); then
    choices="--help --version $(LC_ALL=C "$program" --help |
      sed -n '/^Example/q; s/^  \([a-z]\+\) .*/\1/p')"
  elif [[ $word == -* ]]; then
    choices=$(LC_ALL=C "$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
      sed -n 's/^  \(-., \)\?\(--[a-z-]\+\).*/\2/p')
  else
    choices=$(_layby_cli_values "$before")
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

# Where nothing fits, bash completes file names.
complete -o default -F _layby_cli layby-cli
