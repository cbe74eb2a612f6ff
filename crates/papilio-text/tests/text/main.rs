//! The readers and writers, through their public interface.

mod complex;
mod expressions;
mod layouts;
mod limits;
mod lists;
mod matrices;
mod pasted;
mod programs;
mod properties;
mod round_trip;
mod series;
mod tables;
mod truncated;

use papilio_field::Field;
use papilio_text::{Error, Source, read_poly};

fn field() -> Field {
    Field::new(101).unwrap()
}

/// The coefficients modulo 101.
fn poly(text: impl AsRef<[u8]>) -> Result<Vec<u64>, Error> {
    Ok(read_poly(&Source::new("f", text.as_ref())?, field())?.poly.to_ints())
}

#[track_caller]
fn assert_all_read_as(texts: &[&str], coeffs: &[u64]) {
    for text in texts {
        assert_eq!(poly(text).as_deref(), Ok(coeffs), "{text:?}");
    }
}

/// Each text must fail with a message that starts with its `line:column: cause`.
#[track_caller]
fn assert_refused<T: std::fmt::Debug>(read: fn(&str) -> Result<T, Error>, cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|&(text, start)| match read(text) {
        Err(error) if error.to_string().starts_with(&format!("f:{start}")) => None,
        Err(error) => Some(format!("{text:?}: {error}, not {start}")),
        Ok(value) => Some(format!("{text:?}: {value:?}, not {start}")),
    });
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
