use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// The resultant of two polynomials
#[derive(clap::Args)]
pub(crate) struct Resultant {
    /// The first polynomial
    a: Input,
    /// The second polynomial
    b: Input,
}

impl Resultant {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        if context.prime.is_none() {
            return super::exact::resultant(context, &self.a, &self.b);
        }
        let (a, b) = (context.poly(&self.a)?, context.poly(&self.b)?);
        context.begin("finding the resultant");
        Ok(vec![Line::Text(a.field().value(a.resultant(&b)?).to_string())])
    }
}
