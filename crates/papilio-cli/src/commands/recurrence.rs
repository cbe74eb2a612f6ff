use papilio::dfinite::{ConstantRecurrence, Rationals};
use papilio::{IBig, UBig};
use papilio_text::{Exponent, read_exponent};

use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::domain::Numbers;
use crate::failure::{Failure, Result};
use crate::input::Input;

/// Recurrences a(i) = c1*a(i-1) + ... + cd*a(i-d) with constant coefficients
#[derive(clap::Args)]
pub(crate) struct Recurrence {
    #[command(subcommand)]
    task: Task,
}

#[derive(clap::Subcommand)]
enum Task {
    /// The term a(N)
    Nth {
        /// c1 ... cd
        coeffs: Input,
        /// a(0) ... a(d-1), or rows `n a(n)` from any index
        initial: Input,
        /// The index, of any size: 100 or 10^30
        n: Input,
    },
    /// c1 ... cd of the shortest recurrence that gives the terms
    Guess {
        /// a(0), a(1) and so on; 2d of them make the answer unique
        terms: Input,
    },
}

impl Recurrence {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        Ok(vec![match context.prime {
            Some(field) => self.task.run(context, field)?,
            None => self.task.run(context, Rationals)?,
        }])
    }
}

impl Task {
    fn run<D: Numbers>(self, context: &mut Context, domain: D) -> Result<Line> {
        match self {
            Self::Nth { coeffs, initial, n } => {
                let coeffs = D::read(context, &coeffs)?;
                let (start, initial) = D::read_terms(context, &initial)?;
                let index = place(signed(&context.numbers_with(&n, read_exponent)?), start)?;
                let (order, given) = (coeffs.len(), initial.len());
                context.begin("halving the index");
                let recurrence =
                    ConstantRecurrence::new(domain, coeffs, initial).map_err(|_| {
                        Failure::input(format!(
                            "each coefficient needs one initial term, but the coefficients number \
                         {order} and the terms {given}"
                        ))
                    })?;
                Ok(Line::Number(domain.number(recurrence.nth(index)?)))
            }
            Self::Guess { terms } => {
                let (_, terms) = D::read_terms(context, &terms)?;
                context.begin("searching");
                Ok(domain.list(ConstantRecurrence::shortest(domain, &terms)?.coeffs().to_vec()))
            }
        }
    }
}

pub(super) fn signed(index: &Exponent) -> IBig {
    IBig::from_parts(index.is_negative.into(), UBig::from_words(&index.words))
}

/// The place of a term in a list whose first has the index `start`.
pub(super) fn place(index: IBig, start: i64) -> Result<UBig> {
    let fault = if start == 0 { "negative" } else { "too small" };
    let place = UBig::try_from(index - start);
    place.map_err(|_| Failure::input(format!("N is {fault}: the terms start at index {start}")))
}
