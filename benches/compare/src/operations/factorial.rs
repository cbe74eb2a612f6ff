//! n! modulo a prime, and as an integer.

use anyhow::Result;
use flint3_sys as sys;
use papilio::IBig;
use papilio::dfinite::{factorial, integer_factorial};

use crate::case::Case;
use crate::peers::fmpz::Integer;
use crate::timing::Figures;

pub fn modular(case: &Case) -> Result<Figures> {
    let (field, n) = (case.field()?, case.n()? as u64);
    let prime = field.modulus();
    // SAFETY: the prime is not zero.
    let inverse = unsafe { sys::n_preinvert_limb(prime) };
    factorial(field, n)?;
    case.race(
        || factorial(field, n).expect("it has worked before"),
        // SAFETY: the inverse is that of the prime.
        || unsafe { sys::n_factorial_fast_mod2_preinv(n, prime, inverse) },
    )
}

pub fn integer(case: &Case) -> Result<Figures> {
    let n = case.n()? as u64;
    integer_factorial(n)?;
    case.race(
        || IBig::from(integer_factorial(n).expect("it has worked before")),
        // SAFETY: the output is initialised.
        || Integer::output(|out| unsafe { sys::fmpz_fac_ui(out, n) }),
    )
}
