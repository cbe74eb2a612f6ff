use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// Two lines: F without the highest power of G that divides it, and the exponent of that power
#[derive(clap::Args)]
pub(crate) struct Remove {
    /// The polynomial
    f: Input,
    /// The factor
    g: Input,
}

impl Remove {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let (f, g) = (context.poly(&self.f)?, context.poly(&self.g)?);
        context.begin("dividing");
        let (rest, count) = f.remove_factor(&g)?;
        Ok(vec![Line::Poly(rest), Line::Text(count.to_string())])
    }
}
