#!/usr/bin/env bash
# Builds the wheel in the dev profile, installs it in target/venv, and runs every check on it.
# Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")"
root=$(cd ../.. && pwd)
venv=$root/target/venv
[[ -d $venv ]] || python3 -m venv "$venv"
export VIRTUAL_ENV=$venv PATH=$venv/bin:$PATH PYTHONDONTWRITEBYTECODE=1
export RUFF_CACHE_DIR=$venv/cache/ruff MYPY_CACHE_DIR=$venv/cache/mypy
pip install --quiet --requirement requirements-dev.txt

ruff check "$root"
ruff format --check "$root" --exclude '*.md'
mypy python

rm -rf "$venv/wheels"
maturin build --profile dev --out "$venv/wheels"
pip install --quiet --force-reinstall --no-deps "$venv"/wheels/*-abi3-*.whl
python -m mypy.stubtest papilio._core --allowlist stubtest.txt
pytest -p no:cacheprovider "$@"

# Pickles must also open under the oldest NumPy, which has no wheel after Python 3.11.
if python -c 'import sys; sys.exit(sys.version_info >= (3, 12))'; then
    [[ -d $venv/oldest/numpy ]] || pip install --quiet --no-deps --target "$venv/oldest" 'numpy==1.23.*'
    PYTHONPATH=$venv/oldest pytest -p no:cacheprovider tests/test_released.py tests/test_pickles.py
fi
