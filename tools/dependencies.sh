# shellcheck shell=bash
# The Debian packages that each job needs, and how they get installed. Sourced by ./dev.

packages_for() {
  local compile=(build-essential meson ninja-build pkg-config gettext libglib2.0-dev libgtk-4-dev libadwaita-1-dev
    libglpk-dev libpng-dev libjson-glib-dev libtiff-dev libwebp-dev libzip-dev librsvg2-dev
    libgif-dev zlib1g-dev librsvg2-common adwaita-icon-theme fonts-cantarell fonts-dejavu-core)
  local desktop=(xvfb xauth xdotool imagemagick dbus-daemon libglib2.0-bin at-spi2-core python3-gi gir1.2-atspi-2.0
    python3-pil)
  local wheel=(python3-dev python3-pip python3-mesonpy python3-numpy)
  case $1 in
  build) echo "${compile[@]}" ;;
  test)
    echo "${compile[@]}" "${desktop[@]}" "${wheel[@]}" librsvg2-bin poppler-utils parallel procps locales \
      desktop-file-utils appstream groff-base python3-ezdxf python3-tifffile python3-distributed texlive-latex-base \
      python3-shapely python3-gdal slurmctld slurmd slurm-client munge
    ;;
  test-arm) echo "${compile[@]}" gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user ;;
  screenshots) echo "${compile[@]}" "${desktop[@]}" ;;
  lint) echo "${compile[@]}" "${wheel[@]}" git clang-format clang-tidy shellcheck flake8 mypy ;;
  bench) echo "${compile[@]}" "${wheel[@]}" python3-pyfai time coinor-cbc git libcgif-dev ;; # the last two build the baseline
  fuzz) echo "${compile[@]}" clang libclang-rt-dev ;;
  package) echo "${compile[@]}" "${wheel[@]}" dh-python git debhelper fakeroot lintian desktop-file-utils appstream ;;
  esac
}

is_debian() {
  command -v dpkg-query >/dev/null && command -v apt-get >/dev/null
}

is_in_pixi() {
  [[ -n ${PIXI_PROJECT_ROOT:-} && $PIXI_PROJECT_ROOT -ef $(dirname "${BASH_SOURCE[0]}")/.. ]]
}

advise_pixi() {
  echo "On any Linux and without root, install pixi (https://pixi.sh), then use \"pixi run start\" or \"pixi run test\"." >&2
}

# Puts pixi in PATH. If the system has another installer for conda-forge, that installs pixi in the folder $1.
find_pixi() {
  local installer
  PATH=$PATH:$1/bin
  for installer in micromamba mamba conda; do
    if ! command -v pixi >/dev/null && command -v $installer >/dev/null; then
      $installer create --yes --quiet --prefix "$1" --override-channels --channel conda-forge pixi >&2
    fi
  done
  command -v pixi >/dev/null
}

# Elsewhere, or without root, it only lists them. The job goes on, since the system may have them already.
install_packages_for() {
  local wanted missing=() package as_root=()
  ! is_in_pixi || return 0
  read -ra wanted <<<"$(packages_for "$1")"
  if ! is_debian; then
    echo "This system has no apt. It needs the equivalents of Debian's ${wanted[*]}" >&2
    advise_pixi
    return
  fi
  for package in "${wanted[@]}"; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  (($(id -u) == 0)) || as_root=(sudo)
  if ((${#as_root[@]})) && ! sudo -n true 2>/dev/null; then
    echo "These packages are missing, and only root can install them: ${missing[*]}" >&2
    advise_pixi # before sudo asks for a password that the user may not have
    sudo true 2>/dev/null || {
      echo "Going on without them." >&2
      return
    }
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 || echo "The package lists could not be updated; trying the old ones." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" \
    </dev/null >/dev/null
}
