use papilio::{Elem, Poly};
use papilio_runtime::internal::Need;
use papilio_text::{Format, MAX_DEGREE, Source, read_exponent, read_integer};

use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::Input;

/// The first N coefficients of a function of a power series
#[derive(clap::Args)]
pub(crate) struct Series {
    #[command(subcommand)]
    function: Function,
}

#[derive(clap::Subcommand)]
enum Function {
    /// 1/A; the constant term is not 0
    Inv(Operand),
    /// A/B; the constant term of B is not 0
    Div(Operands),
    /// The logarithm; the constant term is 1, and N is at most the prime
    Log(Operand),
    /// The exponential; the constant term is 0, and N is at most the prime
    Exp(Operand),
    /// The square root whose lowest coefficient is the smaller
    Sqrt(Operand),
    /// A to the power E
    Pow {
        #[command(flatten)]
        base: Operand,
        /// The exponent, of any size and sign
        e: Input,
    },
    /// A(B); the constant term of B is 0
    Compose(Operands),
    /// The series B with A(B) = x; A starts with a term in x
    Revert(Operand),
}

#[derive(clap::Args)]
struct Operand {
    /// The series
    a: Input,
    /// The number of coefficients: 1000 or 2^20
    #[arg(short, value_parser = length)]
    n: usize,
}

#[derive(clap::Args)]
struct Operands {
    #[command(flatten)]
    first: Operand,
    /// The second series
    b: Input,
}

pub(super) fn length(text: &str) -> std::result::Result<usize, &'static str> {
    let value = Source::new("-n", text).and_then(|source| read_integer(&source));
    value.ok().and_then(|n| n.try_into().ok()).ok_or("expected a count such as 1000 or 2^20")
}

impl Series {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        match self.function {
            Function::Inv(operand) => operand.apply(context, Poly::inv_series),
            Function::Div(operands) => operands.apply(context, Poly::div_series),
            Function::Log(operand) => operand.apply(context, Poly::log_series),
            Function::Exp(operand) => operand.apply(context, Poly::exp_series),
            Function::Sqrt(operand) => operand.apply(context, Poly::sqrt_series),
            Function::Compose(operands) => operands.apply(context, Poly::compose_series),
            Function::Revert(operand) => operand.apply(context, Poly::revert_series),
            Function::Pow { base, e } => {
                let exponent = read_exponent(&context.load(&e)?)?;
                base.apply(context, |a, n| {
                    let inverse = exponent.is_negative.then(|| a.inv_series(n)).transpose()?;
                    inverse.as_ref().unwrap_or(a).pow_series_words(&exponent.words, n)
                })
            }
        }
    }
}

impl Operand {
    fn apply(
        self,
        context: &mut Context,
        function: impl FnOnce(&Poly, usize) -> papilio::Result<Poly>,
    ) -> Result<Answer> {
        let a = context.poly(&self.a)?;
        expand(context, self.n, || function(&a, self.n))
    }
}

impl Operands {
    fn apply(
        self,
        context: &mut Context,
        function: fn(&Poly, &Poly, usize) -> papilio::Result<Poly>,
    ) -> Result<Answer> {
        let (a, b) = (context.poly(&self.first.a)?, context.poly(&self.b)?);
        expand(context, self.first.n, || function(&a, &b, self.first.n))
    }
}

fn expand(
    context: &mut Context,
    len: usize,
    series: impl FnOnce() -> papilio::Result<Poly>,
) -> Result<Answer> {
    // All terms are printed, though the library leaves out zeros at the end.
    Need::words(len).request()?;
    context.begin("expanding");
    if context.format() != Format::Expr {
        let series = series()?;
        let (field, mut coeffs) = (series.field(), series.into_coeffs());
        coeffs.reserve_exact(len - coeffs.len());
        coeffs.resize(len, Elem::ZERO);
        return Ok(vec![Line::Values(field, coeffs)]);
    }
    if len as u64 > MAX_DEGREE + 1 {
        return Err(Failure::input(format!(
            "the limit for the degree of an expression is {MAX_DEGREE}; add --to list"
        )));
    }
    Ok(vec![Line::Poly(series()?)])
}
