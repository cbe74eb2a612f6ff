use papilio_text::{Format, read_equation};

use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// The distinct roots of a polynomial, ascending
#[derive(clap::Args)]
pub(crate) struct Roots {
    /// The polynomial, or an equation A = B
    f: Input,
    /// Print the multiplicity of each root on a second line
    #[arg(long)]
    multiplicities: bool,
}

impl Roots {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let field = context.field()?;
        let f = context.poly_with(&self.f, |source| read_equation(source, field))?;
        context.begin("finding roots");
        let found = f.roots_with_seed(context.options.seed)?;
        let (roots, counts): (Vec<_>, Vec<_>) = found.into_iter().unzip();
        let mut answer = vec![Line::Values(field, roots)];
        if self.multiplicities {
            // They may pass the prime, and so are no list of elements.
            let counts: Vec<_> = counts.iter().map(usize::to_string).collect();
            answer.push(Line::Text(match context.format() {
                Format::Json => format!("[{}]", counts.join(", ")),
                Format::Ntl => format!("[{}]", counts.join(" ")),
                _ => counts.join(" "),
            }));
        }
        Ok(answer)
    }
}
