//! Polynomials over the integers.

use papilio::{IBig, IntPoly};
use papilio_crt::internal::pack;

use crate::input::Array;
use crate::integer::{Int, Ints};
use crate::memory::List;
use crate::owned::{NoField, Owned};
use crate::status::Result;

impl Array for IntPoly {
    type Item = Int;
    type Context = NoField;

    unsafe fn read(list: List<Int>, name: &str, _: NoField) -> Result<Self> {
        // SAFETY: the caller vouches for the list and the limbs.
        Ok(pack(&unsafe { Vec::<IBig>::read(list, name, NoField) }?)?)
    }
}

export!(
    /// a + b in Z[x].
    fn papilio_zpoly_add(out: Out<Owned<Ints>>, a: In<IntPoly>, b: In<IntPoly>) {
        Ints::of(a.try_add(&b)?.coeffs())?
    }

    /// a - b in Z[x].
    fn papilio_zpoly_sub(out: Out<Owned<Ints>>, a: In<IntPoly>, b: In<IntPoly>) {
        Ints::of(a.try_sub(&b)?.coeffs())?
    }

    /// a * b in Z[x].
    fn papilio_zpoly_mul(out: Out<Owned<Ints>>, a: In<IntPoly>, b: In<IntPoly>) {
        Ints::of(a.try_mul(&b)?.coeffs())?
    }

    /// a * b modulo x^n.
    fn papilio_zpoly_mullow(out: Out<Owned<Ints>>, a: In<IntPoly>, b: In<IntPoly>, n: usize) {
        Ints::of(a.mul_low(&b, n)?.coeffs())?
    }

    /// a^exponent modulo x^n.
    fn papilio_zpoly_pow_series(out: Out<Owned<Ints>>, a: In<IntPoly>, exponent: u64, n: usize) {
        Ints::of(a.pow_series(exponent, n)?.coeffs())?
    }

    /// a(b) in Z[x].
    fn papilio_zpoly_compose(out: Out<Owned<Ints>>, a: In<IntPoly>, b: In<IntPoly>) {
        Ints::of(a.compose(&b)?.coeffs())?
    }

    /// a(x^step).
    fn papilio_zpoly_inflate(out: Out<Owned<Ints>>, a: In<IntPoly>, step: usize) {
        Ints::of(a.inflate(step)?.coeffs())?
    }

    /// The g with g(x^step) = a, or PAPILIO_INVALID.
    fn papilio_zpoly_deflate(out: Out<Owned<Ints>>, a: In<IntPoly>, step: usize) {
        Ints::of(a.deflate(step)?.coeffs())?
    }

    /// The square root with a positive leading coefficient, or PAPILIO_INVALID.
    fn papilio_zpoly_sqrt(out: Out<Owned<Ints>>, a: In<IntPoly>) {
        Ints::of(a.sqrt()?.coeffs())?
    }

    /// The q and r with a = q * b + r that FLINT's fmpz_poly_divrem gives. If the quotient over Q has
    /// fractions, r is as long as b or longer.
    fn papilio_zpoly_divrem(
        quotient: Out<Owned<Ints>>,
        remainder: Out<Owned<Ints>>,
        a: In<IntPoly>,
        b: In<IntPoly>,
    ) {
        let (quotient, remainder) = a.div_rem(&b)?;
        (Ints::of(quotient.coeffs())?, Ints::of(remainder.coeffs())?)
    }

    /// a/b in Z[x], or PAPILIO_INVALID if b does not divide a.
    fn papilio_zpoly_divexact(out: Out<Owned<Ints>>, a: In<IntPoly>, b: In<IntPoly>) {
        Ints::of(a.div_exact(&b)?.coeffs())?
    }

    /// The gcd in Z[x], with a positive leading coefficient.
    fn papilio_zpoly_gcd(out: Out<Owned<Ints>>, a: In<IntPoly>, b: In<IntPoly>) {
        Ints::of(a.gcd(&b)?.coeffs())?
    }

    /// The resultant, as a list of one integer.
    fn papilio_zpoly_resultant(out: Out<Owned<Ints>>, a: In<IntPoly>, b: In<IntPoly>) {
        Ints::of([a.resultant(&b)?])?
    }

    /// The value at a point, as a list of one integer.
    fn papilio_zpoly_evaluate(out: Out<Owned<Ints>>, a: In<IntPoly>, point: IBig) {
        Ints::of([a.evaluate(&point)?])?
    }
);
