//! Polynomials over the integers.

use papilio::{IBig, IntPoly};
use papilio_crt::internal::{pack, request_sum};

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
        request_sum(&a, &b)?;
        Ints::of((&a + &b).coeffs())?
    }

    /// a - b in Z[x].
    fn papilio_zpoly_sub(out: Out<Owned<Ints>>, a: In<IntPoly>, b: In<IntPoly>) {
        request_sum(&a, &b)?;
        Ints::of((&a - &b).coeffs())?
    }

    /// a * b in Z[x].
    fn papilio_zpoly_mul(out: Out<Owned<Ints>>, a: In<IntPoly>, b: In<IntPoly>) {
        Ints::of(a.try_mul(&b)?.coeffs())?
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
