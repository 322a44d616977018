# shellcheck shell=bash disable=SC2154 # lib.sh sets the variables.
# Assembles Debian trixie for arm64, with Java 21, systemd and a kernel, from the mirror that this
# machine's apt uses. The packages are only unpacked, so no arm64 program has to run here.
# Source it after lib.sh.

suite=trixie
userland=('?essential' default-jre-headless systemd adduser)
# Any change to this file makes a new system.
system=${XDG_CACHE_HOME:-$HOME/.cache}/radiorig/arm64-$(sha256sum < "${BASH_SOURCE[0]}" | cut -c -12)

arm64_apt() {
  apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User=root \
    -o Dir::Etc::SourceList="$1/sources.list" -o Dir::Etc::SourceParts=- \
    -o Dir::State::Lists="$1/lists" -o Dir::State::status="$1/status" \
    -o Dir::Cache="$1" -o Debug::NoLocking=true -o Acquire::Retries=3 "${@:2}"
}

# prepare_apt FOLDER: gives apt a private state there.
prepare_apt() {
  local mirror
  # shellcheck disable=SC2016 # The field is apt's to fill in.
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  [ -n "$mirror" ] || fail "apt knows no Debian mirror; run 'apt-get update'"
  mkdir -p "$1"/{lists,archives}/partial
  touch "$1/status"
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" \
    > "$1/sources.list"
  arm64_apt "$1" update --error-on=any
}

# unpack_userland ARCHIVES TREE: also does what little is needed of the packages' own scripts.
unpack_userland() {
  local tree=$2 database=$2/var/lib/dpkg deb name
  mkdir -p "$database"/{info,updates}
  echo 1 > "$database/info/format"
  for deb in "$1"/*.deb; do
    dpkg -x "$deb" "$tree"
    printf 'Status: install ok installed\n%s\n\n' "$(dpkg -f "$deb")" >> "$database/status"
    name=$(dpkg -f "$deb" Package)
    touch "$database/info/$name"{,:arm64}.list
  done
  cp "$tree/usr/share/base-passwd/passwd.master" "$tree/etc/passwd"
  cp "$tree/usr/share/base-passwd/group.master" "$tree/etc/group"
  ln -sr "$tree"/usr/lib/jvm/java-21-openjdk-arm64/bin/java "$tree/usr/bin/java"
  rm -rf "$tree"/usr/share/{doc,info,locale,man} "$tree"/usr/lib/*/gconv
}

# Leaves kernel, board.dtb and root.cpio in $system, unless they are there.
assemble_system() {
  [ ! -f "$system/complete" ] || return 0
  local apt=$work/apt
  mkdir -p "$system" "$work/kernel"
  prepare_apt "$apt"

  arm64_apt "$apt" install --yes --download-only --no-install-recommends "${userland[@]}"
  unpack_userland "$apt/archives" "$work/userland"
  archive_tree "$work/userland" > "$system/root.cpio"

  arm64_apt "$apt" install --yes --download-only --no-install-recommends linux-image-arm64
  dpkg --fsys-tarfile "$apt"/archives/linux-image-[0-9]*.deb |
    tar -x -C "$work/kernel" --wildcards './boot/vmlinuz-*' '*/bcm2837-rpi-3-b.dtb'
  cp "$work"/kernel/boot/vmlinuz-* "$system/kernel"
  cp "$(find "$work/kernel" -name '*.dtb')" "$system/board.dtb"
  # Frees the UART from Bluetooth, as the disable-bt overlay does on a board.
  fdtput -r "$system/board.dtb" /soc/serial@7e201000/bluetooth
  touch "$system/complete"
}

# Prints a folder as an initramfs. The kernel unpacks several in a row over each other.
archive_tree() { (cd "$1" && find . | cpio --quiet -o -H newc -R 0:0); }
