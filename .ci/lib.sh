# shellcheck shell=bash disable=SC2034
# Shared by the checks in this folder. Sourcing it gives a scratch folder, $work, and ends
# the processes started with "spawn" when the script exits.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
rig=$root/rig
library=$root/node-firmware/src/main/c
work=$(mktemp -d)
spawned=()

clean_up() {
  for pid in "${spawned[@]}"; do kill "$pid" 2> /dev/null || true; done
  wait
  rm -rf --one-file-system "$work"
}
trap clean_up EXIT

step() { printf '\n== %s\n' "$*"; }

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# spawn LOG COMMAND...
spawn() {
  local log=$1
  shift
  : > "$log" # here and not in the background, or wait_for might read what an earlier process wrote
  "$@" >> "$log" 2>&1 < /dev/null &
  spawned+=($!)
}

# wait_for SECONDS PATTERN LOG
wait_for() {
  local deadline=$((SECONDS + $1))
  until grep -qs -- "$2" "$3"; do
    ((SECONDS < deadline)) || fail "no '$2' within $1 s in: $(tail -n 30 "$3")"
    sleep 0.1
  done
}

free_port() {
  python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])'
}

# json KEY < FILE
json() { python3 -c 'import json, sys; print(json.load(sys.stdin)[sys.argv[1]])' "$1"; }

same_digest() {
  [ "$(json digest < "$1/result.json")" = "$(json digest < "$2/result.json")" ] ||
    fail "the digests of $1 and $2 differ"
}

# Sets $broker.
start_mosquitto() {
  local port
  port=$(free_port)
  printf 'listener %s 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\n' "$port" \
    > "$work/mosquitto.conf"
  spawn "$work/mosquitto.log" "$(PATH=$PATH:/usr/sbin command -v mosquitto)" -c "$work/mosquitto.conf"
  wait_for 20 running "$work/mosquitto.log"
  broker=tcp://127.0.0.1:$port
}

# start_device ID OPTION...
start_device() {
  local id=$1
  shift
  spawn "$work/$id.log" java -Xmx32m -jar "$root/node-firmware/target/node-firmware.jar" \
    --device-id "$id" --state-dir "$work/$id" --broker "$broker" "$@"
  wait_for 60 connected "$work/$id.log"
}

# Ends the process that was spawned last.
stop_last() {
  kill "${spawned[-1]}"
  wait "${spawned[-1]}" || true
}

# start_cable ONE_END OTHER_END: two ptys in $work, joined like a null-modem cable.
start_cable() {
  spawn "$work/$1.log" socat -d -d "pty,rawer,link=$work/$1" "pty,rawer,link=$work/$2"
  wait_for 20 'starting data transfer' "$work/$1.log"
}

# fetch ARTIFACT: copies a Maven artifact to $work.
fetch() {
  mvn -B -q -N -Dquick -f "$root/pom.xml" org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy \
    -Dartifact="$1" -DoutputDirectory="$work"
}

# The long options that a help page declares, sorted.
options() { grep -E '^ {2,6}-' | grep -oE -- '^ *(-[a-zA-Z], )?(--[a-z-]+(, )?)+' | grep -oE -- '--[a-z-]+' | sort -u; }

# run_junit_example SOURCE JAR: compiles GridTest against that jar, and runs it with today's.
run_junit_example() {
  fetch org.junit.platform:junit-platform-console-standalone:1.14.5
  local junit
  junit=$(echo "$work"/junit-platform-*.jar)
  javac -cp "$junit:$2" -d "$work/classes" "$1"
  java -cp "$junit:$root/hil-rig/target/hil-rig.jar:$work/classes" org.junit.platform.console.ConsoleLauncher \
    execute --select-class GridTest --fail-if-no-tests --details summary --disable-banner | grep tests
}

# passes NAME DEVICE OPTION...: rig conform passes that device, and skips nothing.
passes() {
  local name=$1 started=$SECONDS
  shift
  "$rig" conform "$@" --out "$work/$name" > "$work/$name.log" 2>&1 || fail "$(cat "$work/$name.log")"
  grep -E '^PASS .* 0 skipped' "$work/$name.log" || fail "checks were skipped: $(cat "$work/$name.log")"
  echo "in $((SECONDS - started)) s"
}

# same_as_virtual NAME WORD... -- OPTION...: "rig run WORD..." passes, and is the same with the options.
same_as_virtual() {
  local name=$work/$1 experiment=()
  while shift && [ "$1" != -- ]; do experiment+=("$1"); done
  shift
  "$rig" run "${experiment[@]}" --out "$name-virtual" > "$name.log" 2>&1 || fail "$(cat "$name.log")"
  "$rig" run "${experiment[@]}" "$@" --out "$name" > "$name.log" 2>&1 || fail "$(cat "$name.log")"
  same_digest "$name" "$name-virtual"
  echo "${experiment[*]}:$(grep -E '^ +devices ' "$name.log" | tr -s ' ' | cut -c 1-80)"
}

# build_twin PART_SIZE: sets $twin to the host program of the Arduino example's algorithm.
build_twin() {
  cmake -S "$root/docs/examples/twin" -B "$work/twin" -DCMAKE_C_FLAGS='-Wall -Wextra -Werror' \
    -DRADIORIG_PART_SIZE="$1" > /dev/null
  cmake --build "$work/twin" > /dev/null
  twin=$work/twin/rumour
}

# run_page PAGE FOLDER: the page's "console" blocks are one session, in that folder. The lines below
# a command must be in its output, and it must succeed unless they announce a failed run or a
# difference.
run_page() {
  local folder=$2
  step "$1"
  python3 - "$root/$1" > "$folder/session" << 'PYTHON'
import re, shlex, sys
print("trap 'kill $(jobs -p) 2> /dev/null' EXIT")
blocks = "".join(re.findall(r"```console\n(.*?)```", open(sys.argv[1], encoding="utf-8").read(), re.S))
for command, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", blocks, re.M):
    print("echo", shlex.quote("$ " + command))
    if command.endswith("&"):
        print(command[:-1], "> /dev/null 2>&1 &")
        continue
    status = int(shown.startswith(("FAIL", "the runs first differ")))
    print(f"{{ {command}; }} > output 2>&1; [ $? = {status} ] || {{ cat output; exit 1; }}")
    for line in shown.splitlines():
        if line.strip() != "...":
            print(f"grep -F -e {shlex.quote(line)} output || {{ cat output; exit 1; }}")
PYTHON
  (cd "$folder" && bash session) || fail "$1 does not work as written"
}
