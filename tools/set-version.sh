#!/usr/bin/env bash
# Usage: set-version.sh MAJOR.MINOR.PATCH
# The version is stated in meson.build, from where the programs and the Python package take it. This changes it there,
# and writes it with today's date into the files that are read without a build.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

version=${1:-}
if [[ ! $version =~ ^(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)$ ]]; then
  echo "The version must be three numbers, such as 1.4.0, and not \"$version\"." >&2
  exit 2
fi
major=${BASH_REMATCH[1]} minor=${BASH_REMATCH[2]} today=$(date -u +%F)

sed -i "s/^  version: '.*'/  version: '$version'/" meson.build
sed -i -E -e "s/^(#define RBP_VERSION) .*/\1 \"$version\"/" -e "s/^(#define RBP_VERSION_MAJOR) .*/\1 $major/" \
  -e "s/^(#define RBP_VERSION_MINOR) .*/\1 $minor/" src/library/rbp.h
sed -i -e "s/^version: .*/version: $version/" -e "s/^date-released: .*/date-released: $today/" CITATION.cff
sed -i "s/<release .*>/<release version=\"$version\" date=\"$today\"\/>/" data/*.metainfo.xml.in
sed -i -e "1s/(.*)/($version)/" -e "s/>  .*/>  $(date -u -R -d "$today")/" debian/changelog
