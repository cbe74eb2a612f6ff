#!/usr/bin/env bash
# Runs the C in the manual and compares results: Papilio under PREFIX, and FLINT under FLINT_PREFIX.
set -euo pipefail
prefix=${1:?usage: $0 PREFIX FLINT_PREFIX} flint=${2:?usage: $0 PREFIX FLINT_PREFIX}
here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

sed -n '/^```c$/,/^```$/{/^```/!p}' "$here/../../../docs/c.md" >"$work/fragment.h"
"${CC:-cc}" -Wall -Werror -I"$work" -I"$prefix/include" -isystem "$flint/include" "$here/with_flint.c" \
    -L"$prefix/lib" -Wl,-rpath,"$prefix/lib" -lpapilio -L"$flint/lib" -lflint -lmpfr -lgmp -lm -pthread \
    -o "$work/with_flint"
"$work/with_flint"
echo "the manual's C passes, and the results agree with FLINT's"
