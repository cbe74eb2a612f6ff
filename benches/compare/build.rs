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

/// Links each build of NTL that `PAPILIO_NTL_PREFIX` lists, or else the system's.
fn ntl() -> Result<()> {
    println!("cargo::rerun-if-env-changed=PAPILIO_NTL_PREFIX");
    println!("cargo::rerun-if-changed=src/peers/ntl.cpp");
    let prefixes: Vec<PathBuf> = match env::var_os("PAPILIO_NTL_PREFIX").filter(|p| !p.is_empty()) {
        Some(list) => env::split_paths(&list).collect(),
        None => {
            let usual = ["/usr/local", "/opt/homebrew", "/usr"].map(PathBuf::from);
            let found = usual.into_iter().find(|prefix| prefix.join("include/NTL").is_dir());
            vec![found.context("NTL is missing: install libntl-dev, or set PAPILIO_NTL_PREFIX")?]
        }
    };
    let (mut builds, mut is_tuned, mut has_avx512) = (Vec::new(), true, false);
    let (mut tables, mut references) = (String::new(), String::new());
    for (index, prefix) in prefixes.iter().enumerate() {
        let header = |name: &str| read(&prefix.join("include/NTL").join(name));
        let log = header("ConfigLog.h")
            .context("PAPILIO_NTL_PREFIX must list absolute paths that NTL was installed under")?;
        builds.push(describe_ntl(&header("version.h")?, &log)?);
        is_tuned &= setting(&log, "NATIVE=")? == "on";
        has_avx512 |= header("HAVE_AVX512F.h")?.contains("#define");

        let table = format!("ntl_{index}");
        let mut shim = cc::Build::new();
        shim.cpp(true).file("src/peers/ntl.cpp").define("TABLE", &*table).warnings(false);
        // NTL's inline arithmetic must be compiled with the flags that the library chose.
        shim.flags(ntl_flags(&log)?.into_iter().filter(|flag| flag.starts_with("-m")));
        for name in ["CXXAUTOFLAGS=", "NOCONTRACT="] {
            shim.flags(setting(&log, name)?.split_whitespace());
        }
        if prefix != Path::new("/usr") {
            shim.include(prefix.join("include"));
        }
        if prefixes.len() == 1 {
            link_plainly(&shim, prefix, &table)?;
        } else {
            link_privately(&mut shim, prefix, &table)?;
        }
        if setting(&log, "NTL_GF2X_LIB=")? == "on" && setting(&log, "SHARED=")? == "off" {
            println!("cargo::rustc-link-lib=gf2x");
        }
        tables += &format!("safe static {table}: Build;");
        references += &format!("&{table},");
    }
    println!("cargo::rustc-link-lib=gmp");
    record("NTL_NAME", if is_tuned { "ntl-tuned" } else { "ntl-generic" });
    record("NTL_BUILD", &builds.join("; "));
    let source = format!(
        "unsafe extern \"C\" {{ {tables} }}
        static BUILDS: &[&Build] = &[{references}];
        pub const HAS_AVX512: bool = {has_avx512};"
    );
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("ntl_builds.rs"), source)?)
}

/// The flags that bear on speed.
fn ntl_flags(log: &str) -> Result<Vec<&str>> {
    let flags = setting(log, "CXXFLAGS=")?.split(' ');
    Ok(flags.filter(|flag| flag.starts_with("-O") || flag.starts_with("-m")).collect())
}

fn describe_ntl(version_header: &str, log: &str) -> Result<String> {
    let version = setting(version_header, "#define NTL_VERSION ")?;
    let (native, tune) = (setting(log, "NATIVE=")?, setting(log, "TUNE=")?);
    let (avx_fft, flags) = (setting(log, "NTL_ENABLE_AVX_FFT=")?, ntl_flags(log)?.join(" "));
    Ok(format!(
        "{version}, NATIVE={native} TUNE={tune} NTL_ENABLE_AVX_FFT={avx_fft}, CXXFLAGS=\"{flags}\""
    ))
}

fn link_plainly(shim: &cc::Build, prefix: &Path, table: &str) -> Result<()> {
    if prefix != Path::new("/usr") {
        let lib = prefix.join("lib");
        println!("cargo::rustc-link-search=native={}", lib.display());
        println!("cargo::rustc-link-arg=-Wl,-rpath,{}", lib.display());
    }
    shim.try_compile(table)?;
    println!("cargo::rustc-link-lib=ntl");
    Ok(())
}

/// Builds of NTL share their names. So each is joined to its shim, and hides all but the table.
fn link_privately(shim: &mut cc::Build, prefix: &Path, table: &str) -> Result<()> {
    let joined = Path::new(&env::var("OUT_DIR")?).join(format!("{table}.o"));
    let mut join = Command::new("ld");
    join.args(["--relocatable", "--force-group-allocation", "-o"]).arg(&joined);
    join.args(shim.flag("-fno-gnu-unique").try_compile_intermediates()?);
    join.arg(prefix.join("lib/libntl.a"));
    let mut hide = Command::new("objcopy");
    hide.args(["--keep-global-symbol", table]).arg(&joined);
    for mut command in [join, hide] {
        ensure!(command.status().is_ok_and(|status| status.success()), "{command:?} failed");
    }
    Ok(cc::Build::new().cpp(true).object(joined).try_compile(table)?)
}

fn tfhe_ntt() -> Result<()> {
    let lock = read(Path::new("Cargo.lock"))?;
    let (_, entry) = lock.split_once("name = \"tfhe-ntt\"").context("tfhe-ntt is not locked")?;
    record("TFHE_NTT_BUILD", &format!("{}, with its avx512 feature", setting(entry, "version =")?));
    Ok(())
}
