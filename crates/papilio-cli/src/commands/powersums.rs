use papilio::Poly;

use super::series::length;
use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// The sums of the 0th, 1st, 2nd ... powers of the roots of a polynomial
#[derive(clap::Args)]
pub(crate) struct Powersums {
    /// The polynomial, or with --inverse the sums from the 0th to that of its degree
    f: Input,
    /// The number of sums; by default one more than the degree
    #[arg(short, value_parser = length, conflicts_with = "inverse")]
    n: Option<usize>,
    /// Find the monic polynomial that has these sums
    #[arg(long)]
    inverse: bool,
}

impl Powersums {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let field = context.field()?;
        if self.inverse {
            let sums = context.list(&self.f)?;
            context.begin("finding the polynomial");
            return Ok(vec![Line::Poly(Poly::from_power_sums(field, &sums)?)]);
        }
        let f = context.poly(&self.f)?;
        context.begin("summing");
        Ok(vec![Line::Values(field, f.power_sums(self.n.unwrap_or(f.len()))?)])
    }
}
