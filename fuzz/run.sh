#!/usr/bin/env bash
# Usage: run.sh [TARGET|all] [SECONDS] [LIBFUZZER OPTION]...
set -euo pipefail
cd "$(dirname "$0")"
targets=${1:-all} seconds=${2:-600}
[[ $targets != all ]] || targets=$(cargo fuzz list)

for target in $targets; do
    mkdir -p "corpus/$target"
    options=(-max_len=256 -len_control=0 -timeout=120 -print_final_stats=1)
    [[ ! -f $target.dict ]] || options+=("-dict=$target.dict")
    # libFuzzer writes what it finds into the first folder.
    folders=("corpus/$target")
    [[ ! -d seeds/$target ]] || folders+=("seeds/$target")
    # These use the back end of the process. In the others, each input chooses its own.
    case $target in
        approx | crt) backends=(portable avx2 avx512 avx512-ifma) ;;
        *) backends=("${PAPILIO_BACKEND:-avx512-ifma}") ;;
    esac
    share=$(((seconds + ${#backends[@]} - 1) / ${#backends[@]}))
    for backend in "${backends[@]}"; do
        echo "==> $target, with PAPILIO_BACKEND=$backend"
        PAPILIO_BACKEND=$backend cargo fuzz run --dev --sanitizer none --no-trace-compares \
            "$target" "${folders[@]}" -- "-max_total_time=$share" "${options[@]}" "${@:3}"
    done
done
