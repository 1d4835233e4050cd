#!/usr/bin/env bash
# Builds the core and rbp for 64-bit Arm in build/arm, and runs them under qemu-user. It checks that the kernels use
# vector instructions, that proofs pass between the two processors, and that the core's tests pass.
# This machine's own rbp must be built already, in build or in $RBP_BUILD.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
# shellcheck source=tools/dependencies.sh
source tools/dependencies.sh
export LC_ALL=C.UTF-8 LANGUAGE=

work=$PWD/build/arm
sysroot=$work/sysroot
objects=$work/build
core_tests=(model pricing masters master-optimum search heuristics rules pieces proofs tiling threads library)

fail() {
  echo "$*" >&2
  exit 1
}

# Runs rbp on the processor $1.
rbp_on() {
  case $1 in
  x86) "${RBP_BUILD:-build}/src/cli/rbp" "${@:2}" ;;
  Arm) qemu-aarch64 -L "$sysroot" "$objects/src/cli/rbp" "${@:2}" ;;
  esac
}

# The libraries of the usual build, without the window's. Pango otherwise comes with GTK.
arm_packages() {
  packages_for build | tr ' ' '\n' | grep -e '-dev$' | grep -v -e gtk -e adwaita
  echo libpango1.0-dev
}

# Unpacks Debian's arm64 packages into the sysroot. apt reads the machine's own sources, but keeps its lists and
# downloads in build/arm. So this needs no root, and installs nothing.
fetch_libraries() {
  local apt=$work/apt packages file
  mapfile -t packages < <(arm_packages)
  [[ -e $sysroot/packages && $(<"$sysroot/packages") == "${packages[*]}" ]] && return
  echo "Fetching Debian's libraries for Arm"
  rm -rf "$work"
  mkdir -p "$apt"/{lists,archives}/partial "$sysroot"
  touch "$apt/status"
  cat >"$apt/apt.conf" <<END
#clear APT::Architectures;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
APT::Architecture "arm64";
APT::Architectures { "arm64"; };
Dir::State "$apt";
Dir::State::status "$apt/status";
Dir::Cache "$apt";
END
  apt-get -c "$apt/apt.conf" update -qq || echo "Some package lists could not be fetched; trying the others." >&2
  apt-get -c "$apt/apt.conf" install -qq --download-only --no-install-recommends "${packages[@]}"
  for file in "$apt"/archives/*.deb; do
    dpkg-deb --extract "$file" "$sysroot"
  done
  # A link such as libz.so names its target from the root.
  find "$sysroot" -type l -lname '/*' -print0 | while IFS= read -rd '' file; do
    ln -sfn "$sysroot$(readlink "$file")" "$file"
  done
  rm -rf "$apt"
  echo "${packages[*]}" >"$sysroot/packages"
}

configure() {
  cat >"$work/cross.ini" <<END
[binaries]
c = ['aarch64-linux-gnu-gcc', '--sysroot=$sysroot']
ar = 'aarch64-linux-gnu-ar'
strip = 'aarch64-linux-gnu-strip'
pkgconfig = 'pkg-config'
exe_wrapper = ['qemu-aarch64', '-L', '$sysroot']

[properties]
sys_root = '$sysroot'
pkg_config_libdir = ['$sysroot/usr/lib/aarch64-linux-gnu/pkgconfig', '$sysroot/usr/share/pkgconfig']

[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
END
  meson setup "$objects" --cross-file "$work/cross.ini" -Dwindow=false -Dwerror=true
}

# Counts each kernel's arithmetic on vectors ("fadd v0.2d, …") and on single numbers ("fadd d0, …"). Every kernel must
# have the first kind. Pricing's scans may have no other; the rest use it for what is left over after the last vector.
check_kernels() {
  aarch64-linux-gnu-objdump --disassemble --no-show-raw-insn "$objects/src/core/libkernels-portable.a" | awk '
    /file format/ { file = $1; sub(/.*numeric_/, "", file); sub(/\.o:$/, "", file) }
    />:$/ { name[++count] = substr($2, 2, length($2) - 3); source[count] = file }
    $2 ~ /^f(add|sub|mul|div|min|max|cm|mla|madd)/ { if ($3 ~ /^v/) vector[count]++; else scalar[count]++ }
    END {
      for (i = 1; i <= count; i++) {
        is_scan = name[i] ~ /^(scan_bands|slide|lower)$/
        is_good = vector[i] > 0 && !(is_scan && scalar[i] > 0)
        printf "%-6s %-16s %-10s %3d vector and %3d scalar operations\n", is_good ? "ok" : "FAILED", source[i], name[i],
          vector[i], scalar[i]
        scans += is_scan
        failures += !is_good
      }
      exit (failures > 0 || scans != 3)
    }' || fail "A kernel is missing, or does not use vector instructions."
}

# The processor $1 must refuse the proof $2 once the sed script $3 has changed it, and give the reason $4.
check_refusal() {
  local damaged=$work/damaged.rbpproof words status=0
  sed -E "$3" "$2" >"$damaged"
  words=$(rbp_on "$1" verify "$damaged" 2>&1) || status=$?
  [[ $status == 1 && $words == *"$4"* ]] || fail "$1 did not refuse a damaged $2 as it should: $words"
}

# Each processor solves the problem that follows $1, and the other checks the proof. The proof must have a node of the
# kind $1, and both must prove the same optimum.
exchange_proofs() {
  local node=$1 pair maker checker proof words claims=()
  shift
  for pair in "x86 Arm" "Arm x86"; do
    read -r maker checker <<<"$pair"
    proof=$work/$maker.rbpproof
    rm -f "$proof"
    words=$(rbp_on "$maker" solve "$@" --time-limit 0 -o "$proof" 2>&1) || fail "$maker did not solve $*: $words"
    grep -q "^$node " "$proof" || fail "$proof has no $node node. Choose a problem that needs one."
    words=$(rbp_on "$checker" verify "$proof" 2>&1) || fail "$checker refused $proof: $words"
    claims+=("$(grep -E 'is optimal|the fewest' <<<"$words")") || fail "$proof proves no optimum: $words"
    check_refusal "$checker" "$proof" 's/^leaf ([0-9]+) [0-9]+/leaf \1 0/' "is worth more than the fee"
  done
  [[ ${claims[0]} == "${claims[1]}" ]] || fail "The processors disagree on $*: ${claims[*]}"
  echo "ok     $*"
}

check_proofs() {
  local blocks=tests/data/drawn/blocks.png ring=(tests/data/drawn/ring.png --max-size 30)
  exchange_proofs leaf data/examples/teapot.png -k 10
  exchange_proofs pair "$blocks" -k 3
  exchange_proofs fix "$blocks" -k 3 --branching variable
  exchange_proofs pair "$blocks" -k 3 --max-size 24 --method bp-classic
  exchange_proofs leaf data/examples/dancer.png -k 5 --max-size 60 --inside --min-width 6
  exchange_proofs pair "${ring[@]}" -k 7 --min-width 4 --overflow-cost 2
  exchange_proofs cell "${ring[@]}" -k 3 --cover --overlap
  exchange_proofs leaf "${ring[@]}" --fewest --cover --overlap --size 7x7 --pad 4
}

[[ $(uname -m) == x86_64 ]] || fail "This compares Arm with x86-64, so it runs only on x86-64."
rbp_on x86 --version >/dev/null
fetch_libraries
[[ -e $objects/build.ninja ]] || configure
ninja -C "$objects" src/cli/rbp "${core_tests[@]/#/tests/test-}"
check_kernels
check_proofs
meson test -C "$objects" --no-rebuild --print-errorlogs --timeout-multiplier 5 --suite unit "${core_tests[@]}"
