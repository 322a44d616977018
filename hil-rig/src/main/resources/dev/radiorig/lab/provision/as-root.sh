# shellcheck shell=sh
# The command that ssh runs. Its input is a line with sudo's password, which may be empty, and then
# a script for root. sudo gets the password alone: it would take the script for further guesses.
IFS= read -r password

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@" < /dev/null
  elif [ -z "$password" ]; then
    LC_ALL=C sudo -n "$@" < /dev/null
  else
    printf '%s\n' "$password" | LC_ALL=C sudo -S -p '' "$@"
  fi
}

as_root true || exit 77
script=$(mktemp) || exit
trap 'rm -f "$script"' EXIT
trap 'exit 1' HUP INT PIPE TERM
cat > "$script" && as_root sh "$script"
