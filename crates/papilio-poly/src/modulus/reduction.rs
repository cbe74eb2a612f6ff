//! The transforms that all multipliers of a modulus share.

use papilio_field::Field;
use papilio_ntt::internal::{
    Convolution, Convolver, Spectrum, cyclic_size, prefers_schoolbook, truncated_size,
};

use crate::Poly;

/// The most multipliers that one product takes the sum of.
pub(super) const MAX_SUMMANDS: usize = 2;

#[derive(Clone, Debug)]
pub(super) struct Reduction {
    /// Its size is the *full* one, which holds a product of two residues. The *cyclic* one holds a residue.
    pub(super) convolver: Convolver,
    /// −f at the cyclic size.
    pub(super) negated: Spectrum,
}

impl Reduction {
    /// The plan for a modulus of degree n. None where the schoolbook is faster.
    pub(super) fn plan(field: Field, n: usize) -> Option<Convolution> {
        // These transforms replace three products, and so pay earlier than for one.
        (!prefers_schoolbook(field, 2 * n, 2 * n)).then(|| {
            // The first values at the full size must be those at the cyclic one.
            let size = truncated_size(2 * n - 1).max(cyclic_size(n));
            // The top coefficient of f may wrap around at the cyclic size, which adds to a term and to the norm.
            Convolution::new(field, size, [n; 2]).summing(MAX_SUMMANDS).plus([n + 2; 2])
        })
    }

    pub(super) fn new(f: &Poly) -> Option<Self> {
        let convolver = Self::plan(f.field(), f.len() - 1)?.convolver();
        let mut negated = convolver.forward_at(f.coeffs(), cyclic_size(f.len() - 1));
        convolver.negate(&mut negated);
        Some(Self { convolver, negated })
    }
}
