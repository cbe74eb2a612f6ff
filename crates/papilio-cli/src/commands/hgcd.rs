use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// Six lines: the remainders c and d in the middle of Euclid's algorithm, then s, t, u and v with
/// s*A + t*B = c and u*A + v*B = d
#[derive(clap::Args)]
pub(crate) struct Hgcd {
    /// The first polynomial
    a: Input,
    /// The second polynomial
    b: Input,
}

impl Hgcd {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let (a, b) = (context.poly(&self.a)?, context.poly(&self.b)?);
        context.begin("finding the half-gcd");
        let ([[s, t], [u, v]], [c, d]) = a.half_gcd(&b)?;
        Ok([c, d, s, t, u, v].map(Line::Poly).into())
    }
}
