//! Products of integers, as polynomials in 2^64 modulo three or four primes.

use std::ops::Range;
use std::sync::Arc;

use dashu_int::ops::EstimatedLog2;
use dashu_int::{IBig, UBig};
use papilio_field::Field;
use papilio_ntt::internal::{Convolution, Convolver, Spectrum};
use papilio_runtime::internal::{Entry, Need, Tuning, checkpoint};

use super::dashu::{SHORT_WORDS, integer_need, scratch_need};
use crate::tiles::{Helpers, Images, Layout, Reducer, assemble};
use crate::view::View;

/// Whether a product goes by transforms, from the length of its shorter factor.
#[inline]
pub(super) fn uses_transforms(words: usize) -> bool {
    words > SHORT_WORDS && words >= Tuning::general().get(Entry::IntegerTransformWords)
}

/// a·b, in O(I(n)).
pub fn mul(a: &UBig, b: &UBig) -> UBig {
    by_transforms(a.as_words(), b.as_words()).unwrap_or_else(|| a * b)
}

/// a·b, in O(I(n)).
pub fn mul_signed(a: &IBig, b: &IBig) -> IBig {
    let size = by_transforms(a.as_sign_words().1, b.as_sign_words().1);
    size.map_or_else(|| a * b, |size| IBig::from_parts(a.sign() * b.sign(), size))
}

/// Replaces a by a·b, in place if b is short.
pub fn mul_assign(a: &mut IBig, b: &IBig) {
    if b.as_sign_words().1.len() <= SHORT_WORDS { *a *= b } else { *a = mul_signed(a, b) }
}

/// The need of a product.
pub fn mul_need(a: usize, b: usize) -> Need {
    let (terms, len) = (a.min(b), a + b);
    if !uses_transforms(terms) {
        return integer_need(len) + scratch_need(terms);
    }
    let primes = Helpers::count_for(128, terms);
    Images::need(primes, len) + Images::multiply_need(primes, len, [a, b]).or(carried_need(len))
}

/// base^exponent, in O(I(n)) for a result of n words.
pub fn pow(base: &UBig, exponent: u64) -> UBig {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(UBig::ONE, |power, bit| {
        let square = mul(&power, &power);
        if exponent >> bit & 1 == 1 { mul(&square, base) } else { square }
    })
}

/// A bound on the words of a power, which stops at the largest number.
pub(crate) fn power_words(base: View<'_>, exponent: u64) -> usize {
    let log2 = base.words.last_chunk().map_or_else(
        || base.magnitude().log2_bounds().1.max(0.0).into(),
        |&[low, high]| {
            let top = u128::from(high) << 64 | u128::from(low);
            f64::from(top.log2_bounds().1) + 64.0 * (base.words.len() - 2) as f64
        },
    );
    (log2 * exponent as f64 / 64.0 + 1.0) as usize
}

/// The need of [`pow`], from the lengths of the base and the power: that of its last step.
pub fn pow_need(base: usize, power: usize) -> Need {
    let half = power / 2 + 1;
    let times_base = integer_need(power) + mul_need(power.saturating_sub(base), base);
    integer_need(half) + mul_need(half, half).or(times_base)
}

#[inline]
fn by_transforms(a: &[u64], b: &[u64]) -> Option<UBig> {
    if a.len().max(b.len()) <= SHORT_WORDS {
        None
    } else if uses_transforms(a.len().min(b.len())) {
        Some(modulo_helpers(a, b))
    } else {
        checkpoint(a.len() * b.len());
        None
    }
}

fn modulo_helpers(a: &[u64], b: &[u64]) -> UBig {
    let helpers = &*Helpers::get(Helpers::count_for(128, a.len().min(b.len())));
    let is_square = std::ptr::eq(a, b);
    let mut images = residues(helpers, &[a, b][usize::from(is_square)..], a.len() + b.len());
    images.multiply(helpers.fields(), a.len(), (!is_square).then_some(b.len()));
    UBig::from_words(&carried(helpers, &images, a.len() + b.len() - 1))
}

/// Images of `len` columns that start with the residues of each word of the numbers in turn.
fn residues(helpers: &Helpers, numbers: &[&[u64]], len: usize) -> Images {
    let mut images = Images::new(helpers.fields().len(), len);
    let mut rows = images.columns_mut(0..len);
    let mut reducer = Reducer::new(helpers.fields(), 64, &mut rows);
    for &words in numbers {
        reducer.push_pieces(View { negative: false, words }, 1, words.len());
    }
    reducer.flush();
    images
}

/// The words of the value at 2^64 of the first `slots` columns.
fn carried(helpers: &Helpers, images: &Images, slots: usize) -> Vec<u64> {
    let layout = Layout { piece_words: 1, slots };
    let mut words = vec![0; layout.width(helpers.fields().len())];
    assemble(helpers, &images.rows(), 0, layout, &mut words);
    words
}

/// The need of [`carried`], and of the integer that is made of its words.
fn carried_need(slots: usize) -> Need {
    Need::words(slots) + integer_need(slots)
}

/// The transforms of the words of a number, for each helper prime.
#[derive(Clone, Debug)]
pub(crate) struct WordSpectrum(Vec<Spectrum>);

/// Cyclic products of one size, for factors that are used more than once.
pub(crate) struct Transforms {
    helpers: Arc<Helpers>,
    convolvers: Vec<Convolver>,
}

impl Transforms {
    /// For coefficients that are sums of at most `size` products.
    pub(crate) fn new(size: usize) -> Self {
        let helpers = Helpers::get(Helpers::count_for(128, size));
        let convolvers = helpers.fields().iter().map(|&field| Self::plan(field, size).convolver());
        Self { convolvers: convolvers.collect(), helpers }
    }

    fn plan(field: Field, size: usize) -> Convolution {
        Convolution::new(field, size, [size; 2]).summing(2)
    }

    /// The memory of a spectrum, and the need of a product of `len` words. That covers the scratch
    /// of a spectrum too.
    pub(crate) fn needs(size: usize, len: usize) -> [Need; 2] {
        let (primes, plan) = (Helpers::count_for(128, size), Self::plan(Helpers::field(0), size));
        let spectrum = Need::of::<Spectrum>(1) + plan.spectrum_need();
        let product = Images::need(primes, len) + plan.inverse_need().or(carried_need(len));
        [spectrum.times(primes), product]
    }

    pub(crate) fn forward(&self, words: &[u64]) -> WordSpectrum {
        let images = residues(&self.helpers, &[words], words.len());
        let pairs = self.convolvers.iter().zip(images.rows());
        WordSpectrum(pairs.map(|(convolver, image)| convolver.forward(image)).collect())
    }

    /// The words of the number that the `wanted` coefficients of Σ a·b make, as if the others were
    /// not there.
    pub(crate) fn sum_of_products(
        &self,
        pairs: &[[&WordSpectrum; 2]],
        wanted: Range<usize>,
    ) -> Vec<u64> {
        let mut images = Images::new(self.convolvers.len(), wanted.len());
        let mut factors = Vec::with_capacity(pairs.len());
        for (prime, image) in images.columns_mut(0..wanted.len()).into_iter().enumerate() {
            factors.clear();
            factors.extend(pairs.iter().map(|pair| pair.map(|spectrum| &spectrum.0[prime])));
            self.convolvers[prime].sum_of_products(&factors).read(wanted.start, image);
        }
        carried(&self.helpers, &images, wanted.len())
    }
}
