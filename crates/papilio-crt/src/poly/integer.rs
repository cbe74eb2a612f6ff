//! Polynomials over the integers, and how they are stored.

use std::hash::{Hash, Hasher};

use dashu_int::ops::EstimatedLog2;
use dashu_int::{IBig, UBig};
use papilio_field::{Field, Result};
use papilio_poly::Poly;
use papilio_runtime::internal::Need;

use crate::basis::Reduction;
use crate::big;
use crate::twiddles::request_arithmetic;
use crate::view::View;

/// A dense polynomial with integer coefficients of any size.
///
/// The coefficients are packed into one allocation. Methods take time linear in that, or less,
/// unless they say otherwise. All results are proven.
///
/// ```
/// use papilio::{IBig, IntPoly};
///
/// let f = IntPoly::new([-1, 0, 3]);
/// let g = &f * &f - IntPoly::new([IBig::ONE << 70]);
/// assert_eq!(g.to_string(), "9*x^4 - 6*x^2 - 1180591620717411303423");
/// assert_eq!((g.degree(), g.coeff(2), g.height_bits()), (Some(4), IBig::from(-6), 70));
/// assert_eq!(f.reduce(papilio::Field::new(3)?).to_ints(), [2]);
///
/// let product: IntPoly = (1..=3).map(|root| IntPoly::new([-root, 1])).product();
/// assert_eq!(&product % IntPoly::new([0, 1]) * IBig::from(2), IntPoly::new([-12]));
/// # Ok::<(), papilio::Error>(())
/// ```
///
/// # Panics
/// An operator panics where [`try_mul`](Self::try_mul), [`try_div`](Self::try_div),
/// [`scale`](Self::scale) or their like returns an error.
#[derive(Clone, Default)]
pub struct IntPoly {
    /// The magnitudes in turn. Each may have zeros at its top.
    pub(super) words: Vec<u64>,
    /// Twice the end of each in `words`, plus one if it is negative. The last is not zero.
    pub(super) ends: Vec<usize>,
    /// The length of the longest.
    pub(super) bits: usize,
}

impl IntPoly {
    /// The polynomial with these coefficients, from the constant term up.
    pub fn new(coeffs: impl IntoIterator<Item: Into<IBig>>) -> Self {
        let mut poly = Self::default();
        coeffs.into_iter().for_each(|coeff| poly.push(View::from(&coeff.into())));
        poly.trimmed()
    }

    /// The memory of `len` coefficients of so many words in all.
    pub(super) fn need(len: usize, words: usize) -> Need {
        Need::of::<usize>(len) + Need::words(words)
    }

    /// A polynomial that takes that many without growing.
    pub(super) fn with_capacity(len: usize, words: usize) -> Self {
        Self { words: Vec::with_capacity(words), ends: Vec::with_capacity(len), bits: 0 }
    }

    /// A copy of the coefficients, with the request for it.
    pub(super) fn of_slice(coeffs: &[IBig]) -> Result<Self> {
        let words = coeffs.iter().map(|coeff| View::from(coeff).words.len()).sum();
        Self::need(coeffs.len(), words).request()?;
        let mut poly = Self::with_capacity(coeffs.len(), words);
        coeffs.iter().for_each(|coeff| poly.push(coeff.into()));
        Ok(poly.trimmed())
    }

    /// A copy, with the request for it.
    pub(super) fn try_clone(&self) -> Result<Self> {
        Self::need(self.len(), self.words.len()).request().map(|()| self.clone())
    }

    /// The words of the longest coefficient.
    pub(super) fn height_words(&self) -> usize {
        self.bits.div_ceil(64)
    }

    /// The number of coefficients that are not zero, and their words in all.
    pub(super) fn terms_and_words(&self) -> [usize; 2] {
        let lens = self.views().map(|coeff| coeff.words.len());
        lens.fold([0, 0], |[terms, words], len| [terms + usize::from(len > 0), words + len])
    }

    #[inline]
    pub(super) fn push(&mut self, coeff: View<'_>) {
        self.words.extend_from_slice(coeff.words);
        self.ends.push(2 * self.words.len() + usize::from(coeff.negative));
        self.bits = self.bits.max(coeff.bits());
    }

    pub(super) fn trimmed(mut self) -> Self {
        while self.len() > 0 && self.view(self.len() - 1).words.is_empty() {
            self.ends.pop();
        }
        self
    }

    /// Gives back the memory of a bound that the words have not come near.
    pub(super) fn compacted(mut self) -> Self {
        if self.words.capacity() > 2 * self.words.len() + 8 {
            self.words.shrink_to_fit();
        }
        self
    }

    #[inline(always)]
    pub(super) fn view(&self, exponent: usize) -> View<'_> {
        let start = exponent.checked_sub(1).map_or(0, |before| self.ends[before] / 2);
        let end = self.ends[exponent];
        View::new(end % 2 == 1, &self.words[start..end / 2])
    }

    pub(super) fn views(
        &self,
    ) -> impl DoubleEndedIterator<Item = View<'_>> + ExactSizeIterator + Clone {
        (0..self.len()).map(|exponent| self.view(exponent))
    }

    /// The number of coefficients up to the last that is not zero.
    #[expect(clippy::len_without_is_empty, reason = "that is `is_zero`")]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The degree, which the zero polynomial lacks.
    pub fn degree(&self) -> Option<usize> {
        self.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.ends.is_empty()
    }

    /// The coefficient of any power.
    pub fn coeff(&self, exponent: usize) -> IBig {
        if exponent < self.len() { self.view(exponent).into() } else { IBig::ZERO }
    }

    /// The coefficient of the highest power, or 0.
    pub fn leading_coeff(&self) -> IBig {
        self.coeff(self.len().saturating_sub(1))
    }

    /// The coefficients from the constant term up.
    pub fn coeffs(&self) -> impl DoubleEndedIterator<Item = IBig> + ExactSizeIterator + Clone {
        self.views().map(IBig::from)
    }

    /// The length of the longest coefficient, without its sign.
    pub fn height_bits(&self) -> usize {
        self.bits
    }

    /// The image modulo a prime.
    pub fn reduce(&self, field: Field) -> Poly {
        Poly::new(
            field,
            Reduction::new(&[field], &self.views().collect::<Vec<_>>(), None).run().swap_remove(0),
        )
    }

    /// Σ c² over the coefficients.
    pub(super) fn norm_squared(&self) -> Result<UBig> {
        let words = self.height_words();
        request_arithmetic(words, || big::integer_need(3 * words) + big::mul_need(words, words))?;
        Ok(self.views().map(|coeff| square(&coeff.magnitude())).sum())
    }

    /// Σ |c| over the coefficients.
    pub(super) fn sum_of_sizes(&self) -> UBig {
        self.views().map(|coeff| coeff.magnitude()).sum()
    }
}

/// [`IntPoly::new`], with the request for its memory.
///
/// # Errors
/// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
pub fn pack(coeffs: &[IBig]) -> Result<IntPoly> {
    IntPoly::of_slice(coeffs)
}

/// The memory that a polynomial holds.
pub fn held_by(poly: &IntPoly) -> Need {
    IntPoly::need(poly.ends.capacity(), poly.words.capacity())
}

pub(super) fn square(size: &UBig) -> UBig {
    big::mul(size, size)
}

/// At least log2 of the square root, and not negative.
pub(super) fn log2_of_root(square: &UBig) -> f64 {
    f64::from(square.log2_bounds().1.max(0.0)) / 2.0
}

impl PartialEq for IntPoly {
    fn eq(&self, other: &Self) -> bool {
        (self.len(), self.bits) == (other.len(), other.bits) && self.views().eq(other.views())
    }
}

impl Eq for IntPoly {}

impl Hash for IntPoly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        self.views().for_each(|coeff| coeff.hash(state));
    }
}
