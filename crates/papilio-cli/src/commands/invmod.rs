use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// The inverse of A modulo the polynomial M
#[derive(clap::Args)]
pub(crate) struct Invmod {
    /// The polynomial to invert
    a: Input,
    /// The modulus
    m: Input,
}

impl Invmod {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let (a, m) = (context.poly(&self.a)?, context.poly(&self.m)?);
        context.begin("inverting");
        Ok(vec![Line::Poly(a.inv_mod(&m)?)])
    }
}
