use papilio::dfinite::{ConstantRecurrence, Rationals};

use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::domain::{Numbers, read_index};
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
        /// a(0) ... a(d-1)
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
                let (coeffs, initial) = (D::read(context, &coeffs)?, D::read(context, &initial)?);
                let (index, order, given) = (read_index(context, &n)?, coeffs.len(), initial.len());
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
                let terms = D::read(context, &terms)?;
                context.begin("searching");
                Ok(domain.list(ConstantRecurrence::shortest(domain, &terms)?.coeffs().to_vec()))
            }
        }
    }
}
