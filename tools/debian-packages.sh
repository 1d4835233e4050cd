#!/usr/bin/env bash
# Builds the Debian packages from a copy of the sources, leaves them in build/dist, and fails on a lintian error.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

work=$PWD/build/package
rm -rf "$work"
mkdir -p "$work/source" build/dist
tar -c --exclude=./build --exclude='./build-*' --exclude=./.git --exclude=./.pixi --exclude=./pixi.lock . | tar -x -C "$work/source"
(cd "$work/source" && DEB_BUILD_OPTIONS="noautodbgsym parallel=$(nproc)" dpkg-buildpackage --build=binary --no-sign)
rm -f build/dist/*.deb # apt cannot install two versions at once
cp "$work"/*.deb build/dist
lintian --fail-on error "$work"/*.deb
ls build/dist/*.deb
