#!/usr/bin/env bash
# Writes every translatable message of the project to the template file $1.
set -euo pipefail
template=$(realpath "$1")
cd "$(dirname "${BASH_SOURCE[0]}")/.."

find data/org.rectblanket.Explorer.{desktop.in,gschema.xml,metainfo.xml.in} src ui \
  \( -name 'org.*' -o -name '*.[ch]' -o -name '*.ui' \) | LC_ALL=C sort |
  xgettext --files-from=- --from-code=UTF-8 --add-comments=Translators --no-location --output="$template" \
    -k_ -kN_ -kPLURAL:1,2 -kg_dngettext:2,3 -kproof_refuse:2 -kFAIL:2
