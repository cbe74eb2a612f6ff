use papilio::{Error, SubproductTree};

use super::points::{explain, residue};
use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::Input;

/// Sum w/(z - a) over nodes a with weights w, at each point z
#[derive(clap::Args)]
pub(crate) struct Cauchy {
    /// The nodes
    nodes: Input,
    /// The weight of each node
    weights: Input,
    /// The points; without them, each node in turn, with its own term left out
    points: Option<Input>,
}

impl Cauchy {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let field = context.field()?;
        let (nodes, weights) = (context.list(&self.nodes)?, context.list(&self.weights)?);
        let points = self.points.map(|points| context.list(&points)).transpose()?;
        context.begin("summing");
        let tree = SubproductTree::try_new(field, &nodes)?;
        let sums = match &points {
            Some(points) => tree.cauchy_sum(&weights, points),
            None => tree.cauchy_sum_at_nodes(&weights),
        };
        match sums {
            Ok(sums) => Ok(vec![Line::Values(field, sums)]),
            Err(Error::PointOnNode { point, node }) => Err(Failure::input(format!(
                "the sum has a pole: point number {} and node number {} are both {}",
                point + 1,
                node + 1,
                residue(field, &nodes)(node)
            ))),
            Err(error) => Err(explain(error, ["node", "weight"], residue(field, &nodes))),
        }
    }
}
