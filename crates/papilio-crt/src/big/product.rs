//! Products of integers, as polynomials in 2^64 modulo three or four primes.

use std::ops::Range;

use dashu_int::{IBig, UBig};
use papilio_ntt::internal::{Convolution, Convolver, Spectrum};

use super::View;
use crate::basis::Helpers;
use crate::tiles::{Layout, Planes, Reducer, assemble};

/// From this length of the shorter factor, transforms are faster than dashu.
const TRANSFORM_WORDS: usize = 96;

/// a·b, in O(I(n)).
pub fn mul(a: &UBig, b: &UBig) -> UBig {
    by_transforms(a.as_words(), b.as_words()).unwrap_or_else(|| a * b)
}

/// a·b, in O(I(n)).
pub fn mul_signed(a: &IBig, b: &IBig) -> IBig {
    let size = by_transforms(a.as_sign_words().1, b.as_sign_words().1);
    size.map_or_else(|| a * b, |size| IBig::from_parts(a.sign() * b.sign(), size))
}

/// base^exponent, in O(I(n)) for a result of n words.
pub fn pow(base: &UBig, exponent: u64) -> UBig {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(UBig::ONE, |power, bit| {
        let square = mul(&power, &power);
        if exponent >> bit & 1 == 1 { mul(&square, base) } else { square }
    })
}

fn by_transforms(a: &[u64], b: &[u64]) -> Option<UBig> {
    let terms = a.len().min(b.len());
    if terms < TRANSFORM_WORDS {
        return None;
    }
    let helpers = Helpers::get(Helpers::count_for(128, terms));
    let is_square = std::ptr::eq(a, b);
    let mut planes = residues(helpers, &[a, b][usize::from(is_square)..], a.len() + b.len());
    planes.multiply(helpers.fields(), a.len(), (!is_square).then_some(b.len()));
    Some(UBig::from_words(&carried(helpers, &planes, a.len() + b.len() - 1)))
}

/// Planes of `len` columns that start with the residues of each word of the numbers in turn.
fn residues(helpers: &Helpers, numbers: &[&[u64]], len: usize) -> Planes {
    let mut planes = Planes::new(helpers.fields().len(), len);
    let mut rows = planes.columns_mut(0..len);
    let mut reducer = Reducer::new(helpers.fields(), 64, &mut rows);
    for &words in numbers {
        reducer.push_pieces(View { negative: false, words }, 1, words.len());
    }
    reducer.flush();
    planes
}

/// The words of the value at 2^64 of the first `slots` columns.
fn carried(helpers: &Helpers, planes: &Planes, slots: usize) -> Vec<u64> {
    let layout = Layout { piece_words: 1, slots };
    let mut words = vec![0; layout.width(helpers)];
    assemble(helpers, &planes.rows(), 0, layout, &mut words);
    words
}

/// The transforms of the words of a number, for each helper prime.
#[derive(Clone, Debug)]
pub(crate) struct WordSpectrum(Vec<Spectrum>);

/// Cyclic products of one size, for factors that are used more than once.
pub(crate) struct Transforms {
    helpers: &'static Helpers,
    convolvers: Vec<Convolver>,
}

impl Transforms {
    /// For coefficients that are sums of at most `size` products.
    pub(crate) fn new(size: usize) -> Self {
        let helpers = Helpers::get(Helpers::count_for(128, size));
        let convolvers = helpers
            .fields()
            .iter()
            .map(|&field| Convolution::new(field, size, [size; 2]).summing(usize::MAX).convolver());
        Self { helpers, convolvers: convolvers.collect() }
    }

    pub(crate) fn forward(&self, words: &[u64]) -> WordSpectrum {
        let planes = residues(self.helpers, &[words], words.len());
        let pairs = self.convolvers.iter().zip(planes.rows());
        WordSpectrum(pairs.map(|(convolver, plane)| convolver.forward(plane)).collect())
    }

    /// The words of the number that the `wanted` coefficients of Σ a·b make, as if the others were
    /// not there.
    pub(crate) fn sum_of_products(
        &self,
        pairs: &[[&WordSpectrum; 2]],
        wanted: Range<usize>,
    ) -> Vec<u64> {
        let mut planes = Planes::new(self.convolvers.len(), wanted.len());
        let mut factors = Vec::with_capacity(pairs.len());
        for (prime, plane) in planes.columns_mut(0..wanted.len()).into_iter().enumerate() {
            factors.clear();
            factors.extend(pairs.iter().map(|pair| pair.map(|spectrum| &spectrum.0[prime])));
            self.convolvers[prime].sum_of_products(&factors).read(wanted.start, plane);
        }
        carried(self.helpers, &planes, wanted.len())
    }
}
