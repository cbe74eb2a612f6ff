use super::series::length;
use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// Find F(x^K)
#[derive(clap::Args)]
pub(crate) struct Inflate {
    /// The polynomial
    f: Input,
    /// The power of the variable
    #[arg(value_parser = length)]
    k: usize,
}

impl Inflate {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        if context.prime.is_none() {
            return super::exact::inflate(context, &self.f, self.k);
        }
        let f = context.poly(&self.f)?;
        context.check_printable(f.degree().map(|degree| degree.saturating_mul(self.k)))?;
        context.begin("inflating");
        Ok(vec![Line::Poly(f.inflate(self.k)?)])
    }
}

/// Two lines: the G with G(x^K) = F, and K
#[derive(clap::Args)]
pub(crate) struct Deflate {
    /// The polynomial
    f: Input,
    /// The power of the variable; by default the greatest that fits
    #[arg(value_parser = length)]
    k: Option<usize>,
}

impl Deflate {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        if context.prime.is_none() {
            return super::exact::deflate(context, &self.f, self.k);
        }
        let f = context.poly(&self.f)?;
        context.begin("deflating");
        let step = self.k.unwrap_or_else(|| f.deflation().max(1));
        Ok(vec![Line::Poly(f.deflate(step)?), Line::Text(step.to_string())])
    }
}
