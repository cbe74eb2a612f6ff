//! Guessing an operator from terms, by linear algebra.

use papilio_field::{Elem, Field};
use papilio_runtime::internal::{at_once, checkpoint};

use crate::dependency::{dependency_need, first_dependency};
use crate::domain::Domain;
use crate::error::{Error, Result};
use crate::operator::{Equation, Operator, Recurrence};
use crate::sequence::Sequence;
use crate::series::Series;

/// The fewest terms that confirm a guess, and the fewest bits that they hold.
const CONFIRMING_TERMS: usize = 4;
const CONFIRMING_BITS: usize = 32;

/// At least one term in this many is kept to confirm a guess.
const CONFIRMING_SHARE: usize = 8;

/// The most unknowns of one linear system.
const MAX_UNKNOWNS: usize = 1 << 12;

/// The rank of a search without a result: a prime can only make an operator appear.
const NOTHING: usize = usize::MAX;

/// How far guessing looks. The number of terms limits it too: order r and degree d take somewhat
/// more than (r + 1)(d + 2).
///
/// ```
/// let mut limits = papilio::dfinite::GuessLimits::default();
/// limits.max_degree = 60;
/// assert_eq!(limits.max_order, 24);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GuessLimits {
    /// The highest order. The default is 24.
    pub max_order: usize,
    /// The highest degree of a coefficient. The default is 24.
    pub max_degree: usize,
}

impl Default for GuessLimits {
    fn default() -> Self {
        Self { max_order: 24, max_degree: 24 }
    }
}

impl<D: Domain> Sequence<D> {
    /// The sequence with a recurrence of least order, and then least degree, that has these terms.
    ///
    /// The last eighth of the terms, and at least four, are not used to find the recurrence but to
    /// confirm it. It is no proof for the terms that follow. Each order costs O(u³) for
    /// u = (order + 1)(degree + 1) unknowns, and over the rationals that for each prime of a lift.
    ///
    /// # Errors
    /// [`Error::NoGuess`]; [`Error::TooLarge`] past 4,096 unknowns.
    ///
    /// ```
    /// # use papilio::dfinite::{GuessLimits, Rationals, Sequence};
    /// let terms = [1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862].map(Into::into);
    /// let catalan = Sequence::guess(Rationals, &terms, GuessLimits::default())?;
    /// assert_eq!(catalan.recurrence().to_string(), "(n + 2)*a(n + 1) = 2*(2*n + 1)*a(n)");
    /// assert_eq!(catalan.nth(10)?, 16796.into());
    /// # Ok::<(), papilio::dfinite::Error>(())
    /// ```
    pub fn guess(domain: D, terms: &[D::Value], limits: GuessLimits) -> Result<Self> {
        sequence(&guess(Kind::Recurrence, domain, terms, limits)?, terms)
    }
}

impl<D: Domain> Series<D> {
    /// The series with an equation of least order, and then least degree, that has these
    /// coefficients. All else is as for [`Sequence::guess`].
    ///
    /// # Errors
    /// As there.
    ///
    /// ```
    /// # use papilio::dfinite::{GuessLimits, Rationals, Series};
    /// let terms = [1, 2, 6, 20, 70, 252, 924, 3432, 12870, 48620].map(Into::into);
    /// let binomials = Series::guess(Rationals, &terms, GuessLimits::default())?;
    /// assert_eq!(binomials.equation().to_string(), "(4*x - 1)*y' + 2*y = 0");
    /// # Ok::<(), papilio::dfinite::Error>(())
    /// ```
    pub fn guess(domain: D, terms: &[D::Value], limits: GuessLimits) -> Result<Self> {
        series(&guess(Kind::Equation, domain, terms, limits)?, terms)
    }
}

fn sequence<D: Domain>(operator: &Operator<D>, terms: &[D::Value]) -> Result<Sequence<D>> {
    Sequence::new(Recurrence::normalise(operator)?, terms.to_vec())
}

fn series<D: Domain>(operator: &Operator<D>, terms: &[D::Value]) -> Result<Series<D>> {
    Series::new(Equation::normalise(operator)?, terms.to_vec())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Recurrence,
    Equation,
}

impl Kind {
    /// Whether all terms satisfy the operator with these interleaved coefficients.
    fn fits<D: Domain>(
        self,
        domain: D,
        values: &[D::Value],
        order: usize,
        terms: &[D::Value],
    ) -> Result<bool> {
        let outcome =
            Operator::from_interleaved(domain, values, order).and_then(|operator| match self {
                Self::Recurrence => sequence(&operator, terms).map(drop),
                Self::Equation => series(&operator, terms).map(drop),
            });
        match outcome {
            Err(Error::Inconsistent { .. } | Error::ZeroOperator) => Ok(false),
            outcome => outcome.map(|()| true),
        }
    }
}

fn guess<D: Domain>(
    kind: Kind,
    domain: D,
    terms: &[D::Value],
    limits: GuessLimits,
) -> Result<Operator<D>> {
    let image = |field| {
        let Some(terms) = D::residues(terms, field) else { return Ok(None) };
        Search { kind, field, terms: &terms, at_once: at_once(D::IS_RATIONAL, usize::MAX) }
            .run(limits)
            .map(Some)
    };
    let proof = |values: &[_], rank: &[usize]| {
        Ok(rank[0] == NOTHING || kind.fits(domain, values, rank[0], terms)?)
    };
    match domain.lift(&image, &proof)? {
        (_, rank) if rank[0] == NOTHING => Err(Error::NoGuess { terms: terms.len() }),
        (values, rank) => Operator::from_interleaved(domain, &values, rank[0]),
    }
}

/// The linear systems of one field. Row n is relation n of a recurrence, or the coefficient of xⁿ
/// in an equation. The unknowns are the interleaved coefficients, so that low degrees come first.
struct Search<'a> {
    kind: Kind,
    field: Field,
    terms: &'a [Elem],
    /// The searches that a lift runs side by side.
    at_once: usize,
}

impl Search<'_> {
    /// The coefficients with the order and their number, or no coefficients and [`NOTHING`].
    fn run(&self, limits: GuessLimits) -> Result<(Vec<Elem>, Vec<usize>)> {
        let used = self.terms.len().saturating_sub(self.confirming());
        // n^p − n and ∂^p vanish on everything.
        let below_prime = usize::try_from(self.field.modulus() - 1).unwrap_or(usize::MAX);
        let (max_order, max_degree) = match self.kind {
            Kind::Recurrence => (limits.max_order, limits.max_degree.min(below_prime)),
            Kind::Equation => (limits.max_order.min(below_prime), limits.max_degree),
        };
        for order in (0..used.div_ceil(2)).take(max_order.saturating_add(1)) {
            let rows = used - order;
            let unknowns = (order + 1).saturating_mul(max_degree.saturating_add(1)).min(rows + 1);
            if unknowns > MAX_UNKNOWNS {
                return Err(Error::TooLarge { what: "linear system" });
            }
            if let Some(values) = self.solve(order, rows, unknowns)?
                && values.iter().skip(order).step_by(order + 1).any(|value| !value.is_zero())
                && self.kind.fits(self.field, &values, order, self.terms)?
            {
                let rank = vec![order, values.len()];
                return Ok((values, rank));
            }
        }
        Ok((Vec::new(), vec![NOTHING]))
    }

    /// The number of last terms that stay out of the systems. Zeros confirm little, so in a sparse
    /// sequence it grows up to half.
    fn confirming(&self) -> usize {
        let (len, bits) = (self.terms.len(), self.field.modulus().ilog2() as usize);
        let least = CONFIRMING_TERMS.max(CONFIRMING_BITS.div_ceil(bits));
        let from_the_end = self.terms.iter().rev().enumerate();
        let sparse = from_the_end.filter(|(_, term)| !term.is_zero()).nth(CONFIRMING_TERMS - 1);
        let sparse = sparse.map_or(len, |(skipped, _)| skipped + 1).min(len / 2);
        least.max(len / CONFIRMING_SHARE).max(sparse)
    }

    /// The solution of the first `rows` rows with the fewest unknowns.
    ///
    /// A few more rows than unknowns nearly always decide. Others join when a solution fails them.
    fn solve(&self, order: usize, rows: usize, unknowns: usize) -> Result<Option<Vec<Elem>>> {
        let (field, batch) = (self.field, unknowns + CONFIRMING_TERMS);
        let (mut chosen, mut next) = (Vec::new(), 0);
        loop {
            chosen.extend(next..rows.min(next + batch));
            dependency_need(unknowns, chosen.len()).times(self.at_once).request()?;
            let column = |k| {
                checkpoint(16 * chosen.len());
                chosen.iter().map(|&row| self.entry(row, k, order)).collect()
            };
            let Some(values) = first_dependency(field, (0..unknowns).map(column)) else {
                return Ok(None);
            };
            let fails = |&row: &usize| {
                checkpoint(16 * values.len());
                let term = |(k, &value)| field.mul(value, self.entry(row, k, order));
                !values
                    .iter()
                    .enumerate()
                    .map(term)
                    .fold(Elem::ZERO, |a, b| field.add(a, b))
                    .is_zero()
            };
            match (batch..rows).find(fails) {
                Some(row) => next = row,
                None => return Ok(Some(values)),
            }
        }
    }

    fn entry(&self, row: usize, unknown: usize, order: usize) -> Elem {
        let (field, exponent, i) = (self.field, unknown / (order + 1), unknown % (order + 1));
        match (self.kind, row.checked_sub(exponent)) {
            (Kind::Recurrence, _) => {
                field.mul(self.terms[row + i], field.pow(field.elem(row), exponent as u64))
            }
            (Kind::Equation, Some(place)) => (place + 1..=place + i)
                .fold(self.terms[place + i], |product, k| field.mul(product, field.elem(k))),
            (Kind::Equation, None) => Elem::ZERO,
        }
    }
}
