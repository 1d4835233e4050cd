# shellcheck shell=bash
# The Debian packages that each job needs, and how they get installed. Sourced by ./dev.

packages_for() {
  local build=(build-essential meson ninja-build pkg-config gettext libglib2.0-dev libgtk-4-dev libadwaita-1-dev
    libglpk-dev libpng-dev libjson-glib-dev libtiff-dev libwebp-dev libzip-dev librsvg2-dev
    libgif-dev zlib1g-dev librsvg2-common adwaita-icon-theme fonts-cantarell fonts-dejavu-core)
  local desktop=(xvfb xauth xdotool imagemagick dbus-daemon libglib2.0-bin at-spi2-core python3-gi gir1.2-atspi-2.0
    python3-pil)
  local wheel=(python3-dev python3-pip python3-mesonpy python3-numpy)
  case $1 in
  build) echo "${build[@]}" ;;
  test)
    echo "${build[@]}" "${desktop[@]}" "${wheel[@]}" librsvg2-bin poppler-utils parallel procps locales \
      desktop-file-utils appstream man-db python3-ezdxf python3-tifffile python3-distributed texlive-latex-base \
      python3-shapely python3-gdal
    ;;
  screenshots) echo "${build[@]}" "${desktop[@]}" ;;
  lint) echo "${build[@]}" "${wheel[@]}" git clang-format clang-tidy shellcheck flake8 mypy ;;
  bench) echo "${build[@]}" "${wheel[@]}" python3-pyfai time coinor-cbc git libcgif-dev ;; # the last two build the baseline
  fuzz) echo "${build[@]}" clang libclang-rt-dev ;;
  package) echo "${build[@]}" "${wheel[@]}" dh-python git debhelper fakeroot lintian desktop-file-utils appstream ;;
  esac
}

is_debian() {
  command -v dpkg-query >/dev/null && command -v apt-get >/dev/null
}

# Elsewhere, or without root, it only lists them. The job goes on, since it may do without them.
install_packages_for() {
  local wanted missing=() package as_root=()
  read -ra wanted <<<"$(packages_for "$1")"
  if ! is_debian; then
    echo "This is not Debian. Install the equivalents of: ${wanted[*]}" >&2
    return
  fi
  for package in "${wanted[@]}"; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  if ! "${as_root[@]}" true 2>/dev/null; then
    echo "These packages are missing, and only root can install them: ${missing[*]}" >&2
    echo "Going on without them." >&2
    return
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 || echo "The package lists could not be updated; trying the old ones." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" \
    </dev/null >/dev/null
}
