//! Roots and factors.

use papilio::{Elem, Field, Poly};

use crate::memory::coeffs;
use crate::owned::{Owned, Returned};
use crate::poly_list::Polys;

c_type!(
    /// A monic factor, and how often it divides.
    struct Factor {
        /// The coefficients.
        coeffs: *const u64,
        /// Their number.
        length: usize,
        /// The multiplicity.
        multiplicity: usize,
    }
);

c_type!(
    /// A factorisation that Papilio has allocated.
    struct Factors {
        /// The leading coefficient.
        unit: u64,
        /// The factors.
        items: *const Factor,
        /// Their number.
        length: usize,
    }
);

impl Factors {
    fn of(a: &Poly, factors: Vec<(Poly, usize)>) -> Owned<Self> {
        let factors: Vec<_> = factors.into_iter().map(|(f, count)| (coeffs(f), count)).collect();
        let view = |(f, count): &(Vec<u64>, usize)| Factor {
            coeffs: f.as_ptr(),
            length: f.len(),
            multiplicity: *count,
        };
        let items: Vec<_> = factors.iter().map(view).collect();
        let unit = a.field().value(a.leading_coeff());
        Owned::with_storage(
            Self { unit, items: items.as_ptr(), length: items.len() },
            (items, factors),
        )
    }
}

/// Splits pairs into two lists, with the numbers as words.
fn unzip<T>(pairs: Vec<(T, usize)>) -> (Vec<T>, Vec<u64>) {
    pairs.into_iter().map(|(item, number)| (item, number as u64)).unzip()
}

export!(
    /// The irreducible factors of a, by ascending degree. As in the next two, a must not be zero.
    fn papilio_poly_factor(out: Out<Owned<Factors>>, a: In<Poly>, field: &Field) {
        Factors::of(&a, a.factor()?)
    }

    /// For each multiplicity that occurs, ascending, the product of the irreducible factors with it.
    fn papilio_poly_factor_squarefree(out: Out<Owned<Factors>>, a: In<Poly>, field: &Field) {
        Factors::of(&a, a.square_free_factors()?)
    }

    /// For each degree that occurs, ascending, the product of the distinct monic irreducible factors
    /// with it, and that degree: fewer than a_len words.
    fn papilio_poly_factor_distinct_deg(
        products: Out<Owned<Polys>>,
        degrees: Out<Vec<u64>>,
        a: In<Poly>,
        field: &Field,
    ) {
        let (products, degrees) = unzip(a.distinct_degree_factors()?);
        (Polys::of(products)?, degrees)
    }

    /// The monic factors of a product of distinct irreducible polynomials of this degree. Any other a
    /// is PAPILIO_INVALID.
    fn papilio_poly_factor_equal_deg(
        out: Out<Owned<Polys>>,
        a: In<Poly>,
        degree: usize,
        field: &Field,
    ) {
        Polys::of(a.equal_degree_factors(degree)?)?
    }

    /// Frees a factorisation.
    extern "C" fn papilio_factors_free(factors: Returned<Factors>) {
        drop(factors);
    }

    /// The distinct roots, ascending, and their multiplicities: fewer than a_len words each.
    fn papilio_poly_roots(
        roots: Out<Vec<Elem>>,
        multiplicities: Out<Vec<u64>>,
        a: In<Poly>,
        field: &Field,
    ) {
        unzip(a.roots()?)
    }

    /// Whether a is irreducible, which no constant is.
    fn papilio_poly_is_irreducible(out: Out<bool>, a: In<Poly>, field: &Field) {
        a.is_irreducible()?
    }

    /// Whether no square divides a, but that of a constant. Every square divides zero.
    fn papilio_poly_is_squarefree(out: Out<bool>, a: In<Poly>, field: &Field) {
        a.is_square_free()?
    }

    /// A uniform monic irreducible polynomial, the same for the same seed: degree + 1 words.
    fn papilio_poly_random_irreducible(out: Out<Poly>, degree: usize, seed: u64, field: &Field) {
        Poly::random_irreducible(*field, degree, seed)?
    }
);
