use papilio::sparse::TransposedVandermonde;

use super::points::{explain, residue};
use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::Input;

/// Solve a transposed Vandermonde system: find c with the sum of c_j*NODES_j^i equal to VALUES_i
#[derive(clap::Args)]
pub(crate) struct Vandermonde {
    /// The distinct nodes
    nodes: Input,
    /// A value for each node
    values: Input,
    /// The power i of the first value
    #[arg(long, value_name = "I", default_value_t = 0)]
    first_power: u64,
}

impl Vandermonde {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let field = context.field()?;
        let (nodes, values) = (context.list(&self.nodes)?, context.list(&self.values)?);
        if nodes.len() != values.len() {
            let (nodes, values) = (nodes.len(), values.len());
            return Err(Failure::input(format!("there are {nodes} nodes, but {values} values")));
        }
        context.begin("solving");
        let system = TransposedVandermonde::new(field, &nodes)
            .map_err(|error| explain(error, ["node", "value"], residue(field, &nodes)))?
            .starting_at(self.first_power)?;
        Ok(vec![Line::Values(field, system.solve(&values)?)])
    }
}
