use super::points::number;
use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// Find the Taylor shift F(x + C)
#[derive(clap::Args)]
pub(crate) struct Shift {
    /// The polynomial
    f: Input,
    /// The number to add to the variable
    c: Input,
}

impl Shift {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let f = context.poly(&self.f)?;
        let offset = number(&context.load(&self.c)?, f.field())?;
        context.begin("shifting");
        Ok(vec![Line::Poly(f.try_taylor_shift(offset)?)])
    }
}
