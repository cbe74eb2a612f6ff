//! The minimal polynomial of an algebraic part, guessed from its terms and proven by a count.
//!
//! The part f lies in a function field of some degree n over Q(x). Its height h is the number of its
//! poles there, over n. Heights add up in sums and products, and a power multiplies them. If P has
//! degrees d in x and e in y, then P(x, f) has at most n·(d + e·h) poles, and unless it is zero, as
//! many zeros. So that many terms decide whether it is. Unlike arithmetic in a tower of roots, this
//! needs no test whether one root can be written in the others.

use std::convert::Infallible;

use papilio_crt::{RatPoly, Rational};
use papilio_field::{Elem, Field};
use papilio_runtime::internal::at_once;

use super::expansion::Expansion;
use super::fault::Fault;
use super::node::{Node, Step, fold, root};
use crate::closure::Extension;
use crate::dependency::{dependency_need, first_dependency};
use crate::domain::{Domain, Rationals};
use crate::error::{Error, Result};
use crate::operator::Operator;
use crate::truncated::Truncated;

/// The highest degree of the function field.
const MAX_DEGREE: u64 = 32;

/// The most terms that the search takes. It has fewer unknowns.
const MAX_TERMS: usize = 1 << 12;

const TOO_LARGE: Error = Error::TooLarge { what: "degree of the algebraic function" };

/// Upper bounds on n and h. The true degree divides its bound, since real roots alone are adjoined.
pub(super) struct Bounds {
    pub(super) degree: usize,
    height: Rational,
}

impl Bounds {
    pub(super) fn new(nodes: &[Node]) -> Result<Self> {
        let (mut roots, mut degree) = (Vec::<(&[Node], u64)>::new(), 1u64);
        let Ok(height) = fold(nodes, |part, heights: Vec<Rational>| {
            Ok::<_, Infallible>(match &root(part).step {
                Step::Polynomial(terms) => terms.keys().next_back().copied().unwrap_or(0).into(),
                Step::Power(exponent) => {
                    let radicand = &part[..part.len() - 1];
                    let is_same = |&(other, known): &(&[Node], u64)| {
                        let steps = other.iter().map(|node| &node.step);
                        known.is_multiple_of(exponent.degree)
                            && steps.eq(radicand.iter().map(|node| &node.step))
                    };
                    let is_new = exponent.degree > 1 && root(part).has_variable;
                    if is_new && degree <= MAX_DEGREE && !roots.iter().any(is_same) {
                        roots.push((radicand, exponent.degree));
                        degree = degree.saturating_mul(exponent.degree);
                    }
                    &heights[0] * &exponent.magnitude()
                }
                _ => heights.into_iter().sum(),
            })
        });
        if degree > MAX_DEGREE || height > MAX_TERMS.into() {
            return Err(TOO_LARGE);
        }
        Ok(Self { degree: degree as usize, height })
    }

    /// ⌊factor·h⌋. It bounds the degree in x of a minimal polynomial of that degree in y.
    pub(super) fn height_times(&self, factor: usize) -> usize {
        let floor = self.height.numerator() * factor / self.height.denominator();
        floor.try_into().unwrap_or(usize::MAX)
    }
}

/// The field that a power series generates.
pub(super) fn extension(series: &mut Expansion<'_>, bounds: &Bounds) -> Result<Extension, Fault> {
    let n = bounds.degree;
    for degree in (1..=n).filter(|&degree| n.is_multiple_of(degree)) {
        let len = bounds.height_times(degree) + 1;
        let count = n * (len - 1) + bounds.height_times(n * degree) + 1;
        if count > MAX_TERMS {
            break;
        } else if let Some(found) = relation(&series.exact(count)?, degree, len)? {
            return Ok(found);
        }
    }
    Err(TOO_LARGE.into())
}

/// The polynomial of this degree in y, and of least degree below `len` in x, that vanishes at the
/// series as far as its terms go.
fn relation(terms: &[Rational], degree: usize, len: usize) -> Result<Option<Extension>> {
    let (count, unknowns) = (terms.len(), (degree + 1) * len);
    let image = |field: Field| {
        let Some(f) = Rationals::residues(terms, field) else { return Ok(None) };
        dependency_need(unknowns, count).times(at_once(true, usize::MAX)).request()?;
        let mut powers = vec![field.convolve(&[field.one()], &[field.one()], count)?];
        for i in 0..degree {
            powers.push(field.convolve(&powers[i], &f, count)?);
        }
        let column = |k: usize| {
            let shift = count.min(k / (degree + 1));
            [&vec![Elem::ZERO; shift], &powers[k % (degree + 1)][..count - shift]].concat()
        };
        // A prime can only make a relation appear, or lower its degree.
        let found = first_dependency(field, (0..unknowns).map(column));
        let rank = vec![found.as_ref().map_or(usize::MAX, Vec::len)];
        Ok(Some((found.unwrap_or_default(), rank)))
    };
    let coeffs = |values: &[_]| Operator::from_interleaved(Rationals, values, degree);
    let proof = |values: &[Rational], _: &[usize]| {
        if values.is_empty() {
            return Ok(true);
        }
        let f = RatPoly::from_coeffs(Rationals, terms.to_vec())?;
        let step = |high: RatPoly, coeff| high.times(&f, count)?.plus(&RatPoly::from(coeff));
        Ok(coeffs(values)?.coeffs.into_iter().rev().try_fold(RatPoly::default(), step)?.is_zero())
    };
    let (values, _) = Rationals.lift(&image, &proof)?;
    (!values.is_empty()).then(|| Ok(Extension(coeffs(&values)?.coeffs))).transpose()
}
