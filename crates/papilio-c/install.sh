#!/usr/bin/env bash
# Builds the C library, and installs it with its header, pkg-config file and CMake package under PREFIX.
# PROFILE=dev picks another cargo profile, and SKIP_BUILD=1 takes what is already built.
# DESTDIR stages the files, as with make.
set -euo pipefail
[[ $# == 1 && -n $1 ]] || { echo "usage: $0 PREFIX" >&2; exit 2; }
prefix=$1
[[ $prefix == /* ]] || prefix=$PWD/$prefix
cd "$(dirname "$0")"

profile=${PROFILE:-release}
[[ -n ${SKIP_BUILD:-} ]] || cargo build --profile "$profile"
target=$(cargo metadata --format-version 1 --no-deps | sed 's/.*"target_directory":"\([^"]*\)".*/\1/')
built=$target/${profile/#dev/debug}
version=$(cargo pkgid | sed 's/.*[#@]//')
# Linked programs ask for the library by this number, so it never changes. build.rs has it too.
abi=0.1

if [[ $(uname) == Darwin ]]; then
    suffix=dylib shared=libpapilio.$abi.dylib system="-liconv -lm"
else
    suffix=so shared=libpapilio.so.$abi system="-lpthread -ldl -lm"
fi

root=${DESTDIR:-}$prefix
install -d "$root/include" "$root/lib/pkgconfig" "$root/lib/cmake/Papilio"
install -m 644 include/papilio.h "$root/include"
install -m 644 "$built/libpapilio_c.a" "$root/lib/libpapilio.a"
install -m 755 "$built/libpapilio_c.$suffix" "$root/lib/$shared"
ln -sf "$shared" "$root/lib/libpapilio.$suffix"
cat >"$root/lib/pkgconfig/papilio.pc" <<EOF
prefix=${prefix// /\\ }
includedir=\${prefix}/include
libdir=\${prefix}/lib

Name: Papilio
Description: Computer algebra over finite fields
Version: $version
Cflags: -I\${includedir}
Libs: -L\${libdir} -lpapilio
Libs.private: $system
EOF
bytes=$(($(rustc --print cfg | sed -n 's/target_pointer_width="\(.*\)"/\1/p') / 8))
for template in cmake/*.in; do
    sed "s/@VERSION@/$version/; s/@SHARED@/$shared/; s/@SYSTEM@/${system// /;}/; s/@POINTER_BYTES@/$bytes/" \
        "$template" >"$root/lib/cmake/Papilio/$(basename "$template" .in)"
done
echo "installed Papilio $version under $root"
