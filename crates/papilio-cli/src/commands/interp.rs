use papilio::{Error, Poly};

use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::Input;

/// Find the polynomial of least degree that takes given values at given points
#[derive(clap::Args)]
pub(crate) struct Interp {
    /// The points, or without VALUES a table with a point and its value in each row
    #[arg(value_name = "POINTS|TABLE")]
    points: Input,
    /// The value at each point
    values: Option<Input>,
}

impl Interp {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let field = context.field()?;
        let (points, values) = match &self.values {
            Some(values) => (context.list(&self.points)?, context.list(values)?),
            None => context.samples(&self.points).map(|table| (table.points, table.values))?,
        };
        context.begin("interpolating", points.len())?;
        match Poly::interpolate(field, &points, &values) {
            Ok(interpolant) => Ok(vec![Line::Poly(interpolant)]),
            Err(Error::LengthMismatch { .. }) => Err(Failure::input(format!(
                "each point needs one value, but the points number {} and the values {}",
                points.len(),
                values.len()
            ))),
            Err(Error::RepeatedPoint { first, second }) => Err(Failure::input(format!(
                "the points must differ, but numbers {} and {} in the list are both {} modulo {}",
                first + 1,
                second + 1,
                field.value(points[first]),
                field.modulus()
            ))),
            Err(error) => Err(error.into()),
        }
    }
}
