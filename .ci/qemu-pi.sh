# shellcheck shell=bash disable=SC2154 # lib.sh sets the variables.
# Boots qemu's Raspberry Pi 3B, runs commands on it, and watches its pins. Source it after lib.sh.
. "$(dirname "${BASH_SOURCE[0]}")/arm64-system.sh"

level_register=0x3f200034

# boot_pi FILE...: the files appear in its root folder. Sets $port, the host's end of its UART.
boot_pi() {
  mkdir "$work/extra"
  cp "$@" "$work/extra"
  cp "$root/.ci/emulated-pi-init" "$work/extra/init"
  { cat "$system/root.cpio" && archive_tree "$work/extra"; } > "$work/initrd"
  mkfifo "$work/shell.in"
  touch "$work/shell.out"
  # With a thread for each of the four cores, the kernel crawls on a host that has fewer to spare.
  spawn "$work/qemu.log" qemu-system-aarch64 -M raspi3b -accel tcg,thread=single -display none \
    -kernel "$system/kernel" -dtb "$system/board.dtb" -initrd "$work/initrd" \
    -append 'console=ttyAMA0 rootfstype=ramfs cryptomgr.notests' \
    -chardev "pty,id=uart,logfile=$work/console.log" -serial chardev:uart \
    -serial "pipe:$work/shell" -qmp "unix:$work/monitor,server=on,wait=off"
  wait_for 30 /dev/pts "$work/qemu.log"
  # shellcheck disable=SC2034 # For the caller.
  port=$(grep -o '/dev/pts/[0-9]*' "$work/qemu.log")
  (wait_for 600 'shell ready' "$work/shell.out") || fail "$(tail -n 40 "$work/console.log")"
}

# on_pi COMMAND: runs a line of shell as root, and passes on its output and its status.
on_pi() {
  local start mark
  start=$(wc -c < "$work/shell.out")
  mark="status-at-$start="
  echo "($1) < /dev/null 2>&1; echo $mark\$?." > "$work/shell.in"
  wait_for 600 "${mark}[0-9]*\." "$work/shell.out"
  tail -c "+$((start + 1))" "$work/shell.out" | sed "/$mark/d"
  grep -q "${mark}0\." "$work/shell.out"
}

# pin_is_high BCM [SECONDS]: whether it is, or is within that time. Asks qemu, not the guest.
pin_is_high() {
  local level
  level=$(python3 - "$work/monitor" $level_register "$1" "${2:-0}" << 'PYTHON'
import json, socket, sys, time
path, register, pin, seconds = sys.argv[1:]
monitor = socket.socket(socket.AF_UNIX)
monitor.connect(path)
monitor.sendall(json.dumps({"execute": "qmp_capabilities"}).encode())
answers = (line["return"] for line in map(json.loads, monitor.makefile()) if line.get("return"))
def level():
    monitor.sendall(json.dumps({"execute": "human-monitor-command",
                                "arguments": {"command-line": "xp /1wx " + register}}).encode())
    return int(next(answers).split()[-1], 16) >> int(pin) & 1
deadline = time.monotonic() + int(seconds)
while not (high := level()) and time.monotonic() < deadline:
    time.sleep(0.02)
print(high)
PYTHON
  ) || fail "qemu did not tell the level of GPIO$1"
  [ "$level" = 1 ]
}
