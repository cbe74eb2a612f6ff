//! Products with a fixed residue, after Shoup: half the transforms of a general product.
//!
//! With b′ = ⌊b·x^n/f⌋, the quotient of a·b by f is q = ⌊a·b′/x^n⌋. The remainder a·b − q·f has only
//! n coefficients, so it may be computed modulo x^size − 1 for any size from n.

use std::sync::Arc;

use papilio_field::Result;
use papilio_ntt::internal::{
    Convolver, Spectrum, cyclic_size, prefers_schoolbook, product_words, truncated_size,
};
use papilio_runtime::internal::{ensure_allocatable, get_or_race, zeroed};

use super::Modulus;
use crate::Poly;
use crate::division::Remainder;

/// The most multipliers that one product takes the sum of.
const MAX_SUMMANDS: usize = 2;

/// The transforms that all multipliers of a modulus share.
#[derive(Clone, Debug)]
pub(super) struct Reduction {
    convolver: Arc<Convolver>,
    /// The size for products with b′.
    full_size: usize,
    /// −f at the cyclic size.
    negated: Spectrum,
}

/// A residue b prepared as a factor.
#[derive(Debug)]
pub(crate) struct Multiplier {
    residue: Poly,
    /// b at the cyclic size, and b′ at the full one.
    spectra: Option<[Spectrum; 2]>,
}

impl Modulus {
    fn reduction(&self) -> Option<&Reduction> {
        let (field, n) = (self.field(), self.degree());
        let prepare = || {
            let size = cyclic_size(n);
            // The first values at the full size must be those at the cyclic one.
            let full_size = truncated_size(2 * n - 1).max(size);
            let convolver = Convolver::get(field, full_size, (MAX_SUMMANDS + 2) * n);
            let negated = convolver.forward((-self.poly()).coeffs(), size);
            Reduction { convolver, full_size, negated }
        };
        // These transforms replace three products, and so pay earlier than for one.
        get_or_race(&self.reduction, || (!prefers_schoolbook(field, 2 * n, 2 * n)).then(prepare))
            .as_ref()
    }

    /// The words that a multiplier takes, at most.
    pub(crate) fn multiplier_words(&self) -> usize {
        let spectra = |it: &Reduction| it.convolver.primes() * (it.full_size + it.negated.size());
        self.degree() + self.reduction().map_or(0, spectra)
    }

    /// Checks that there is memory to hold so many residues and multipliers, and to work with them.
    pub(crate) fn ensure_room(&self, residues: usize, multipliers: usize) -> Result<()> {
        // A multiplier is smaller than a product of twice the degree, and so is each other part.
        let products = product_words(self.field(), 2 * self.degree());
        let work = products.saturating_mul(multipliers as u64 + 4);
        ensure_allocatable(work.saturating_add(residues.saturating_mul(self.degree()) as u64))
    }

    /// Prepares a reduced residue, for the cost of one product with it.
    pub(crate) fn multiplier(&self, residue: Poly) -> Multiplier {
        let spectra = self.reduction().map(|Reduction { convolver, full_size, negated }| {
            let (n, b) = (self.degree(), residue.coeffs());
            let mut shifted = zeroed(n + b.len());
            shifted[n..].copy_from_slice(b);
            self.divisor.divide(&mut shifted, Remainder::Skipped);
            [convolver.forward(b, negated.size()), convolver.forward(&shifted[n..], *full_size)]
        });
        Multiplier { residue, spectra }
    }

    /// A reduced `a` times the sum of the multipliers, in about M(n).
    pub(crate) fn times<const N: usize>(&self, a: &Poly, summands: [&Multiplier; N]) -> Poly {
        const { assert!(0 < N && N <= MAX_SUMMANDS) };
        let Some(Reduction { convolver, full_size, negated }) = self.reduction() else {
            let rest = summands[1..].iter();
            return self
                .product(a, &rest.fold(summands[0].residue.clone(), |sum, b| sum + &b.residue));
        };
        let (n, a) = (self.degree(), convolver.forward(a.coeffs(), *full_size));
        let pairs = |index: usize| {
            let spectra = summands.iter().flat_map(|b| &b.spectra);
            spectra.map(|b| [&a, &b[index]]).collect::<Vec<_>>()
        };
        let mut coeffs = zeroed(n);
        convolver.sum_of_products(&pairs(1)).read(n, &mut coeffs[..n - 1]);
        let (quotient, mut pairs) = (convolver.forward(&coeffs, negated.size()), pairs(0));
        pairs.push([&quotient, negated]);
        convolver.sum_of_products(&pairs).read(0, &mut coeffs);
        Poly::new(self.field(), coeffs)
    }
}
