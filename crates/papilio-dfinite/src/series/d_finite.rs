//! An equation with its free coefficients, and the way to a sequence and back.

use papilio_field::Field;

use crate::closure::Space;
use crate::domain::lists::{shifted, small_poly};
use crate::domain::{Domain, Rationals};
use crate::error::{Error, Result};
use crate::operator::{Equation, Operator, Recurrence};
use crate::sequence::{Before, Sequence, Solution, residues};

/// An operation works out the free terms of its result below this index.
const MAX_PINNED: usize = 1 << 12;

/// A D-finite power series: an [`Equation`], and the coefficients that it leaves free.
///
/// Sums, products and the other operations find the equation of least order that follows from those
/// of the operands. Over the rationals it is lifted from prime fields, and proven. They also work
/// out its free coefficients below index 4,096, as far as the operands determine them. Modulo p a
/// free index comes back every p terms, so few series are determined past x^p.
///
/// ```
/// use papilio::dfinite::{Elementary, Rationals, Series};
///
/// let square = Series::elementary(Rationals, Elementary::Asin)?.pow(2)?;
/// assert_eq!(square.equation().to_string(), "(x^2 - 1)*y''' + 3*x*y'' + y' = 0");
/// assert_eq!(square.initial_terms(), [0.into(), 0.into(), 1.into()]);
/// assert_eq!(square.terms(7)?[6].to_string(), "8/45");
///
/// let coefficients = square.to_sequence()?;
/// assert_eq!(
///     coefficients.recurrence().to_string(),
///     "(n + 2)*(n + 3)*a(n + 3) = (n + 1)^2*a(n + 1)",
/// );
/// # Ok::<(), papilio::dfinite::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Series<D: Domain> {
    pub(super) equation: Equation<D>,
    pub(super) solution: Solution<D>,
    /// The space that the equation came from, if it is no larger. Its rules have far lower degrees,
    /// because they lack the equation's apparent singularities.
    pub(super) origin: Option<Space<D>>,
}

impl<D: Domain> Eq for Series<D> {}

impl<D: Domain> PartialEq for Series<D> {
    fn eq(&self, other: &Self) -> bool {
        self.equation == other.equation && self.solution == other.solution
    }
}

impl<D: Domain> Series<D> {
    /// The solution that starts with these coefficients, which are checked in linear time. A free
    /// one may be missing for as long as it is not needed.
    ///
    /// # Errors
    /// [`Error::Inconsistent`], and that of [`Equation::to_recurrence`].
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// # use papilio::dfinite::{Equation, Rationals, Series};
    /// let airy = Equation::new(Rationals, [vec![0, -1], vec![], vec![1]].map(IntPoly::new))?;
    /// assert_eq!(Series::new(airy, vec![1.into(), 0.into()])?.terms(7)?[6].to_string(), "1/180");
    /// # Ok::<(), papilio::dfinite::Error>(())
    /// ```
    pub fn new(equation: Equation<D>, initial: Vec<D::Value>) -> Result<Self> {
        let solution = Solution::new(&equation.on_coefficients()?, Before::Zeros)?;
        Ok(Self { equation, solution: solution.starting_with(initial)?, origin: None })
    }

    /// The solution whose first coefficients `terms` can give, up to `known` of them.
    pub(super) fn pinned(
        equation: Equation<D>,
        known: usize,
        terms: impl FnOnce(usize) -> Result<Vec<D::Value>>,
    ) -> Result<Self> {
        let solution = Solution::new(&equation.on_coefficients()?, Before::Zeros)?;
        let len = solution.needed(known.min(MAX_PINNED));
        let mut initial = if len == 0 { Vec::new() } else { terms(len)? };
        initial.resize(len, D::Value::default());
        Ok(Self { equation, solution: solution.starting_with(initial)?, origin: None })
    }

    /// As [`pinned`](Self::pinned), for the function of a space.
    pub(crate) fn spanned(
        space: Space<D>,
        known: usize,
        terms: impl FnOnce(usize) -> Result<Vec<D::Value>>,
    ) -> Result<Self> {
        let series = Self::pinned(space.equation()?, known, terms)?;
        Ok(Self { origin: (space.dimension == series.equation.order()).then_some(space), ..series })
    }

    pub(super) fn domain(&self) -> D {
        self.equation.0.domain
    }

    /// The equation.
    pub fn equation(&self) -> &Equation<D> {
        &self.equation
    }

    /// The first coefficients, up to the last free one that is known.
    pub fn initial_terms(&self) -> &[D::Value] {
        self.solution.initial()
    }

    /// The first `count` coefficients, in linear time for a fixed equation.
    ///
    /// # Errors
    /// [`Error::Undetermined`]; there is no memory for them.
    pub fn terms(&self, count: usize) -> Result<Vec<D::Value>> {
        self.solution.terms(count)
    }

    /// The coefficients as a sequence, which also gives single far terms.
    ///
    /// Over the rationals the recurrence has no common factor: it starts late enough to do without.
    ///
    /// # Errors
    /// There is no memory for the work.
    pub fn to_sequence(&self) -> Result<Sequence<D>> {
        let operator = self.equation.on_coefficients()?;
        let recurrence = match self.without_content(&operator)? {
            Some(recurrence) => recurrence,
            None => Recurrence::normalise(&operator)?,
        };
        let limit = self.initial_terms().len().max(recurrence.order()).min(self.solution.known());
        Sequence::new(recurrence, self.terms(limit)?)
    }

    /// The recurrence over its common factor, from the last n on at which that makes it false.
    fn without_content(&self, operator: &Operator<D>) -> Result<Option<Recurrence<D>>> {
        let (domain, content) = (self.domain(), operator.content()?);
        let (zeros, initial) = (D::zeros(&content, 0)?, self.initial_terms());
        // Such an n makes a free term, which must be at hand.
        let ends = || zeros.roots.iter().map(|n| n.saturating_add(operator.order() as u64));
        if !D::IS_RATIONAL || ends().any(|end| end >= initial.len() as u64) {
            return Ok(None);
        }
        let reduced = operator.cancel(&content)?;
        let relations = Solution::new(&reduced, Before::Nothing)?;
        let fails = |&end: &u64| !D::is_zero(&relations.residual(&initial[..=end as usize], end));
        let delay = ends().rfind(fails).map_or(0, |end| end as usize + 1 - operator.order());
        let lists = reduced.coeffs.iter().map(|coeff| shifted(domain, coeff, delay as i128));
        let coeffs = std::iter::repeat_n(small_poly(domain, &[]), delay);
        Recurrence::new(domain, coeffs.chain(domain.polys(lists.collect())?)).map(Some)
    }
}

impl<D: Domain> Sequence<D> {
    /// The generating series Σ a(n)·xⁿ. For degree d, its equation has order d or d + 1 at most.
    ///
    /// # Errors
    /// [`Error::Undetermined`] if one of the first r terms is missing.
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// # use papilio::dfinite::{Rationals, Recurrence, Sequence};
    /// let doubling = Recurrence::new(Rationals, [[-2], [1]].map(IntPoly::new))?;
    /// let series = Sequence::new(doubling, vec![1.into()])?.to_series()?;
    /// assert_eq!(series.equation().to_string(), "(2*x - 1)*y' + 2*y = 0");
    /// # Ok::<(), papilio::dfinite::Error>(())
    /// ```
    pub fn to_series(&self) -> Result<Series<D>> {
        Series::pinned(self.generating_equation()?, self.solution.known(), |len| self.terms(len))
    }

    pub(crate) fn generating_equation(&self) -> Result<Equation<D>> {
        let first = self.terms(self.recurrence().order())?;
        let remainder = (0..first.len()).map(|k| self.solution.residual(&first[..=k], k as u64));
        self.recurrence().equation_with(remainder.collect())
    }
}

impl Series<Rationals> {
    /// The equation and the initial terms modulo a prime. For coefficients alone,
    /// [`Sequence::terms_mod`] gets further.
    ///
    /// # Errors
    /// [`Error::Denominator`], [`Error::LeadingCoefficient`].
    ///
    /// ```
    /// # use papilio::dfinite::{Elementary, Rationals, Series};
    /// let field = papilio::Field::new(101)?;
    /// let sine = Series::elementary(Rationals, Elementary::Sin)?;
    /// assert_eq!(sine.reduce(field)?, Series::elementary(field, Elementary::Sin)?);
    /// # Ok::<(), papilio::dfinite::Error>(())
    /// ```
    pub fn reduce(&self, field: Field) -> Result<Series<Field>> {
        let initial = residues(self.initial_terms(), field)?;
        if self.equation.on_coefficients()?.leading().reduce(field).is_zero() {
            return Err(Error::LeadingCoefficient { prime: field.modulus() });
        }
        Series::new(Equation::new(field, self.equation.0.image(field))?, initial)
    }
}
