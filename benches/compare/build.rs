//! Refuses an unfair FLINT, compiles the NTL shim, and records how each peer was built.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

fn main() -> Result<()> {
    flint()?;
    ntl()?;
    tfhe_ntt()?;
    let rustc = Command::new(env::var("RUSTC")?).arg("--version").output()?.stdout;
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS")?.replace('\x1f', " ");
    let rustc = String::from_utf8(rustc)?;
    record("RUST_BUILD", &format!("{}, release, RUSTFLAGS=\"{flags}\"", rustc.trim()));
    Ok(())
}

fn record(name: &str, value: &str) {
    println!("cargo::rustc-env={name}={value}");
}

fn read(path: &Path) -> Result<String> {
    println!("cargo::rerun-if-changed={}", path.display());
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// The rest of the first line that starts with `prefix`, without quotes.
fn setting<'a>(text: &'a str, prefix: &str) -> Result<&'a str> {
    let rest = text.lines().find_map(|line| line.strip_prefix(prefix));
    Ok(rest
        .with_context(|| format!("no line starts with `{prefix}`"))?
        .trim_matches([' ', '"', '\'']))
}

fn flint() -> Result<()> {
    let include = PathBuf::from(env::var("DEP_FLINT_INCLUDE_DIR")?);
    let config = read(&include.join("flint/flint-config.h"))?;
    ensure!(
        setting(&config, "#define FLINT_HAVE_FFT_SMALL ").is_ok(),
        "FLINT was built without fft_small, so it multiplies many times slower than it can. Run \
         `cargo clean --release -p flint3-sys` in benches/compare, then `just compare`, which sets \
         CFLAGS. The module needs AVX2 or NEON."
    );
    let header = read(&include.join("flint/flint.h"))?;
    let version = setting(&header, "#define FLINT_VERSION ")?;
    let log = read(&include.join("../flint/config.log"))?;
    let (cc, flags) = (setting(&log, "CC=")?, setting(&log, "ac_cv_env_CFLAGS_value=")?);
    record("FLINT_BUILD", &format!("{version} with fft_small, {cc}, CFLAGS=\"{flags}\""));
    Ok(())
}

fn ntl() -> Result<()> {
    println!("cargo::rerun-if-env-changed=PAPILIO_NTL_PREFIX");
    println!("cargo::rerun-if-changed=src/peers/ntl.cpp");
    let chosen = env::var_os("PAPILIO_NTL_PREFIX").filter(|p| !p.is_empty()).map(PathBuf::from);
    let prefix = match &chosen {
        Some(prefix) => prefix.clone(),
        None => ["/usr/local", "/opt/homebrew", "/usr"]
            .into_iter()
            .map(PathBuf::from)
            .find(|prefix| prefix.join("include/NTL").is_dir())
            .context("NTL is missing: install libntl-dev, or set PAPILIO_NTL_PREFIX")?,
    };
    let log = read(&prefix.join("include/NTL/ConfigLog.h"))
        .context("PAPILIO_NTL_PREFIX must be the absolute path that NTL was installed under")?;
    let header = read(&prefix.join("include/NTL/version.h"))?;
    let version = setting(&header, "#define NTL_VERSION ")?;
    let (native, tune) = (setting(&log, "NATIVE=")?, setting(&log, "TUNE=")?);
    let avx_fft = setting(&log, "NTL_ENABLE_AVX_FFT=")?;
    let flags = setting(&log, "CXXFLAGS=")?.split(' ');
    let flags: Vec<&str> = flags.filter(|f| f.starts_with("-O") || f.starts_with("-m")).collect();
    let flags = flags.join(" ");
    record("NTL_NAME", if native == "on" { "ntl-tuned" } else { "ntl-generic" });
    record(
        "NTL_BUILD",
        &format!(
            "{version}, NATIVE={native} TUNE={tune} NTL_ENABLE_AVX_FFT={avx_fft}, CXXFLAGS=\"{flags}\""
        ),
    );

    let mut shim = cc::Build::new();
    shim.cpp(true).file("src/peers/ntl.cpp").warnings(false);
    // NTL's inline arithmetic must be compiled with the flags that the library chose.
    for name in ["CXXAUTOFLAGS=", "NOCONTRACT="] {
        shim.flags(setting(&log, name)?.split_whitespace());
    }
    if prefix != Path::new("/usr") {
        let lib = prefix.join("lib");
        shim.include(prefix.join("include"));
        println!("cargo::rustc-link-search=native={}", lib.display());
        println!("cargo::rustc-link-arg=-Wl,-rpath,{}", lib.display());
    }
    shim.try_compile("ntl_shim")?;
    println!("cargo::rustc-link-lib=ntl");
    if setting(&log, "NTL_GF2X_LIB=")? == "on" && setting(&log, "SHARED=")? == "off" {
        println!("cargo::rustc-link-lib=gf2x");
    }
    Ok(())
}

fn tfhe_ntt() -> Result<()> {
    let lock = read(Path::new("Cargo.lock"))?;
    let (_, entry) = lock.split_once("name = \"tfhe-ntt\"").context("tfhe-ntt is not locked")?;
    record("TFHE_NTT_BUILD", &format!("{}, with its avx512 feature", setting(entry, "version =")?));
    Ok(())
}
