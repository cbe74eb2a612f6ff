set positional-arguments

# List the recipes
default:
    @just --list --unsorted

# Run the tests
test *args:
    cargo test --workspace "$@"

# Check the formatting and run clippy; the comparison's share needs the peers
lint:
    cargo fmt --all --check
    cargo clippy --workspace --all-targets -- -D warnings
    cargo fmt --manifest-path benches/compare/Cargo.toml --all --check
    benches/compare/build.sh clippy --release --workspace --all-targets -- -D warnings
    benches/approx/run.sh lint

# Build the API reference; `just doc --open` shows it
doc *args:
    RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps "$@"

# Run the criterion benchmarks, which need no peer; `just bench mul/ntt50` picks some
bench *args:
    cargo bench --package papilio-benches -- "$@"

# Time Papilio against FLINT, NTL and tfhe-ntt; `just compare --help` lists the options
compare *args:
    @benches/compare/build.sh
    @target/compare "$@"

# Time complex evaluation against fmm2dpy and finufft; needs Python 3.11, and installs them once
compare-approx *args:
    @benches/approx/run.sh "$@"

# Rewrite the tables and the plot under docs/ from runs saved by `just compare --save FILE`
report +runs:
    @cargo run --quiet --release --manifest-path benches/compare/Cargo.toml --package papilio-report -- "$@"

# Run the whole comparison, then rewrite the tables and the plot
figures: (compare "--save" "target/compare.tsv") (report "target/compare.tsv")

# Run all that continuous integration runs
ci:
    bash .ci/run
