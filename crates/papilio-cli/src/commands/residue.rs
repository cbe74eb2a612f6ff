use papilio::{Elem, Modulus, Poly};

use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::Result;
use crate::input::Input;

/// Functions of the residue of A modulo the polynomial M
#[derive(clap::Args)]
pub(crate) struct Residue {
    #[command(subcommand)]
    function: Function,
}

#[derive(clap::Subcommand)]
enum Function {
    /// The monic polynomial of least degree that is 0 at A
    Minpoly(Operands),
    /// The product of x - A(r) over the roots r of M
    Charpoly(Operands),
    /// The sum of the A(r)
    Trace(Operands),
    /// The product of the A(r)
    Norm(Operands),
    /// F(A) for each F, a line each
    Compose {
        #[command(flatten)]
        residue: Operands,
        /// The outer polynomials
        #[arg(required = true)]
        f: Vec<Input>,
    },
}

#[derive(clap::Args)]
struct Operands {
    /// The residue
    a: Input,
    /// The modulus
    m: Input,
}

impl Residue {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let (Function::Minpoly(operands)
        | Function::Charpoly(operands)
        | Function::Trace(operands)
        | Function::Norm(operands)
        | Function::Compose { residue: operands, .. }) = &self.function;
        let (a, m) = (context.poly(&operands.a)?, context.poly(&operands.m)?);
        let outers: Vec<Poly> = match &self.function {
            Function::Compose { f, .. } => {
                f.iter().map(|f| context.poly(f)).collect::<Result<_>>()?
            }
            _ => Vec::new(),
        };
        context.begin("computing");
        let modulus = Modulus::new(&m)?;
        let number = |elem: Elem| vec![Line::Text(m.field().value(elem).to_string())];
        Ok(match self.function {
            Function::Minpoly(_) => vec![Line::Poly(modulus.minimal_polynomial(&a)?)],
            Function::Charpoly(_) => vec![Line::Poly(modulus.characteristic_polynomial(&a)?)],
            Function::Trace(_) => number(modulus.trace(&a)?),
            Function::Norm(_) => number(modulus.norm(&a)?),
            Function::Compose { .. } => {
                modulus.compose_many(&outers, &a)?.into_iter().map(Line::Poly).collect()
            }
        })
    }
}
