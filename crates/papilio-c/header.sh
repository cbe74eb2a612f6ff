#!/usr/bin/env bash
# Rewrites include/papilio.h. With --verify it also fails if that changed the file.
set -euo pipefail
cd "$(dirname "$0")"
tools=../../target/tools
[[ -x $tools/bin/cbindgen ]] ||
    cargo install cbindgen --version 0.29.4 --locked --debug --root "$tools"
"$tools/bin/cbindgen" --quiet --output include/papilio.h "$@"
