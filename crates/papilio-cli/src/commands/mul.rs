use papilio_text::{Format, MAX_DEGREE};

use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::Input;

/// Multiply two polynomials
#[derive(clap::Args)]
pub(crate) struct Mul {
    /// The first factor
    a: Input,
    /// The second factor
    b: Input,
}

impl Mul {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        if context.prime.is_none() {
            return super::exact::mul(context, &self.a, &self.b);
        }
        let (a, b) = (context.poly(&self.a)?, context.poly(&self.b)?);
        let degree = a.degree().zip(b.degree()).map_or(0, |(a, b)| a + b);
        check_printable(context, degree)?;
        context.begin("multiplying", degree)?;
        Ok(vec![Line::Poly(a.try_mul(&b)?)])
    }
}

/// Refuses a product that would be printed as an expression that cannot be read back.
pub(super) fn check_printable(context: &Context, degree: usize) -> Result<()> {
    if degree as u64 > MAX_DEGREE && context.format() == Format::Expr {
        return Err(Failure::input(format!(
            "the product has degree {degree}, and the limit for an expression is {MAX_DEGREE}; \
             add --to list"
        )));
    }
    Ok(())
}
