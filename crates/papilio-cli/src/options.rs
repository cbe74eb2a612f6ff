//! The options that every command takes.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use papilio::Field;
use papilio_runtime::internal::MAX_THREADS;
use papilio_text::{ErrorKind, Format, Source, read_integer};

use crate::failure::{Failure, Result};

const FORMATS: [(&str, Format); 5] = [
    ("list", Format::List),
    ("expr", Format::Expr),
    ("json", Format::Json),
    ("flint", Format::Flint),
    ("ntl", Format::Ntl),
];

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Work modulo this prime below 2^64: 998244353, 0x3b800001 or 2^64-59
    #[arg(short, long, global = true)]
    prime: Option<String>,

    /// The form of the result [default: expr if the first input is an expression, else list]
    #[arg(long, global = true, value_name = "FORM", value_parser = format_parser())]
    pub(crate) to: Option<Format>,

    /// Write the result to FILE, which is replaced only once the result is whole
    #[arg(short, long, global = true, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,

    /// Use N threads [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS as i64))]
    pub(crate) threads: Option<u16>,

    /// The seed of randomised algorithms
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,

    /// Report times, the back end and the number of probes on standard error
    #[arg(long, global = true)]
    pub(crate) stats: bool,
}

fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(FORMATS.map(|(name, _)| name)).try_map(|given| {
        let known = FORMATS.iter().find(|(name, _)| *name == given);
        known.map(|&(_, format)| format).ok_or("unknown form")
    })
}

impl Options {
    /// The field of `-p`. Text that is no integer is wrong usage, and an integer that is no
    /// word-size prime is wrong input.
    pub(crate) fn field(&self) -> Result<Option<Field>> {
        let Some(text) = &self.prime else { return Ok(None) };
        let too_large = || Failure::input(format!("the modulus {text} is not below 2^64"));
        // Python prints a field as `Field(17)`.
        let number = text.strip_prefix("Field").unwrap_or(text);
        let modulus = match Source::new("-p", number).and_then(|text| read_integer(&text)) {
            Ok(modulus @ ..0) => {
                return Err(Failure::input(format!("the modulus {modulus} is not prime")));
            }
            Ok(modulus) => u64::try_from(modulus).map_err(|_| too_large())?,
            Err(error) if error.kind == ErrorKind::IntegerTooLarge => return Err(too_large()),
            Err(_) => {
                return Err(Failure::usage(format!(
                    "-p takes a prime such as 998244353, 0x3b800001 or 10^9+7, not `{text}`"
                )));
            }
        };
        Ok(Some(Field::new(modulus)?))
    }
}
