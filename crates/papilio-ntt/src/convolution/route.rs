//! Which numbers a product is computed in: residues modulo some primes, or complex ones.

use std::fmt;

use papilio_field::{Backend, Field};
use papilio_runtime::internal::{Entry, Kind, Tuning};

use super::bound::{Bound, Magnitude};
use super::modulus::Modulus;
use crate::fourier::{self, Pieces};
use crate::size::SizeCosts;
use crate::transform::{MIN_SIZE, Width};

/// The helper for tiny moduli: 119·2^23 + 1, which fits 32-bit lanes.
const HELPERS_30: [u64; 1] = [998_244_353];

/// The four largest primes below 2^48 that are 1 modulo 2^32. Their butterflies reduce less often.
const HELPERS_48: [u64; 4] =
    [0xffe2_0000_0001, 0xffdf_0000_0001, 0xffcd_0000_0001, 0xffc3_0000_0001];

/// The four largest primes below 2^50 that are 1 modulo 2^36.
const HELPERS_50: [u64; 4] =
    [0x3_ffc0_0000_0001, 0x3_ffa0_0000_0001, 0x3_ff70_0000_0001, 0x3_fe50_0000_0001];

/// The helpers of 50 bits have transforms up to 2 to this power.
pub(super) const HELPER_TWO_ADICITY: u32 = 36;

/// The share of the helpers' product that a coefficient may reach, on either side of zero. The
/// gap to 1/2 covers the rough quotient of the CRT and the rounding of the comparison.
const CAPACITY: f64 = 0.49;

/// The primes whose transforms a product runs on: the modulus itself, or *helper primes*. Over
/// those, the product is found in the integers from its residues, and then reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Primes {
    /// The modulus has the roots of unity.
    Own,
    /// The one helper of 30 bits.
    Helper30,
    /// So many helpers of 48 bits.
    Helpers48(u8),
    /// So many helpers of 50 bits.
    Helpers50(u8),
}

/// What the product of the helpers must exceed, for sums of `terms` products with any signs.
#[inline]
fn least_product(modulus: Modulus, terms: usize) -> f64 {
    let largest = (modulus.value() - 1) as f64;
    terms.max(1) as f64 * largest * largest / CAPACITY
}

#[inline]
fn product(primes: &[u64]) -> f64 {
    primes.iter().map(|&prime| prime as f64).product()
}

impl Primes {
    /// The cheapest choice for transforms up to `size` and coefficients that are sums, with any
    /// signs, of at most `terms` products.
    #[inline]
    pub(crate) fn choose(modulus: Modulus, size: usize, terms: usize) -> Self {
        let has_roots = |prime: u64| (prime - 1) & (size.next_power_of_two() as u64 - 1) == 0;
        // AVX2 builds a product of full words from so many parts that helpers are faster.
        let too_wide = modulus.value() >> 62 != 0 && modulus.token().backend() == Backend::Avx2;
        if modulus.field().is_some() && has_roots(modulus.value()) && !too_wide {
            return Self::Own;
        }
        let least = least_product(modulus, terms);
        if product(&HELPERS_30) > least && has_roots(HELPERS_30[0]) {
            return Self::Helper30;
        }
        // Four of 50 bits reach 2^199, more than 2^64 terms of 2^128.
        let count = (1..4).find(|&count| product(&HELPERS_50[..count]) > least).unwrap_or(4);
        let narrower = &HELPERS_48[..count];
        if narrower.iter().all(|&prime| has_roots(prime)) && product(narrower) > least {
            Self::Helpers48(count as u8)
        } else {
            Self::Helpers50(count as u8)
        }
    }

    /// The helper primes, of which the modulus itself has none.
    #[inline]
    pub(crate) fn helpers(self) -> &'static [u64] {
        match self {
            Self::Own => &[],
            Self::Helper30 => &HELPERS_30,
            Self::Helpers48(count) => &HELPERS_48[..count.into()],
            Self::Helpers50(count) => &HELPERS_50[..count.into()],
        }
    }

    /// The number of primes, and so of transforms for each operand.
    #[inline]
    pub(crate) fn count(self) -> usize {
        self.helpers().len().max(1)
    }

    /// Whether they determine a sum of so many products.
    pub(crate) fn hold(self, modulus: Modulus, terms: usize) -> bool {
        self == Self::Own || product(self.helpers()) > least_product(modulus, terms)
    }

    /// The lanes that their transforms run in.
    #[inline]
    pub(crate) fn width(self, modulus: Modulus) -> Width {
        Width::of(self.helpers().first().copied().unwrap_or(modulus.value()), modulus.token())
    }

    /// The cost of a level modulo all of them, in those modulo the field's own prime or a wide helper.
    #[inline]
    pub(super) fn weight(self, modulus: Modulus) -> f64 {
        match self {
            Self::Helper30 if self.width(modulus).is_packed() => {
                self.tuning(modulus).cost(Entry::NarrowHelperCost)
            }
            _ => self.count() as f64,
        }
    }

    /// The costs of a modulus on these primes, which its kind need not foretell.
    #[inline]
    pub(crate) fn tuning(self, modulus: Modulus) -> Tuning {
        Tuning::new(modulus.token().backend(), Kind::on_route(modulus.value(), self == Self::Own))
    }
}

/// The numbers that the transforms of a product work on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Numbers {
    Modular(Primes),
    Complex(Pieces),
}

impl Numbers {
    /// The cheapest choice for sums of this magnitude.
    #[inline]
    pub(super) fn choose(modulus: Modulus, size: usize, sum: Magnitude) -> Self {
        let primes = Primes::choose(modulus, size, sum.terms);
        let is_cheaper = |&(_, weight): &(Pieces, f64)| {
            let costs = SizeCosts::new();
            weight * costs.of_complex(size) < primes.weight(modulus) * costs.of(size)
        };
        let complex = Self::complex(modulus, primes, size, sum).filter(is_cheaper);
        complex.map_or(Self::Modular(primes), |(pieces, _)| Self::Complex(pieces))
    }

    /// The pieces with which a complex FFT can stand in for helper primes, and their
    /// [weight](Primes::weight).
    #[inline]
    pub(super) fn complex(
        modulus: Modulus,
        primes: Primes,
        size: usize,
        sum: Magnitude,
    ) -> Option<(Pieces, f64)> {
        let sizes = 2 * MIN_SIZE..=fourier::MAX_SIZE;
        if primes == Primes::Own
            || !fourier::is_available(modulus.token())
            || !sizes.contains(&size)
        {
            return None;
        }
        let (span, tuning) = (fourier::span(size), primes.tuning(modulus));
        let pieces = Pieces::choose(modulus.value(), size, sum.products, sum.norms)?;
        let (count, images) = (pieces.count(), 2 * pieces.count() + pieces.of_product());
        // Each image takes a transform, and a product of two pieces an eighth of one.
        let transforms = (8 * images + count * count) as u32 as f64 / 25.0;
        (images * span <= tuning.get(Entry::FourierWords))
            .then(|| (pieces, transforms * tuning.cost(Entry::FourierCost)))
    }

    /// Whether they determine such a sum at this size.
    pub(super) fn hold(self, modulus: Modulus, size: usize, sum: Magnitude) -> bool {
        match self {
            Self::Modular(primes) => primes.hold(modulus, sum.terms),
            Self::Complex(pieces) => pieces.hold(modulus.value(), size, sum.products, sum.norms),
        }
    }
}

/// How a field's long products are computed. Its text is for people, and may change.
///
/// ```
/// let field = papilio::Field::new(1_000_000_007)?;
/// let route = papilio::ntt::Route::of(field, 1 << 20);
/// assert_eq!(route.helper_primes(), 2);
/// println!("{route}");
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route {
    helper_primes: usize,
    width: Width,
    /// Those of the complex FFT that stands in for the helpers.
    pieces: Option<usize>,
}

impl Route {
    /// The route of a balanced product with `len` coefficients, in O(1).
    pub fn of(field: Field, len: usize) -> Self {
        let size = len.clamp(MIN_SIZE, 1 << (usize::BITS - 1));
        let modulus = Modulus::Field(field);
        let primes = Primes::choose(modulus, size, len.div_ceil(2));
        let sum = Magnitude::of([Bound::of(len.div_ceil(2)); 2], size);
        let pieces = match Numbers::choose(modulus, size.next_power_of_two(), sum) {
            Numbers::Complex(pieces) => Some(pieces.count()),
            Numbers::Modular(_) => None,
        };
        Self { helper_primes: primes.helpers().len(), width: primes.width(modulus), pieces }
    }

    /// How many helper primes the product takes: none if it uses the field's own roots of unity.
    /// Where a complex FFT is faster, it stands in for that many.
    pub fn helper_primes(self) -> usize {
        self.helper_primes
    }
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lanes = match self.width {
            Width::Bits30 | Width::Bits31 => 32,
            Width::Bits48 | Width::Bits50 => 50,
            Width::Bits62 => 62,
            Width::Bits64 => 64,
        };
        match self.helper_primes {
            0 => write!(f, "direct, {lanes}-bit lanes"),
            1 => write!(f, "1 helper prime, {lanes}-bit lanes"),
            count => write!(f, "{count} helper primes, {lanes}-bit lanes"),
        }?;
        match self.pieces {
            None => Ok(()),
            Some(1) => write!(f, ", replaced by a complex FFT"),
            Some(count) => write!(f, ", replaced by a complex FFT on {count} pieces"),
        }
    }
}

#[cfg(test)]
mod tests {
    use papilio_field::ntt_primes;

    use super::*;

    #[test]
    fn the_helpers_are_the_primes_described() {
        for (helpers, bits, two_adicity) in
            [(HELPERS_48, 48, 32), (HELPERS_50, 50, HELPER_TWO_ADICITY)]
        {
            let found = ntt_primes(bits, two_adicity).unwrap().take(4).map(Field::modulus);
            assert_eq!(found.collect::<Vec<_>>(), helpers);
            let shortfall: f64 =
                helpers.iter().map(|&prime| 1.0 - prime as f64 / (1u64 << bits) as f64).sum();
            assert!(CAPACITY + shortfall < 0.499);
        }
    }

    #[test]
    fn primes_hold_what_they_were_chosen_for_and_no_more() {
        let modulus = Modulus::Field(Field::new(u64::MAX - 58).unwrap());
        let primes = Primes::choose(modulus, 64, 32_056);
        assert_eq!(primes, Primes::Helpers48(3));
        assert!(primes.hold(modulus, 32_056) && !primes.hold(modulus, 32_100));
    }
}
