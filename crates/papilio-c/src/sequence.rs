//! Sequences that satisfy a linear recurrence.

use papilio::sparse::TransposedVandermonde;
use papilio::{BerlekampMassey, Elem, Field, Poly};
use papilio_runtime::internal::Need;

use crate::owned::{Over, Owned, Returned};

type Recurrence = Over<BerlekampMassey>;
type System = Over<TransposedVandermonde>;

handle! {
    /// The shortest linear recurrence of a sequence whose terms come one after another.
    papilio_berlekamp_massey = Recurrence, |recurrence| recurrence.field
}

handle! {
    /// A transposed Vandermonde system: values[i] is the sum of all coeffs[j] * nodes[j]^(first + i).
    papilio_vandermonde = System, |system| system.field
}

export!(
    /// The monic c of least degree for which the sum of all c[j] * terms[i + j] is 0 at every i, by
    /// Berlekamp-Massey: at most terms_len + 1 words.
    fn papilio_poly_minpoly_sequence(out: Out<Poly>, terms: In<Vec<Elem>>, field: &Field) {
        Poly::try_minimal_polynomial(*field, &terms)?
    }

    /// The state before the first term.
    fn papilio_berlekamp_massey_new(out: Out<Owned<Recurrence>>, field: &Field) {
        Owned::new(Over { field: *field, inner: BerlekampMassey::new(*field) })
    }

    /// Frees a state.
    extern "C" fn papilio_berlekamp_massey_free(state: Returned<Recurrence>) {
        drop(state);
    }

    /// Takes in the next terms, or none if it fails. No other call may use the state meanwhile.
    fn papilio_berlekamp_massey_extend(terms: In<Vec<Elem>>, state: &mut Recurrence) {
        Ok(state.inner.try_extend(&terms)?)
    }

    /// The degree of the minimal polynomial, at no cost. That is unique from twice as many terms on.
    fn papilio_berlekamp_massey_order(out: Out<usize>, state: &Recurrence) {
        state.inner.order()
    }

    /// The papilio_poly_minpoly_sequence of the terms so far: order + 1 words.
    fn papilio_berlekamp_massey_minpoly(out: Out<Poly>, state: &Recurrence) {
        Need::words(state.inner.order() + 1).request()?;
        state.inner.minimal_polynomial()
    }

    /// Prepares the system of distinct nodes. None may be zero, unless `first` is.
    fn papilio_vandermonde_new(
        out: Out<Owned<System>>,
        nodes: In<Vec<Elem>>,
        first: u64,
        field: &Field,
    ) {
        let inner = TransposedVandermonde::new(*field, &nodes)?.starting_at(first)?;
        Owned::new(Over { field: *field, inner })
    }

    /// Frees a system.
    extern "C" fn papilio_vandermonde_free(system: Returned<System>) {
        drop(system);
    }

    /// The coefficients for these values: a word for each node in both.
    fn papilio_vandermonde_solve(out: Out<Vec<Elem>>, values: In<Vec<Elem>>, system: &System) {
        system.inner.solve(&values)?
    }

    /// The values for these coefficients: a word for each node in both.
    fn papilio_vandermonde_apply(out: Out<Vec<Elem>>, coeffs: In<Vec<Elem>>, system: &System) {
        system.inner.apply(&coeffs)?
    }

    /// The sums of the k-th powers of all roots of a, for k below n: n words. The first is the degree.
    fn papilio_poly_power_sums(out: Out<Vec<Elem>>, a: In<Poly>, n: usize, field: &Field) {
        a.power_sums(n)?
    }

    /// The monic polynomial with these power sums: sums_len words. The first must be its degree,
    /// sums_len - 1, and that must be less than p.
    fn papilio_poly_from_power_sums(out: Out<Poly>, sums: In<Vec<Elem>>, field: &Field) {
        Poly::from_power_sums(*field, &sums)?
    }
);
