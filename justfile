set positional-arguments

# List the recipes
default:
    @just --list --unsorted

# Run all tests, with the slow ones and the unit tests that a plain `cargo test` leaves out
test *args:
    cargo test --workspace --lib --tests --test limits -- --include-ignored "$@"
    cargo test --workspace --doc -- "$@"

# Check the formatting and run clippy; the comparison's share needs the peers
lint:
    cargo fmt --all --check
    cargo clippy --workspace --all-targets -- -D warnings
    cargo fmt --manifest-path fuzz/Cargo.toml --check
    cargo clippy --manifest-path fuzz/Cargo.toml --all-targets -- -D warnings
    cargo fmt --manifest-path benches/compare/Cargo.toml --all --check
    benches/compare/build.sh clippy --release --workspace --all-targets -- -D warnings
    benches/approx/run.sh lint

# Build the API reference; `just doc --open` shows it
doc *args:
    RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps "$@"

# Run the criterion benchmarks, which need no peer; `just bench mul/ntt50` picks some
bench *args:
    cargo bench --package papilio-benches -- "$@"

# Time each operation at two sizes and in awkward shapes; `just growth gcd` picks some
growth *args:
    cargo bench --package papilio-growth -- "$@"

# Measure the crossovers of this CPU's back end, and rewrite its rows of the table; `just tune Horner` picks some
tune *args:
    cargo bench --package papilio-tune -- "$@"

# Fuzz one target, or each in turn, for so many seconds; needs `cargo install cargo-fuzz`
fuzz target="all" seconds="600" *args:
    fuzz/run.sh "$@"

# Time Papilio against FLINT, NTL and tfhe-ntt; `just compare --help` lists the options
compare *args:
    @benches/compare/build.sh
    @target/compare "$@"

# Time complex evaluation against fmm2dpy and finufft; needs Python 3.11, and installs them once
compare-approx *args:
    @benches/approx/run.sh "$@"

# Rewrite the tables and the plots of the docs from the runs under benches/results
report:
    @cargo run --quiet --release --manifest-path benches/compare/Cargo.toml --package papilio-report

# Run the whole comparison, keep it under a name such as zen3-avx2, and rewrite the docs
figures NAME: (compare "--save" ("benches/results/" + NAME + ".tsv")) report

# Install the C library, its header, its pkg-config file and its CMake package under PREFIX
[no-cd]
install-c PREFIX:
    {{ quote(justfile_directory()) }}/crates/papilio-c/install.sh "$1"

# Rewrite the C header from the source
header:
    PAPILIO_WRITE_HEADER=1 cargo test --package papilio-c --lib header

# Build the Python package into target/venv, then lint and test it; arguments go to pytest
test-python *args:
    crates/papilio-python/check.sh "$@"

# Time a product from Python against the same from Rust; run `just test-python` first
bench-python:
    PATH="$PWD/target/venv/bin:$PATH" pip install --force-reinstall --no-deps --no-build-isolation crates/papilio-python
    cargo build --release --package papilio-python --example product_time
    MALLOC_TRIM_THRESHOLD_=1000000000 MALLOC_MMAP_THRESHOLD_=33554432 \
        target/venv/bin/python crates/papilio-python/examples/product_time.py target/release/examples/product_time
    target/venv/bin/python crates/papilio-python/examples/short_calls.py

# Install the last commit in every way outside the checkout, and use it; `dev` builds faster
check-install profile="release":
    .ci/check-install "$1"

# Run the programs of each release against this tree; `just released rustdoc c` picks some
released *kinds:
    .ci/released "$@"

# Build with the oldest Rust that is promised, from rustup or micromamba
oldest-rust:
    .ci/oldest-rust

# Run all that continuous integration runs
ci:
    bash .ci/run
