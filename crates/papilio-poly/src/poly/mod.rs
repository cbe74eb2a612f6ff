//! The polynomial type and its operations in linear time.

mod display;
mod horner;
mod inflation;
mod operators;
mod sum;

pub use horner::{evaluate_at, evaluate_at_each};
pub(crate) use operators::expect_same_field;
use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Field, Integer, Result};
use papilio_runtime::internal::{Need, try_zeroed, zeroed};
pub use sum::{Sign, sum_len, write_rest_of_sum, write_sum};

/// A dense polynomial in one variable over a [`Field`].
///
/// `+`, `-`, `*`, `/` and `%` work on values and references, and the first three reuse the memory of a
/// value. `*` also takes an [`Elem`] or a [`Scalar`](papilio_field::Scalar) on either side, and
/// iterators have a `sum` and a `product`. In a loop, [`mul_into`](Self::mul_into) and its like
/// allocate nothing. Methods cost O(n) or less unless they say otherwise.
///
/// ```
/// use papilio::{Field, Poly};
///
/// let field = Field::new(17)?;
/// let f = Poly::from_ints(field, [1, 2, 3, 17]);
/// assert_eq!(f.degree(), Some(2));
/// assert_eq!(f.leading_coeff(), field.elem(3));
/// assert_eq!((&f * &f - f.derivative()).to_ints(), [16, 15, 10, 12, 9]);
/// assert_eq!(f.shift_left(2)?.shift_right(3).truncate(1), Poly::constant(field, field.elem(2)));
/// assert_eq!(f.reverse(3)?.to_string(), "x^2 + 2*x + 3");
/// assert_eq!(f.monic() * field.elem(3), f);
/// let g: Poly = [&f, &f, &Poly::x(field)].into_iter().product();
/// assert_eq!((&g / &f, &g % &f), (&f * Poly::x(field), Poly::zero(field)));
/// # Ok::<(), papilio::Error>(())
/// ```
///
/// # Panics
/// An operator has no way to return an error. It panics if the fields of its operands differ, a divisor
/// is zero, or there is no memory for a product or a division. [`try_add`](Self::try_add),
/// [`try_sub`](Self::try_sub), [`try_mul`](Self::try_mul), [`try_div`](Self::try_div) and
/// [`try_rem`](Self::try_rem) do not. The `sum` or `product` of nothing has no field: as a `Poly` it
/// panics, and as an `Option<Poly>` it is `None`.
#[derive(PartialEq, Eq, Hash)]
pub struct Poly {
    field: Field,
    /// The last one is not zero.
    coeffs: Vec<Elem>,
}

impl Clone for Poly {
    fn clone(&self) -> Self {
        Self { field: self.field, coeffs: self.coeffs.clone() }
    }

    fn clone_from(&mut self, source: &Self) {
        self.field = source.field;
        self.coeffs.clone_from(&source.coeffs);
    }
}

/// The coefficients without trailing zeros.
#[inline]
pub fn trimmed(coeffs: &[Elem]) -> &[Elem] {
    #[inline(never)]
    fn search(coeffs: &[Elem]) -> usize {
        coeffs.iter().rposition(|coeff| !coeff.is_zero()).map_or(0, |last| last + 1)
    }
    // Most lists have none, and a loop here would cost every short call its set-up.
    if let [rest @ .., Elem::ZERO] = coeffs { &coeffs[..search(rest)] } else { coeffs }
}

/// Frees what a list has beyond its length, unless that is too little to be worth the call.
#[inline]
pub(crate) fn shrink(coeffs: &mut Vec<Elem>) {
    const LEAST_SPARE: usize = 256;
    if coeffs.capacity() - coeffs.len() >= LEAST_SPARE {
        coeffs.shrink_to_fit();
    }
}

impl Poly {
    /// The polynomial with these coefficients, from the constant term up.
    #[inline]
    pub fn new(field: Field, mut coeffs: Vec<Elem>) -> Self {
        coeffs.truncate(trimmed(&coeffs).len());
        Self { field, coeffs }
    }

    /// The polynomial with the residues of these integers as coefficients, from the constant term up.
    pub fn from_ints(field: Field, coeffs: impl IntoIterator<Item: Integer>) -> Self {
        Self::new(field, field.elems(coeffs))
    }

    /// 0.
    pub fn zero(field: Field) -> Self {
        Self::new(field, Vec::new())
    }

    /// 1.
    pub fn one(field: Field) -> Self {
        Self::constant(field, field.one())
    }

    /// The polynomial x.
    pub fn x(field: Field) -> Self {
        Self::new(field, vec![Elem::ZERO, field.one()])
    }

    /// The constant `c`.
    pub fn constant(field: Field, c: Elem) -> Self {
        Self::new(field, vec![c])
    }

    /// The field of the coefficients.
    #[inline]
    pub fn field(&self) -> Field {
        self.field
    }

    /// The coefficients from the constant term up, without trailing zeros.
    #[inline]
    pub fn coeffs(&self) -> &[Elem] {
        &self.coeffs
    }

    /// The [`coeffs`](Self::coeffs), without a copy.
    #[inline]
    pub fn into_coeffs(self) -> Vec<Elem> {
        self.coeffs
    }

    /// The [`coeffs`](Self::coeffs) as integers in [0, p).
    pub fn to_ints(&self) -> Vec<u64> {
        self.field.values(&self.coeffs)
    }

    /// The coefficient of x^`exponent`: zero above the degree.
    #[inline]
    pub fn coeff(&self, exponent: usize) -> Elem {
        self.coeffs.get(exponent).copied().unwrap_or_default()
    }

    /// Replaces the coefficient of x^`exponent`. Setting one after another from the lowest costs O(1)
    /// each on average.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`], which changes nothing.
    ///
    /// ```
    /// # let field = papilio::Field::new(101)?;
    /// let mut f = papilio::Poly::x(field);
    /// f.set_coeff(5, field.elem(3))?;
    /// assert_eq!(f.to_string(), "3*x^5 + x");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn set_coeff(&mut self, exponent: usize, c: Elem) -> Result<()> {
        if exponent >= self.len() && !c.is_zero() {
            let len = exponent.saturating_add(1);
            let refused = |_| Error::OutOfMemory { words: len as u64 };
            self.coeffs.try_reserve(len - self.len()).map_err(refused)?;
            self.coeffs.resize(len, Elem::ZERO);
        }
        if let Some(place) = self.coeffs.get_mut(exponent) {
            *place = c;
            self.coeffs.truncate(trimmed(&self.coeffs).len());
        }
        Ok(())
    }

    /// The highest coefficient: zero only for the zero polynomial.
    #[inline]
    pub fn leading_coeff(&self) -> Elem {
        self.coeffs.last().copied().unwrap_or_default()
    }

    /// The number of [`coeffs`](Self::coeffs): the degree plus one, or 0 for the zero polynomial.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "that is `is_zero`")]
    pub fn len(&self) -> usize {
        self.coeffs.len()
    }

    /// The degree, which the zero polynomial does not have.
    #[inline]
    pub fn degree(&self) -> Option<usize> {
        self.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.coeffs.is_empty()
    }

    /// The need of [`overwrite`](Self::overwrite).
    #[inline]
    pub(crate) fn growth_need(&self, len: usize) -> Need {
        Need::words(len).when(len > self.coeffs.capacity())
    }

    /// Takes the `len` coefficients that `write` fills in. If that is cancelled, this becomes zero.
    #[inline]
    pub(crate) fn overwrite(&mut self, field: Field, len: usize, write: impl FnOnce(&mut [Elem])) {
        let mut coeffs = std::mem::take(&mut self.coeffs);
        if len > coeffs.capacity() {
            drop(coeffs);
            coeffs = zeroed(len);
        } else {
            coeffs.resize(len, Elem::ZERO);
        }
        write(&mut coeffs);
        *self = Self::new(field, coeffs);
    }

    /// The multiple by a constant.
    #[must_use]
    pub fn scale(&self, factor: Elem) -> Self {
        Self::scaled(self.field, self.coeffs.clone(), factor)
    }

    /// The polynomial with these coefficients, times `factor`.
    pub(crate) fn scaled(field: Field, mut coeffs: Vec<Elem>, factor: Elem) -> Self {
        kernels::scale(field, &mut coeffs, factor);
        Self::new(field, coeffs)
    }

    /// A copy of the coefficients, with the request for it.
    pub(crate) fn copy_of_coeffs(&self) -> Result<Vec<Elem>> {
        Need::words(self.len()).request().map(|()| self.coeffs.clone())
    }

    /// The multiple with leading coefficient 1. Zero stays zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        self.scale(self.field.inv(self.leading_coeff()).unwrap_or_default())
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        let (field, one) = (self.field, self.field.one());
        let exponents = std::iter::successors(Some(one), |&k| Some(field.add(k, one)));
        let mut coeffs = Vec::with_capacity(self.len().saturating_sub(1));
        coeffs.extend(exponents.take(self.len().saturating_sub(1)));
        kernels::mul(field, &mut coeffs, self.coeffs.get(1..).unwrap_or_default());
        Self::new(field, coeffs)
    }

    /// The remainder modulo x^`len`.
    #[must_use]
    pub fn truncate(&self, len: usize) -> Self {
        Self::new(self.field, self.coeffs[..len.min(self.len())].to_vec())
    }

    /// The quotient by x^`count`.
    #[must_use]
    pub fn shift_right(&self, count: usize) -> Self {
        Self::new(self.field, self.coeffs[count.min(self.len())..].to_vec())
    }

    /// The product with x^`count`.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn shift_left(&self, count: usize) -> Result<Self> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        let mut coeffs = try_zeroed(count.saturating_add(self.len()))?;
        coeffs[count..].copy_from_slice(&self.coeffs);
        Ok(Self::new(self.field, coeffs))
    }

    /// The polynomial with the first `len` coefficients in reverse order.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn reverse(&self, len: usize) -> Result<Self> {
        let kept = &self.coeffs[..len.min(self.len())];
        let zeros = kept.iter().take_while(|c| c.is_zero()).count();
        let mut coeffs: Vec<Elem> = try_zeroed(if zeros == kept.len() { 0 } else { len - zeros })?;
        coeffs.iter_mut().rev().zip(&kept[zeros..]).for_each(|(place, &c)| *place = c);
        Ok(Self::new(self.field, coeffs))
    }

    /// The value at a point. For many points use [`evaluate_many`](Self::evaluate_many).
    ///
    /// ```
    /// # let field = papilio::Field::new(101)?;
    /// let f = papilio::Poly::from_ints(field, [1, 2, 3]);
    /// assert_eq!(f.evaluate(field.elem(2)), field.elem(17));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn evaluate(&self, point: Elem) -> Elem {
        evaluate_at(self.field, &self.coeffs, point)
    }
}
