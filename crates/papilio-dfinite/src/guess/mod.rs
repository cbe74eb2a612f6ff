//! Guessing an operator from terms.

mod evidence;
mod limits;
mod search;

use evidence::Evidence;
pub use limits::GuessLimits;
use papilio_runtime::internal::at_once;
use search::{Candidate, Kind, Search};

use crate::domain::Domain;
use crate::error::{Error, Result};
use crate::operator::{Equation, Operator, Recurrence};
use crate::sequence::Sequence;
use crate::series::Series;

impl<D: Domain> Sequence<D> {
    /// The sequence that these terms suggest. Its recurrence is the shortest with constant
    /// coefficients, or if none is confirmed, that of least order and then least degree.
    ///
    /// The last eighth of the terms, and at least four, are not used to find the recurrence. It must
    /// predict them, and may leave a term free only in about the first half of the list. That is no
    /// proof for the terms that follow. Each order costs O(u³) for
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
        let operator = guess(Kind::Recurrence, domain, terms, limits)?;
        Self::new(Recurrence::normalise(&operator)?, terms.to_vec())
    }
}

impl<D: Domain> Series<D> {
    /// The series with an equation of least order, and then least degree, that has these
    /// coefficients. All else is as for [`Sequence::guess`]. Modulo p an equation leaves a term
    /// free every p terms, so a list much longer than p confirms none.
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
        let operator = guess(Kind::Equation, domain, terms, limits)?;
        Self::new(Equation::normalise(&operator)?, terms.to_vec())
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
        let (evidence, at_once) =
            (Evidence::new(field, &terms), at_once(D::IS_RATIONAL, usize::MAX));
        let search = Search { kind, field, terms: &terms, evidence, limits, at_once };
        // A prime can only make an operator appear, so what is tried later ranks higher.
        for (stage, method) in [Search::constant, Search::general].into_iter().enumerate() {
            if let Some(Candidate { values, order }) = method(&search)? {
                let rank = vec![stage, order, values.len()];
                return Ok(Some((values, rank)));
            }
        }
        Ok(Some((Vec::new(), vec![usize::MAX])))
    };
    let proof = |values: &[_], rank: &[usize]| match *rank {
        [_, order, _] => Ok(kind.free_terms(domain, values, order, terms)?.is_some()),
        _ => Ok(true),
    };
    let (values, rank) = domain.lift(&image, &proof)?;
    match rank[..] {
        [_, order, _] => Operator::from_interleaved(domain, &values, order),
        _ => Err(Error::NoGuess { terms: terms.len() }),
    }
}
