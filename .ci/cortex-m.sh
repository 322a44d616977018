# shellcheck shell=bash disable=SC2034,SC2154
# Cortex-M boards under qemu. Source lib.sh first.

# start_board MACHINE QEMU_OPTION...: sets $port.
start_board() {
  spawn "$work/qemu.log" qemu-system-arm -display none -serial pty \
    -monitor "unix:$work/monitor,server=on,wait=off" -M "$@"
  wait_for 30 /dev/pts "$work/qemu.log"
  port=$(grep -o '/dev/pts/[0-9]*' "$work/qemu.log")
}

# report_memory ELF: of the board that is running. Its RAM starts as zeros, and the stack grows downwards.
report_memory() {
  local flash data zeroed size address unused
  read -r flash data zeroed _ < <(arm-none-eabi-size "$1" | tail -n 1)
  read -r size address < <(arm-none-eabi-size -A "$1" | awk '$1 == ".stack" { print $2, $3 }')
  printf 'memsave %s %s "%s"\ninfo status\n' "$address" "$size" "$work/stack" > "$work/commands"
  spawn "$work/monitor.log" socat "open:$work/commands,ignoreeof!!stdout" "unix:$work/monitor"
  wait_for 20 'VM status' "$work/monitor.log"
  unused=$(od -An -v -tx4 -w4 "$work/stack" | awk '/[1-9a-f]/ && !lowest { lowest = NR } END { print 4 * (lowest - 1) }')
  echo "flash $((flash + data)) bytes; RAM $((data + zeroed)) bytes, with a stack of $size of which $((size - unused)) were used"
  ((unused >= size / 8)) || fail "the stack is nearly full"
}
