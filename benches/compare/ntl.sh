#!/usr/bin/env bash
# Builds NTL for this CPU from Debian's source package, unless it is cached, and prints the prefixes
# of its two builds, with a colon between them. The AVX FFT is faster, but stops at primes of 50 bits.
set -euo pipefail

# The part of NTL that src/peers/ntl.cpp needs, which is a quarter of the whole.
modules=(BasicThreadPool FFT FacVec GetPID GetTime ZZ ctools fileio lip lzz_p lzz_pX lzz_pX1
    lzz_pXFactoring mat_lzz_p pd_FFT thread tools vec_lzz_p)

fail() {
    echo "NTL cannot be tuned: $*" >&2
    exit 1
}

[[ $(uname -sm) == "Linux x86_64" ]] || fail "this is not Linux on x86-64"
cxx=${CXX:-g++}
# Unique symbols could not be made local, which build.rs must do to link both builds.
flags=(-O2 -fno-gnu-unique)
macros() { "$cxx" "${flags[@]}" -march=native -dM -E -x c++ /dev/null | sort; }
if [[ ${PAPILIO_BACKEND:-} == avx2 && $(macros) == *__AVX512F__* ]]; then
    flags+=(-mno-avx512f)
fi

# The macros name the compiler, the CPU and its instructions.
key=$({ macros && echo "${flags[*]} ${modules[*]}"; } | sha256sum)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/papilio/ntl-${key:0:12}

# Apt gets a state of its own, so that the system's sources stay as they are.
download() {
    mkdir -p "$work"/{sources,lists/partial,cache}
    local sources=/etc/apt/sources.list.d/debian.sources
    if [[ -f $sources ]]; then
        sed 's/^Types:.*/Types: deb-src/' "$sources" >"$work/sources/debian.sources"
    else
        sed -n 's/^deb /deb-src /p' /etc/apt/sources.list >"$work/sources/debian.list"
    fi
    local apt=(apt-get -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$work/sources"
        -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache")
    (cd "$work" && "${apt[@]}" update && "${apt[@]}" source --download-only ntl)
}

# Takes the value of NTL_ENABLE_AVX_FFT.
build() (
    prefix=$cache/avx-fft-$1
    mkdir "$work/$1" && cd "$work/$1" && tar --strip-components=1 -xf ../ntl_*.orig.tar.* && cd src &&
        ./configure CXX="$cxx" CXXFLAGS="${flags[*]}" NATIVE=on TUNE=x86 NTL_ENABLE_AVX_FFT="$1" &&
        make setup-phase &&
        make -j"${CARGO_BUILD_JOBS:-$(nproc)}" ntl.a OBJ="${modules[*]/%/.o}" &&
        make install PREFIX="$prefix" DOCDIR="$work/doc"
)

for avx_fft in off on; do
    [[ -f $cache/avx-fft-$avx_fft/lib/libntl.a ]] && continue
    mkdir -p "$cache"
    log=$cache/build.log
    if [[ -z ${work:-} ]]; then
        echo "Building NTL in $cache, which takes a few minutes the first time." >&2
        work=$(mktemp -d)
        trap 'rm -rf "$work"' EXIT
        download &>"$log" || fail "apt did not get its source; see $log"
    fi
    build $avx_fft &>>"$log" || fail "its build failed; see $log"
done
echo "$cache/avx-fft-off:$cache/avx-fft-on"
