use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// Three lines: the monic gcd g, and the s and t of least degree with s*A + t*B = g
#[derive(clap::Args)]
pub(crate) struct Xgcd {
    /// The first polynomial
    a: Input,
    /// The second polynomial
    b: Input,
}

impl Xgcd {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let (a, b) = (context.poly(&self.a)?, context.poly(&self.b)?);
        context.begin("finding the gcd");
        let (gcd, s, t) = a.xgcd(&b)?;
        Ok([gcd, s, t].map(Line::Poly).into())
    }
}
