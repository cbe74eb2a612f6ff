use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// Factor a polynomial into its leading coefficient and monic irreducible polynomials
#[derive(clap::Args)]
pub(crate) struct Factor {
    /// The polynomial
    f: Input,
}

impl Factor {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let f = context.poly(&self.f)?;
        context.begin("factoring");
        let factors = f.factor_with_seed(context.options.seed)?;
        Ok(vec![Line::Factors(f.field().value(f.leading_coeff()), factors)])
    }
}
