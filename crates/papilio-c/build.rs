//! Gives the shared library the name under which `install.sh` installs it.

use std::env;

/// Linked programs ask for the library by this number, so it never changes.
const ABI: &str = "0.1";

fn main() {
    if env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple") {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-install_name,@rpath/libpapilio.{ABI}.dylib");
    } else if env::var_os("CARGO_CFG_UNIX").is_some() {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libpapilio.so.{ABI}");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
