//! Products with a fixed residue, after Shoup: half the transforms of a general product.
//!
//! With b′ = ⌊b·x^n/f⌋, the quotient of a·b by f is q = ⌊a·b′/x^n⌋. The remainder a·b − q·f has only
//! n coefficients, so it may be computed modulo x^size − 1 for any size from n.

use papilio_field::Elem;
use papilio_ntt::internal::{Spectrum, cyclic_size};
use papilio_runtime::internal::{Footprint, Need, get_or_race, zeroed};

use super::Modulus;
use super::reduction::{MAX_SUMMANDS, Reduction};
use crate::Poly;
use crate::division::Remainder;

/// A residue b prepared as a factor.
#[derive(Debug)]
pub(crate) struct Multiplier {
    residue: Poly,
    /// b at the cyclic size, and b′ at the full one.
    spectra: Option<[Spectrum; 2]>,
}

impl Modulus {
    /// From index n on, the quotient of b·x^n by the modulus: the first terms of their ratio at infinity.
    pub(crate) fn expansion(&self, b: &[Elem]) -> Vec<Elem> {
        let mut shifted = zeroed(self.degree() + b.len());
        shifted[self.degree()..].copy_from_slice(b);
        self.divisor.divide(&mut shifted, Remainder::Skipped);
        shifted
    }

    fn reduction(&self) -> Option<&Reduction> {
        get_or_race(&self.reduction, || Reduction::new(self.poly())).as_ref()
    }

    /// That of a multiplier, whose use is [`times`](Self::times) or any other product.
    pub(crate) fn multiplier_footprint(&self) -> Footprint {
        let (n, product) = (self.degree(), self.product_need());
        let Some(plan) = Reduction::plan(self.field(), n) else {
            return Footprint { held: self.residue_need(), scratch: Need::words(n) + product };
        };
        let (full, cyclic) = (plan.spectrum_need(), plan.spectrum_need_at(cyclic_size(n)));
        let times = Need::words(n) + full + cyclic + plan.inverse_need();
        let reduction = cyclic.when(self.reduction.get().is_none());
        Footprint { held: Need::words(n) + full + cyclic, scratch: reduction + times.or(product) }
    }

    /// Prepares a reduced residue, for the cost of one product with it.
    pub(crate) fn multiplier(&self, residue: Poly) -> Multiplier {
        let spectra = self.reduction().map(|Reduction { convolver, negated }| {
            let (n, b) = (self.degree(), residue.coeffs());
            let shifted = self.expansion(b);
            [convolver.forward_at(b, negated.size()), convolver.forward(&shifted[n..])]
        });
        Multiplier { residue, spectra }
    }

    /// A reduced `a` times the sum of the multipliers, in about M(n).
    pub(crate) fn times<const N: usize>(&self, a: &Poly, summands: [&Multiplier; N]) -> Poly {
        const { assert!(0 < N && N <= MAX_SUMMANDS) };
        let Some(Reduction { convolver, negated }) = self.reduction() else {
            let rest = summands[1..].iter();
            return self
                .product(a, &rest.fold(summands[0].residue.clone(), |sum, b| sum + &b.residue));
        };
        let (n, a) = (self.degree(), convolver.forward(a.coeffs()));
        let pairs = |index: usize| {
            let spectra = summands.iter().flat_map(|b| &b.spectra);
            spectra.map(|b| [&a, &b[index]]).collect::<Vec<_>>()
        };
        let mut coeffs = zeroed(n);
        convolver.sum_of_products(&pairs(1)).read(n, &mut coeffs[..n - 1]);
        let (quotient, mut pairs) = (convolver.forward_at(&coeffs, negated.size()), pairs(0));
        pairs.push([&quotient, negated]);
        convolver.sum_of_products(&pairs).read(0, &mut coeffs);
        Poly::new(self.field(), coeffs)
    }
}
