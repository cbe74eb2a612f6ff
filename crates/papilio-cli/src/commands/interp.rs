use papilio::{Error, Poly};
use papilio_text::{ErrorKind, read_list};

use super::points::{explain, geometric, number, residue};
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
    /// Take the points A*Q^i; the one input is then the values
    #[arg(long, value_name = "A,Q", conflicts_with = "values")]
    geometric: Option<String>,
}

impl Interp {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        if let Some(progression) = &self.geometric {
            return on_progression(context, progression, &self.points);
        }
        let Some(field) = context.prime else {
            return super::exact::interp(context, &self.points, self.values.as_ref());
        };
        let (points, values) = match &self.values {
            Some(values) => (context.list(&self.points)?, context.list(values)?),
            None => context.samples(&self.points).map(|table| (table.points, table.values))?,
        };
        context.begin("interpolating");
        let interpolant = Poly::interpolate(field, &points, &values)
            .map_err(|error| explain(error, ["point", "value"], residue(field, &points)))?;
        Ok(vec![Line::Poly(interpolant)])
    }
}

fn on_progression(context: &mut Context, progression: &str, values: &Input) -> Result<Answer> {
    let (field, [start, ratio]) = (context.field()?, geometric(progression, ["A", "Q"])?);
    let (start, ratio) = (number(&start, field)?, number(&ratio, field)?);
    // The values alone give the number of points, so an empty input contradicts nothing.
    let values = match read_list(&context.load(values)?, field) {
        Err(error) if error.kind == ErrorKind::Empty => Vec::new(),
        values => values?,
    };
    context.begin("interpolating");
    match Poly::interpolate_geometric(field, start, ratio, &values) {
        Err(Error::RepeatedPoint { first, second }) => Err(Failure::input(format!(
            "the points must differ, but A*Q^{first} and A*Q^{second} are both {} modulo {}",
            field.value(field.mul(start, field.pow(ratio, first as u64))),
            field.modulus()
        ))),
        interpolant => Ok(vec![Line::Poly(interpolant?)]),
    }
}
