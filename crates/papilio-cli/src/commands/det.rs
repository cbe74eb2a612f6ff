use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// Find the determinant of a matrix of numbers, or of polynomials in one variable
#[derive(clap::Args)]
pub(crate) struct Det {
    /// The matrix: `[[x, 1], [2, x+1]]`, `[x, 1; 2, x+1]`, or a row a line
    matrix: Input,
}

impl Det {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        if context.prime.is_none() {
            return super::exact::det(context, &self.matrix);
        }
        let matrix = context.matrix(&self.matrix)?;
        context.begin("eliminating");
        Ok(vec![Line::Poly(matrix.determinant()?)])
    }
}
