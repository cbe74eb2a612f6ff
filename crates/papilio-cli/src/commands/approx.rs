use papilio::approx::{self, Complex64, Error};
use papilio_text::read_complex_list;

use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::Input;

const AFTER_HELP: &str = "\
An input has a complex number a line, as `re im`, `re,im`, `re` or `(1.5+2e-3j)`, or is a list in
brackets such as '[1, 0.5, 2-1j]'.";

/// Complex values in floating point, to a given error
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Approx {
    #[command(subcommand)]
    problem: Problem,
    /// The error allowed [default: the least possible, 1e-12 or n/2^50 for n coefficients]
    #[arg(long, global = true, value_name = "E")]
    eps: Option<f64>,
}

#[derive(clap::Subcommand)]
enum Problem {
    /// A polynomial at each point z, within E * sum |c_j| * max(1, |z|)^(n-1)
    #[command(after_help = AFTER_HELP)]
    Eval {
        /// The n coefficients c_j, from the constant term up
        f: Input,
        /// The points
        points: Input,
    },
    /// The sum of w_j / (z - a_j) at each point z, within E * sum |w_j / (z - a_j)|
    #[command(after_help = AFTER_HELP)]
    Cauchy {
        /// The nodes a_j
        nodes: Input,
        /// The weights w_j
        weights: Input,
        /// The points [default: the nodes, each without the terms of nodes equal to it]
        points: Option<Input>,
    },
}

impl Approx {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        if context.prime.is_some() {
            return Err(Failure::usage("approx works with complex numbers, so it takes no -p"));
        }
        let eps = |len| self.eps.unwrap_or(approx::error_floor(len));
        let values = match &self.problem {
            Problem::Eval { f, points } => {
                let (f, points) = (read(context, f)?, read(context, points)?);
                context.begin("evaluating");
                approx::evaluate(&f, &points, eps(f.len()))
            }
            Problem::Cauchy { nodes, weights, points } => {
                let (nodes, weights) = (read(context, nodes)?, read(context, weights)?);
                let points = points.as_ref().map(|points| read(context, points)).transpose()?;
                context.begin("summing");
                match points {
                    Some(points) => approx::cauchy_sum(&nodes, &weights, &points, eps(0)),
                    None => approx::cauchy_sum_at_nodes(&nodes, &weights, eps(0)),
                }
            }
        };
        Ok(vec![Line::Complex(values.map_err(explain)?)])
    }
}

fn read(context: &mut Context, input: &Input) -> Result<Vec<Complex64>> {
    Ok(read_complex_list(&context.load(input)?)?)
}

fn explain(error: Error) -> Failure {
    Failure::input(match error {
        Error::PointOnNode { .. } => format!("{error}; to sum at the nodes, leave out the points"),
        _ => error.to_string(),
    })
}
