# shellcheck shell=sh
# Runs as root on the device. The rig puts its files in place of the marker below, and shows the
# user each line that starts with "note: ".
set -eu
umask 077
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
# @FILES@

install_package() {
  DEBIAN_FRONTEND=noninteractive apt-get install --yes --reinstall --allow-downgrades \
    -o DPkg::Lock::Timeout=300 -o Dpkg::Options::=--force-confold "$work/firmware.deb"
}

configure() {
  # A setting that is given replaces its old line, and an empty one removes it. All others stay.
  config=/etc/radiorig/firmware.conf
  awk -F ' *= *' 'FILENAME == "settings" { given[$1] = 1; next } !($1 in given)' \
    settings "$config" > merged
  sed '/ = $/d' settings | cat merged - > "$config"
  # A broker that was once set over the serial line would take precedence.
  if grep -q '^broker ' settings; then rm -f /var/lib/radiorig/broker.store; fi
  for secret in password ca.pem; do
    if [ -f "$secret" ]; then install -o radiorig -g radiorig -m 600 "$secret" /etc/radiorig/; fi
  done
  # The passwords of a relay's boards replace all that it had.
  if grep -q '^password-dir ' settings; then rm -rf /etc/radiorig/boards; fi
  for secret in board-*.password; do
    if [ -f "$secret" ]; then
      install -d -o radiorig -g radiorig -m 700 /etc/radiorig/boards
      install -o radiorig -g radiorig -m 600 "$secret" "/etc/radiorig/boards/${secret#board-}"
    fi
  done
}

# A jar left from an earlier version would hide the classes of the new one.
replace_plugins() {
  for jar in /usr/share/radiorig/plugins/*.jar; do
    if [ -e "$jar" ] && [ ! -e "plugins/${jar##*/}" ]; then
      rm "$jar"
      echo "note: removed the plug-in ${jar##*/}"
    fi
  done
  find plugins -type f -exec install -m 644 -t /usr/share/radiorig/plugins {} +
}

main() {
  umask 022
  install_package || { apt-get update && install_package; }
  configure
  if [ -d plugins ]; then replace_plugins; fi
  if [ -d /run/systemd/system ]; then
    sh restart-service.sh
  else
    echo "note: the firmware was not started, because systemd is not running"
  fi
}

main < /dev/null
