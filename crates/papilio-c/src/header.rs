//! Assembles `include/papilio.h`, and checks or rewrites that file.

use std::{env, fs};

use crate::declaration::Header;
use crate::{
    crt, division, factor, field, gcd, host, int_poly, integer, modulus, points, poly, poly_list,
    sequence, series, sparse, transform, vector,
};

type Section = (&'static str, fn(&mut Header));

const SECTIONS: &[Section] = &[
    ("Messages, threads, caches and interrupts", host::declare),
    ("Prime fields", field::declare),
    ("Vectors of n residues", vector::declare),
    ("Arithmetic of polynomials", poly::declare),
    ("Lists of polynomials, and their Chinese remainders", poly_list::declare),
    ("Division", division::declare),
    ("Gcds, resultants and fractions", gcd::declare),
    ("Power series modulo x^n, of at most n words", series::declare),
    ("Recurrences and power sums", sequence::declare),
    ("Arithmetic modulo a polynomial", modulus::declare),
    ("Roots and factors", factor::declare),
    ("Evaluation and interpolation", points::declare),
    ("Transforms", transform::declare),
    ("Big integers", integer::declare),
    ("Chinese remainders and fractions of integers", crt::declare),
    ("Polynomials over the integers", int_poly::declare),
    ("Sparse interpolation", sparse::declare),
];

fn text() -> String {
    let mut header = Header::default();
    for (title, declare) in SECTIONS {
        header.functions.push(format!("// {:-<97}\n", format!("---- {title} ")));
        declare(&mut header);
    }
    format!(
        include_str!("papilio.h.in"),
        major = env!("CARGO_PKG_VERSION_MAJOR"),
        minor = env!("CARGO_PKG_VERSION_MINOR"),
        patch = env!("CARGO_PKG_VERSION_PATCH"),
        version = env!("CARGO_PKG_VERSION"),
        pole = sparse::PAPILIO_POLE,
        types = header.types.join("\n"),
        functions = header.functions.join("\n"),
    )
}

#[test]
fn the_header_is_up_to_date() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/include/papilio.h");
    if env::var_os("PAPILIO_WRITE_HEADER").is_some() {
        fs::write(path, text()).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == text(), "papilio.h is stale: run `just header`");
}
