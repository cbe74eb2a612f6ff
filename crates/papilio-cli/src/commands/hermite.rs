use papilio::{Elem, Error, HermitePoints};
use papilio_text::read_counts;

use super::points::{explain, residue};
use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::Input;

/// Evaluate or interpolate with multiplicities, in Taylor coefficients
#[derive(clap::Args)]
pub(crate) struct Hermite {
    #[command(subcommand)]
    direction: Direction,
}

#[derive(clap::Subcommand)]
enum Direction {
    /// For each point a in turn, the first ORDER coefficients of F(x + a)
    Eval {
        /// The polynomial
        f: Input,
        #[command(flatten)]
        points: Points,
    },
    /// The polynomial of least degree with those coefficients
    Interp {
        #[command(flatten)]
        points: Points,
        /// The coefficients at all the points, in one list
        values: Input,
    },
}

#[derive(clap::Args)]
struct Points {
    /// The points
    points: Input,
    /// The number of coefficients at each point
    orders: Input,
}

impl Points {
    fn read(&self, context: &mut Context) -> Result<(Vec<Elem>, HermitePoints)> {
        let points = context.list(&self.points)?;
        let orders = read_counts(&context.load(&self.orders)?)?;
        let field = context.field()?;
        let hermite = HermitePoints::new(field, &points, &orders)
            .map_err(|error| explain(error, ["point", "order"], residue(field, &points)))?;
        Ok((points, hermite))
    }
}

impl Hermite {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let field = context.field()?;
        match self.direction {
            Direction::Eval { f, points } => {
                let (f, (_, hermite)) = (context.poly(&f)?, points.read(context)?);
                context.begin("evaluating");
                Ok(vec![Line::Values(field, hermite.evaluate(&f))])
            }
            Direction::Interp { points, values } => {
                let ((points, hermite), values) = (points.read(context)?, context.list(&values)?);
                context.begin("interpolating");
                match hermite.interpolate(&values) {
                    Ok(interpolant) => Ok(vec![Line::Poly(interpolant)]),
                    Err(Error::LengthMismatch { expected, found }) => Err(Failure::input(format!(
                        "the orders add up to {expected}, but the values number {found}"
                    ))),
                    Err(error) => Err(explain(error, ["point", "value"], residue(field, &points))),
                }
            }
        }
    }
}
