use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// The exact square root whose lowest coefficient is the smaller, or without -p whose highest is positive
#[derive(clap::Args)]
pub(crate) struct Sqrt {
    /// The polynomial
    f: Input,
}

impl Sqrt {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        if context.prime.is_none() {
            return super::exact::sqrt(context, &self.f);
        }
        let f = context.poly(&self.f)?;
        context.begin("finding the root");
        Ok(vec![Line::Poly(f.sqrt()?)])
    }
}
