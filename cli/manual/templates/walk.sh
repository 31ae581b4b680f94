# Prints the entries for a KEY. "shared OP" gives the shared switches that OP accepts.
_tstr_entries() {
  if [[ $1 != 'shared '* ]]; then
    _tstr_table "$1"
    return
  fi
  local line refused
  refused=$'\n'$(_tstr_table "refused ${1#shared }")$'\n'
  _tstr_table shared | while read -r line; do
    line=${line#-}
    [[ $refused == *$'\n'"${line%%:*}"$'\n'* ]] || printf '%s\n' "-$line"
  done
}

# Prints what may follow the given words: a KEY, or "files", on each line.
_tstr_expect() {
  local word operation='' due='' values='' started='' files=''
  for word in "$@"; do
    if [[ -n $values ]]; then
      values=${values#*$'\n'}
    elif [[ -z $operation || $operation == help ]]; then
      [[ $word == string ]] || operation=$word
      due=$(_tstr_table "operands $word")
    elif [[ $operation == sed || $operation == awk ]]; then
      break
    elif [[ $operation == array ]]; then
      operation=array-$word
      due=$(_tstr_table "operands $operation")
    elif [[ -z $started && $word =~ ^--?[a-zA-Z] ]]; then
      [[ $word == --* ]] && word=${word#-}
      values=$(_tstr_table "values $operation $word")
      [[ $values == *= ]] && due='' values=${values%$'\n'=}
      values+=${values:+$'\n'}
    elif [[ -z $started && -n $due && $word == -- ]]; then
      started=1
    elif [[ $due == *$'\n'* || $operation == array-* ]]; then
      due=${due#ARRAY} due=${due#*$'\n'} started=1
    elif [[ -n $due ]]; then
      due='' started=''
    elif [[ $word == "then" ]]; then
      operation=''
    else
      files=1
    fi
  done
  local slot=${values:-$due}
  slot=${slot%%$'\n'*}
  if [[ -z $operation || $operation == help ]]; then
    echo operations
  elif [[ $operation == array ]]; then
    echo calls
  elif [[ $operation == sed || $operation == awk ]]; then
    if [[ $_tstr_current == --* ]]; then echo "switches $operation"; else echo files; fi
  elif [[ -z $values$started && $_tstr_current == -* ]]; then
    echo "switches $operation"
    [[ $operation == array-* ]] || echo "shared $operation"
  elif [[ $slot == FILE || $slot == ARRAY ]]; then
    echo files
  elif [[ -n $slot || $operation == array-* ]]; then
    echo "choices $slot"
  else
    echo files
    [[ -n $files ]] || echo next
  fi
}
