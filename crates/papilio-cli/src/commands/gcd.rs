use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// The greatest common divisor of two polynomials: monic, or over the integers with its content
#[derive(clap::Args)]
pub(crate) struct Gcd {
    /// The first polynomial
    a: Input,
    /// The second polynomial
    b: Input,
}

impl Gcd {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        if context.prime.is_none() {
            return super::exact::gcd(context, &self.a, &self.b);
        }
        let (a, b) = (context.poly(&self.a)?, context.poly(&self.b)?);
        context.begin("finding the gcd");
        Ok(vec![Line::Poly(a.gcd(&b)?)])
    }
}
