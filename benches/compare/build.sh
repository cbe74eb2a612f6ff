#!/usr/bin/env bash
# Checks for what the peers need, builds the comparison, and leaves it as target/compare under
# the repository's root. With arguments it runs that cargo command instead, in the same
# environment: `build.sh clippy --release`.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)

missing=()
need_program() { command -v "$1" >/dev/null || missing+=("$2"); }
need_header() { "${CXX:-c++}" -E -x c++ - <<<"#include <$1>" &>/dev/null || missing+=("$2"); }

need_program "${CXX:-c++}" g++
need_program make make
need_program autoconf autoconf
need_program automake automake
need_program m4 m4
command -v glibtoolize >/dev/null || need_program libtoolize libtool
need_header gmp.h libgmp-dev
need_header mpfr.h libmpfr-dev
if ((${#missing[@]} == 0)) && [[ -z ${PAPILIO_NTL_PREFIX:-} ]]; then
    if PAPILIO_NTL_PREFIX=$("$here/ntl.sh"); then
        export PAPILIO_NTL_PREFIX
    else
        echo "The system's NTL is raced instead." >&2
        need_header NTL/version.h libntl-dev
    fi
fi
if ((${#missing[@]})); then
    echo "The peers cannot be built. On Debian or Ubuntu, this installs what is missing:" >&2
    echo "    sudo apt-get install ${missing[*]}" >&2
    exit 1
fi

# Unless it is told of AVX2, FLINT's configure may drop fft_small, its fast multiplication.
# -march=native does not compile with every pair of gcc and CPU.
case $(uname -m) in
x86_64) export CFLAGS="-O3 -march=x86-64-v3" ;;
*) export CFLAGS="-O3" ;;
esac

target=${CARGO_TARGET_DIR:-$here/target}
[[ $target == /* ]] || target=$PWD/$target
export CARGO_TARGET_DIR=$target
cd "$here"
if (($#)); then
    exec cargo "$@"
fi

compgen -G "$target/release/build/flint3-sys-*/out/lib/libflint.a" >/dev/null ||
    echo "Building FLINT, which takes about five minutes the first time." >&2
cargo build --release --package papilio-compare
# A run starts this file once for each case, so it gets a copy that no other checkout's build
# in the same target directory replaces.
mkdir -p ../../target
install "$target/release/papilio-compare" ../../target/compare
