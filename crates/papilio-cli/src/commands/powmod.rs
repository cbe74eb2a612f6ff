use papilio::Modulus;
use papilio_text::read_exponent;

use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// A to the power E modulo the polynomial M
#[derive(clap::Args)]
pub(crate) struct Powmod {
    /// The base
    a: Input,
    /// The exponent, of any size and sign: 65537, -1 or (3^100-1)/2
    e: Input,
    /// The modulus
    m: Input,
}

impl Powmod {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let a = context.poly(&self.a)?;
        let (exponent, m) = (read_exponent(&context.load(&self.e)?)?, context.poly(&self.m)?);
        context.begin("powering");
        let modulus = Modulus::new(&m)?;
        let base = if exponent.is_negative { modulus.inv(&a)? } else { a };
        Ok(vec![Line::Poly(modulus.pow_words(&base, &exponent.words)?)])
    }
}
