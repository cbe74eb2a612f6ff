use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// Evaluate a polynomial at each of a list of points
#[derive(clap::Args)]
pub(crate) struct Eval {
    /// The polynomial
    f: Input,
    /// The points, which may repeat
    points: Input,
}

impl Eval {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        if context.prime.is_none() {
            return super::exact::eval(context, &self.f, &self.points);
        }
        let (f, points) = (context.poly(&self.f)?, context.list(&self.points)?);
        context.begin("evaluating", points.len())?;
        Ok(vec![Line::Values(f.field(), f.evaluate_many(&points))])
    }
}
