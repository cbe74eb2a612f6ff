//! The terms of a polynomial, and its values.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::{Growing, Need, check_len};

use super::monomials::Monomials;
use crate::power_sums::power_sums;

/// Each term and each point has a word for each variable, so that work grows with their square.
const MAX_VARIABLES: u64 = 1 << 20;

pub(crate) fn check_variables(variables: usize) -> Result<()> {
    if variables as u64 <= MAX_VARIABLES {
        return Ok(());
    }
    Err(papilio_field::Error::TooLarge { what: "number of variables", limit: MAX_VARIABLES })
}

/// A polynomial in n variables over a prime field: T terms with 64-bit exponents, in descending
/// lexicographic order, none of them zero.
///
/// `+`, `-` and `*` work on references, and panic where [`try_add`](Self::try_add) and its kin
/// return an error.
///
/// ```
/// use papilio::Field;
/// use papilio::sparse::SparsePoly;
///
/// let field = Field::new(101)?;
/// let f = SparsePoly::from_terms(field, 2, [(field.elem(3), [0, 1]), (field.one(), [1 << 40, 0])])?;
/// assert_eq!((&f * &f).to_string(), "x1^2199023255552 + 6*x1^1099511627776*x2 + 9*x2^2");
/// assert_eq!(f.degrees(), [1 << 40, 1]);
/// assert_eq!(f.coeff(&[0, 1]), field.elem(3));
/// assert_eq!(f.evaluate(&field.elems([1, 2]))?, field.elem(7));
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SparsePoly {
    pub(super) field: Field,
    pub(crate) monomials: Monomials,
    pub(super) coeffs: Vec<Elem>,
}

impl SparsePoly {
    /// The polynomial without terms.
    ///
    /// # Errors
    /// [`TooLarge`](papilio_field::Error::TooLarge) past 2^20 variables.
    pub fn zero(field: Field, variables: usize) -> Result<Self> {
        check_variables(variables).map(|()| Self::empty(field, variables))
    }

    /// [`zero`](Self::zero), for a number of variables that has been checked.
    pub(crate) fn empty(field: Field, variables: usize) -> Self {
        Self { field, monomials: Monomials::new(variables), coeffs: Vec::new() }
    }

    /// The memory of `len` terms.
    pub(super) fn need(variables: usize, len: usize) -> Need {
        Monomials::need(variables, len) + Need::words(len)
    }

    /// The polynomial of degree 0 with this value.
    ///
    /// # Errors
    /// As [`zero`](Self::zero).
    pub fn constant(field: Field, variables: usize, value: Elem) -> Result<Self> {
        check_variables(variables)?;
        Self::new(field, &Monomials::ones(variables, 1)?, &[value])
    }

    /// The sum of terms in any order, each a coefficient and its exponents, in O(n·T log T).
    ///
    /// # Errors
    /// A length mismatch unless each term has an exponent for each variable; a lack of memory; that
    /// of [`zero`](Self::zero).
    pub fn from_terms<E: AsRef<[u64]>>(
        field: Field,
        variables: usize,
        terms: impl IntoIterator<Item = (Elem, E)>,
    ) -> Result<Self> {
        check_variables(variables)?;
        let (mut monomials, mut coeffs) = (Monomials::new(variables), Vec::new());

        for (coeff, exponents) in terms {
            check_len(variables, exponents.as_ref().len())?;
            monomials.reserve()?;
            Growing::default().reserve(&mut coeffs, 1)?;
            monomials.push(exponents.as_ref());
            coeffs.push(coeff);
        }
        Self::new(field, &monomials, &coeffs)
    }

    /// The sum of terms in any order.
    pub(crate) fn new(field: Field, monomials: &Monomials, coeffs: &[Elem]) -> Result<Self> {
        let len = monomials.len();
        Self::new_need(monomials.variables(), len).request()?;
        let (mut kept, mut sums) = (Vec::with_capacity(len), Vec::with_capacity(len));
        for equal in monomials.order().chunk_by(|&a, &b| monomials.get(a) == monomials.get(b)) {
            let sum = equal.iter().fold(Elem::ZERO, |sum, &index| field.add(sum, coeffs[index]));
            if !sum.is_zero() {
                kept.push(equal[0]);
                sums.push(sum);
            }
        }
        sums.shrink_to_fit();
        Ok(Self { field, monomials: monomials.select(&kept), coeffs: sums })
    }

    /// The need of [`new`](Self::new) for `len` terms.
    pub(crate) fn new_need(variables: usize, len: usize) -> Need {
        Monomials::sorting_need(variables, len) + Need::of::<(usize, Elem)>(len)
    }

    /// The field.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.monomials.variables()
    }

    /// The number of terms.
    #[expect(clippy::len_without_is_empty, reason = "it is called `is_zero`")]
    pub fn len(&self) -> usize {
        self.coeffs.len()
    }

    /// Whether there is no term.
    pub fn is_zero(&self) -> bool {
        self.coeffs.is_empty()
    }

    /// The coefficient and the exponents of each term.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (Elem, &[u64])> + Clone {
        self.coeffs.iter().copied().zip(self.monomials.iter())
    }

    /// The exponents of each term.
    pub fn support(&self) -> impl ExactSizeIterator<Item = &[u64]> + Clone {
        self.monomials.iter()
    }

    /// The coefficient of each term.
    pub fn coeffs(&self) -> &[Elem] {
        &self.coeffs
    }

    /// The coefficient of a monomial, in O(n log T). It is zero if there is no such term.
    pub fn coeff(&self, exponents: &[u64]) -> Elem {
        self.monomials.search(exponents).map_or(Elem::ZERO, |index| self.coeffs[index])
    }

    /// The highest exponent of each variable, or 0 where it has none, in O(n·T).
    pub fn degrees(&self) -> Vec<u64> {
        self.monomials.degrees()
    }

    /// The highest sum of the exponents of a term, in O(n·T). The zero polynomial has none.
    pub fn total_degree(&self) -> Option<u128> {
        self.monomials.total_degree()
    }

    /// The value at a point, in O(n·T log D) for a degree D.
    ///
    /// # Errors
    /// A length mismatch unless the point has a coordinate for each variable; a lack of memory.
    pub fn evaluate(&self, point: &[Elem]) -> Result<Elem> {
        check_len(self.variables(), point.len())?;
        Ok(kernels::dot(self.field, &self.coeffs, &self.monomials.values(self.field, point)?))
    }

    /// The values at the points with coordinates `start`\[k\]·`ratio`\[k\]^i for i below `count`:
    /// the cost of two values, and O((T + count) log² min(T, count)) more.
    ///
    /// # Errors
    /// A length mismatch unless both have a coordinate for each variable; a lack of memory.
    ///
    /// ```
    /// # use papilio::Field;
    /// # use papilio::sparse::SparsePoly;
    /// let field = Field::new(101)?;
    /// let f = SparsePoly::from_terms(field, 2, [(field.one(), [1, 0]), (field.one(), [0, 2])])?;
    /// let values = f.evaluate_geometric(&field.elems([1, 1]), &field.elems([2, 3]), 3)?;
    /// assert_eq!(field.values(&values), [2, 11, 85]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn evaluate_geometric(
        &self,
        start: &[Elem],
        ratio: &[Elem],
        count: usize,
    ) -> Result<Vec<Elem>> {
        check_len(self.variables(), start.len())?;
        check_len(self.variables(), ratio.len())?;
        let nodes = self.monomials.values(self.field, ratio)?;
        power_sums(self.field, &nodes, &self.term_values(start)?, count)
    }

    /// The value of each term at a point.
    pub(crate) fn term_values(&self, point: &[Elem]) -> Result<Vec<Elem>> {
        let mut values = self.monomials.values(self.field, point)?;
        kernels::mul(self.field, &mut values, &self.coeffs);
        Ok(values)
    }
}
