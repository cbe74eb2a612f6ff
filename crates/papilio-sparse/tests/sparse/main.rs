//! Sparse polynomials against maps of terms, and their interpolation against what was hidden.

mod black_box;
mod control;
mod expansion;
mod journal;
mod poly;
mod program;
mod rational;
mod vandermonde;

use papilio_field::Field;
use papilio_field::internal::Random;
use papilio_sparse::SparsePoly;

/// 29·2^57 + 1.
const SMOOTH: u64 = 4_179_340_454_199_820_289;

fn field(prime: u64) -> Field {
    Field::new(prime).unwrap()
}

/// Up to `terms` terms with uniform exponents up to these degrees.
fn random_poly(field: Field, degrees: &[u64], terms: usize, random: &mut Random) -> SparsePoly {
    let term = |_| {
        let exponents: Vec<u64> = degrees.iter().map(|degree| random.below(degree + 1)).collect();
        (random.elem(field), exponents)
    };
    SparsePoly::from_terms(field, degrees.len(), (0..terms).map(term)).unwrap()
}
