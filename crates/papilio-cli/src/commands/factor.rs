use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// Factor a polynomial into its leading coefficient and monic irreducible polynomials
#[derive(clap::Args)]
pub(crate) struct Factor {
    /// The polynomial
    f: Input,
    /// Stop at the product of the factors of each multiplicity
    #[arg(long, conflicts_with = "equal_degree")]
    square_free: bool,
    /// Split a product of distinct irreducible polynomials of degree D, and refuse any other
    #[arg(long, value_name = "D")]
    equal_degree: Option<usize>,
}

impl Factor {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let f = context.poly(&self.f)?;
        context.begin("factoring");
        let factors = match self.equal_degree {
            Some(degree) => f.equal_degree_factors(degree)?.into_iter().map(|g| (g, 1)).collect(),
            None if self.square_free => f.square_free_factors()?,
            None => f.factor_with_seed(context.options.seed)?,
        };
        Ok(vec![Line::Factors(f.field().value(f.leading_coeff()), factors)])
    }
}
