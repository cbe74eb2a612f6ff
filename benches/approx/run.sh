#!/usr/bin/env bash
# `run.sh lint` checks the Python; any other arguments go to compare.py.
# The peers are installed once, in a virtual environment in the target folder.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
target=${CARGO_TARGET_DIR:-$here/../../target}
venv=$target/approx-venv

if ! cmp -s "$here/requirements.txt" "$venv/requirements.txt"; then
    "${PYTHON:-python3}" -m venv "$venv"
    "$venv/bin/pip" install --quiet --requirement "$here/requirements.txt"
    cp "$here/requirements.txt" "$venv/"
fi

if [[ ${1-} == lint ]]; then
    "$venv/bin/ruff" format --no-cache --check "$here"
    "$venv/bin/ruff" check --no-cache "$here"
    exec "$venv/bin/mypy" --config-file "$here/pyproject.toml" --cache-dir "$venv/mypy" "$here"
fi

cargo build --quiet --release --manifest-path "$here/Cargo.toml" --example approx-timer
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 RAYON_NUM_THREADS=1
exec "$venv/bin/python" "$here/compare.py" --timer "$target/release/examples/approx-timer" "$@"
