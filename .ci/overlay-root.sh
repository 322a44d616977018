# shellcheck shell=bash disable=SC2154 # lib.sh sets the variables.
# Makes $box, a throw-away overlay of this machine's root, so that nothing is changed outside it.
# Source it after lib.sh, as root and in a private mount namespace.

box=$work/layers/root
unit=/lib/systemd/system/radiorig-firmware.service
trap 'umount -l "$work/layers"; clean_up' EXIT

inside() { chroot "$box" "$@"; }

# Runs the unit's own command as the unit's user, since no systemd runs here.
start_service() {
  local command
  command=$(sed -n '/^ExecStart=/,/[^\\]$/p' "$box$unit" | tr -d '\\\n' | sed 's/^ExecStart=//')
  spawn "$work/$1.log" chroot --userspec=radiorig "$box" sh -c "exec $command"
  wait_for 60 'connected to' "$work/$1.log"
}

mkdir "$work/layers"
mount -t tmpfs layers "$work/layers"
mkdir "$work"/layers/{upper,scratch,root}
mount -t overlay box -o "lowerdir=/,upperdir=$work/layers/upper,workdir=$work/layers/scratch" "$box"
mount --rbind /dev "$box/dev"
mount -t proc proc "$box/proc"
mount -t tmpfs run "$box/run"
mount -t tmpfs tmp "$box/tmp"
