#!/usr/bin/env bash
# Compiles and runs the C and C++ programs against what is installed under PREFIX.
set -euo pipefail
export PKG_CONFIG_PATH=${1:?usage: $0 PREFIX}/lib/pkgconfig
here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

lib=$(pkg-config --variable=libdir papilio)
read -ra flags <<<"-Wall -Wextra -Werror -pedantic -g $(pkg-config --cflags papilio)"
read -ra shared <<<"$(pkg-config --libs papilio) -Wl,-rpath,$lib"
read -ra static <<<"$(pkg-config --libs --static papilio | sed "s|-lpapilio|$lib/libpapilio.a|")"

# Programs that are already linked ask for this name.
if [[ $(uname) == Darwin ]]; then
    expected=@rpath/libpapilio.0.1.dylib name=$(otool -D "$lib/libpapilio.dylib" | tail -n 1)
else
    expected=libpapilio.so.0.1 name=$(objdump -p "$lib/libpapilio.so" | awk '$1 == "SONAME" { print $2 }')
fi
[[ $name == "$expected" ]] || { echo "error: the library is named '$name', not $expected" >&2; exit 1; }
[[ -f $lib/${expected#*/} ]] || { echo "error: ${expected#*/} is not installed" >&2; exit 1; }

"${CC:-cc}" -std=c99 "${flags[@]}" "$here/../examples/interpolate.c" "${static[@]}" -o "$work/example"
[[ $("$work/example") == "1 0 0 1" ]]

# CMake takes a copy of the prefix that lies elsewhere, as the package must not know its place.
mkdir -p "$work"/moved/{include,lib/cmake}
cp "$lib/../include/papilio.h" "$work/moved/include"
cp -R "$lib/cmake/Papilio" "$work/moved/lib/cmake"
ln -s "$lib"/libpapilio.* "$work/moved/lib"
cmake --log-level=WARNING -S "$here/cmake" -B "$work/build" -DCMAKE_PREFIX_PATH="$work/moved" >/dev/null
cmake --build "$work/build" >/dev/null
[[ $("$work/build/shared") == "1 0 0 1" && $("$work/build/static") == "1 0 0 1" ]]

"${CC:-cc}" -std=c99 "${flags[@]}" "$here/interface.c" "${shared[@]}" -o "$work/interface"
"$work/interface" "$work/journal"
valgrind --quiet --error-exitcode=1 --leak-check=full --show-leak-kinds=definite \
    --errors-for-leak-kinds=definite "$work/interface" "$work/journal"

"${CC:-cc}" -std=c99 -O1 "${flags[@]}" "$here/in_place.c" "${shared[@]}" -o "$work/in_place"
"$work/in_place"

"${CC:-cc}" -std=c99 "${flags[@]}" "$here/limits.c" "${shared[@]}" -o "$work/limits"
"$work/limits"

"${CC:-cc}" -std=c99 -pthread "${flags[@]}" "$here/host.c" "${shared[@]}" -o "$work/host"
"$work/host"

"${CXX:-c++}" -std=c++17 -O1 -pthread "${flags[@]}" "$here/threads.cpp" "${shared[@]}" -o "$work/threads"
"$work/threads"
echo "the C and C++ programs pass"
