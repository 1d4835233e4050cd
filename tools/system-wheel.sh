#!/usr/bin/env bash
# Usage: system-wheel.sh PYTHON FOLDER
# Builds the Python package on the system's GLib and GLPK with no network, leaves its wheel in FOLDER, and installs that in FOLDER/site.
set -euo pipefail
python=$1
folder=$(realpath -m "$2")
cd "$(dirname "${BASH_SOURCE[0]}")/.."

rm -rf "$folder/site" "$folder"/*.whl
"$python" -m pip wheel --quiet --no-build-isolation --no-index --no-deps --wheel-dir "$folder" \
  --config-settings setup-args=-Dwerror=true .
"$python" -m pip install --quiet --root-user-action=ignore --no-index --no-deps --no-compile --target "$folder/site" "$folder"/*.whl
