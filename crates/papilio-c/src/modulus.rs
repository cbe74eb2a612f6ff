//! Arithmetic modulo a prepared polynomial.

use papilio::{Elem, Field, Modulus, Poly};

use crate::owned::{Owned, Returned};
use crate::poly_list::Polys;

handle! {
    /// A polynomial, prepared for arithmetic modulo it. Remainders are shorter than it.
    papilio_modulus = Modulus, |modulus| modulus.poly().field()
}

export!(
    /// Prepares a, which must not be zero.
    fn papilio_modulus_new(out: Out<Owned<Modulus>>, a: In<Poly>, field: &Field) {
        Owned::new(Modulus::new(&a)?)
    }

    /// Frees a modulus.
    extern "C" fn papilio_modulus_free(modulus: Returned<Modulus>) {
        drop(modulus);
    }

    /// The remainder of a.
    fn papilio_modulus_reduce(out: Out<Poly>, a: In<Poly>, modulus: &Modulus) {
        modulus.reduce(&a)?
    }

    /// The remainder of a * b.
    fn papilio_modulus_mul(out: Out<Poly>, a: In<Poly>, b: In<Poly>, modulus: &Modulus) {
        modulus.mul(&a, &b)?
    }

    /// The inverse of a.
    fn papilio_modulus_inv(out: Out<Poly>, a: In<Poly>, modulus: &Modulus) {
        modulus.inv(&a)?
    }

    /// The remainder of a power of a. The exponent is given by its limbs, lowest first.
    fn papilio_modulus_pow(out: Out<Poly>, a: In<Poly>, exponent: In<&[u64]>, modulus: &Modulus) {
        modulus.pow_words(&a, exponent)?
    }

    /// The remainder of a(b).
    fn papilio_modulus_compose(out: Out<Poly>, a: In<Poly>, b: In<Poly>, modulus: &Modulus) {
        modulus.compose(&a, &b)?
    }

    /// The remainder of each a[i](b). They share the powers of b.
    fn papilio_modulus_compose_many(
        out: Out<Owned<Polys>>,
        a: In<Vec<Poly>>,
        b: In<Poly>,
        modulus: &Modulus,
    ) {
        Polys::of(modulus.compose_many(&a, &b)?)?
    }

    /// The remainder of a^(p^count).
    fn papilio_modulus_frobenius(out: Out<Poly>, a: In<Poly>, count: u64, modulus: &Modulus) {
        modulus.frobenius(&a, count)?
    }

    /// The remainder of a + a^p + ... + a^(p^(count - 1)).
    fn papilio_modulus_trace_map(out: Out<Poly>, a: In<Poly>, count: u64, modulus: &Modulus) {
        modulus.trace_map(&a, count)?
    }

    /// The sum of the values of a at all roots of the modulus.
    fn papilio_modulus_trace(out: Out<Elem>, a: In<Poly>, modulus: &Modulus) {
        modulus.trace(&a)?
    }

    /// The product of those values.
    fn papilio_modulus_norm(out: Out<Elem>, a: In<Poly>, modulus: &Modulus) {
        modulus.norm(&a)?
    }

    /// The monic g of least degree with g(a) = 0: no longer than the modulus, which may be reducible.
    fn papilio_modulus_minpoly(out: Out<Poly>, a: In<Poly>, modulus: &Modulus) {
        modulus.minimal_polynomial(&a)?
    }

    /// The product of x - a(r) over all roots r of the modulus: as long as that.
    fn papilio_modulus_charpoly(out: Out<Poly>, a: In<Poly>, modulus: &Modulus) {
        modulus.characteristic_polynomial(&a)?
    }

    /// For each i below n, the dot product of `form` with the remainder of a^i: n words. The form is
    /// shorter than the modulus.
    fn papilio_modulus_project_powers(
        out: Out<Vec<Elem>>,
        form: In<Vec<Elem>>,
        a: In<Poly>,
        n: usize,
        modulus: &Modulus,
    ) {
        modulus.project_powers(&form, &a, n)?
    }
);
