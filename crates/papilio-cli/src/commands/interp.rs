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
        if context.prime.is_none() {
            return super::exact::interp(context, &self.points, self.values.as_ref());
        }
        let field = context.field()?;
        let (points, values) = match &self.values {
            Some(values) => (context.list(&self.points)?, context.list(values)?),
            None => context.samples(&self.points).map(|table| (table.points, table.values))?,
        };
        context.begin("interpolating", points.len())?;
        let interpolant = Poly::interpolate(field, &points, &values).map_err(|error| {
            explain(error, |index| {
                format!("{} modulo {}", field.value(points[index]), field.modulus())
            })
        })?;
        Ok(vec![Line::Poly(interpolant)])
    }
}

/// The error in the terms of the command. `point` prints the point at an index.
pub(super) fn explain(error: Error, point: impl Fn(usize) -> String) -> Failure {
    match error {
        Error::LengthMismatch { expected, found } => Failure::input(format!(
            "each point needs one value, but the points number {expected} and the values {found}"
        )),
        Error::RepeatedPoint { first, second } => Failure::input(format!(
            "the points must differ, but numbers {} and {} in the list are both {}",
            first + 1,
            second + 1,
            point(first)
        )),
        error => error.into(),
    }
}
