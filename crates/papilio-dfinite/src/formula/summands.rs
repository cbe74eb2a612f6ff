//! A formula as a sum of shifted parts.
//!
//! A high power of x makes a fraction long and an equation useless. But as a term or a factor, it
//! only moves the index of a coefficient.

use papilio_crt::Rational;

use super::node::{Node, Step, Terms, last_part, root};

/// A power of x is worth taking out from this exponent on.
const HIGH_DEGREE: u64 = 1 << 12;

/// The most summands, finished or not.
const MAX_SUMMANDS: usize = 1 << 5;

/// factor·x^shift times a part.
pub(super) struct Summand<'a> {
    pub(super) factor: Rational,
    pub(super) shift: u128,
    pub(super) nodes: &'a [Node],
}

/// The summands, if they are few and leave out a high power of x.
pub(super) fn summands(nodes: &[Node]) -> Option<Vec<Summand<'_>>> {
    let is_high = |terms: &Terms| terms.range(HIGH_DEGREE..).next().is_some();
    let (mut done, mut helps) = (Vec::new(), false);
    let mut pending = vec![Summand { factor: 1.into(), shift: 0, nodes }];
    while let Some(Summand { factor, shift, nodes }) = pending.pop() {
        let step = &root(nodes).step;
        let operands = (step.arity() == 2).then(|| {
            let both = &nodes[..nodes.len() - 1];
            both.split_at(both.len() - last_part(both).len())
        });
        let as_factor = |(a, rest): (&[Node], _)| match &root(a).step {
            Step::Polynomial(terms) if terms.len() == 1 || is_high(terms) => {
                Some((terms.clone(), rest))
            }
            _ => None,
        };
        match (step, operands) {
            (Step::Add, Some((a, b))) => {
                pending.extend([a, b].map(|nodes| Summand {
                    factor: factor.clone(),
                    shift,
                    nodes,
                }));
            }
            (Step::Mul, Some((a, b))) => match as_factor((a, b)).or_else(|| as_factor((b, a))) {
                Some((terms, nodes)) => {
                    helps |= is_high(&terms);
                    pending.extend(terms.iter().map(|(&exponent, coeff)| Summand {
                        factor: &factor * coeff,
                        shift: shift + u128::from(exponent),
                        nodes,
                    }));
                }
                None => done.push(Summand { factor, shift, nodes }),
            },
            _ => {
                helps |= matches!(step, Step::Polynomial(terms) if is_high(terms));
                done.push(Summand { factor, shift, nodes });
            }
        }
        if done.len() + pending.len() > MAX_SUMMANDS {
            return None;
        }
    }
    helps.then_some(done)
}
