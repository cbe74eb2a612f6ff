use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// Divide A by B: the quotient on one line, the remainder on the next
#[derive(clap::Args)]
pub(crate) struct Divrem {
    /// The dividend
    a: Input,
    /// The divisor
    b: Input,
}

impl Divrem {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        if context.prime.is_none() {
            return super::exact::divrem(context, &self.a, &self.b);
        }
        let (a, b) = (context.poly(&self.a)?, context.poly(&self.b)?);
        context.begin("dividing");
        let (quotient, remainder) = a.div_rem(&b)?;
        Ok(vec![Line::Poly(quotient), Line::Poly(remainder)])
    }
}
