use papilio_text::read_integer;

use super::points::{geometric, number};
use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::Input;

/// Evaluate a polynomial at each of a list of points, or on a geometric progression
#[derive(clap::Args)]
pub(crate) struct Eval {
    /// The polynomial
    f: Input,
    /// The points, which may repeat
    #[arg(required_unless_present = "geometric")]
    points: Option<Input>,
    /// Take the points A*Q^i for i below COUNT
    #[arg(long, value_name = "A,Q,COUNT", conflicts_with = "points")]
    geometric: Option<String>,
}

impl Eval {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        if let (None, Some(points)) = (context.prime, &self.points) {
            return super::exact::eval(context, &self.f, points);
        }
        let (f, field) = (context.poly(&self.f)?, context.field()?);
        if let Some(points) = &self.points {
            let points = context.list(points)?;
            context.begin("evaluating");
            return Ok(vec![Line::Values(field, f.try_evaluate_many(&points)?)]);
        }
        let [start, ratio, count] =
            geometric(&self.geometric.unwrap_or_default(), ["A", "Q", "COUNT"])?;
        let (start, ratio, count) =
            (number(&start, field)?, number(&ratio, field)?, read_integer(&count)?);
        let count = usize::try_from(count)
            .map_err(|_| Failure::input(format!("--geometric cannot take {count} points")))?;
        context.begin("evaluating");
        Ok(vec![Line::Values(field, f.evaluate_geometric(start, ratio, count)?)])
    }
}
