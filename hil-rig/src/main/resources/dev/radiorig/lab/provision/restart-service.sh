# shellcheck shell=sh
# Restarts the firmware, and succeeds once it has logged that it serves a link or is trying to.
# systemd alone would call it started as soon as Java is.
set -eu
unit=radiorig-firmware
patience_seconds=180

property() { systemctl show --value --property "$1" $unit; }

give_up() {
  echo "the service $unit $1; see 'journalctl -u $unit' there."
  echo "Its last line: $(log | tail -n 1)"
  exit 1
}

log() { journalctl --quiet --output cat "_SYSTEMD_INVOCATION_ID=$invocation"; }

is_running() { [ "$(property SubState)" = running ] && [ "$(property InvocationID)" = "$invocation" ]; }

systemctl restart $unit
invocation=$(property InvocationID)
waited=0
until log | grep -qE 'connected to|listening on|trying again'; do
  is_running || give_up "ended as it started"
  [ $waited -lt $patience_seconds ] || give_up "did not come up within $patience_seconds s"
  sleep 1
  waited=$((waited + 1))
done
# Its other link, if it has two, may be a moment behind.
sleep 2
is_running || give_up "ended as it started"
log | sed -n '/trying again/s/^/note: the firmware runs, but logged: /p'
