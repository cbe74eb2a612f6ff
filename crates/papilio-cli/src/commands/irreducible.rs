use papilio::Poly;

use super::series::length;
use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;

/// A random monic irreducible polynomial, which --seed picks
#[derive(clap::Args)]
pub(crate) struct Irreducible {
    /// The degree
    #[arg(value_parser = length)]
    n: usize,
}

impl Irreducible {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let field = context.field()?;
        context.begin("searching");
        Ok(vec![Line::Poly(Poly::random_irreducible(field, self.n, context.options.seed)?)])
    }
}
