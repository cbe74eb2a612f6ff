use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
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
        context.check_printable([a.degree(), b.degree()].into_iter().sum())?;
        context.begin("multiplying");
        Ok(vec![Line::Poly(a.try_mul(&b)?)])
    }
}
