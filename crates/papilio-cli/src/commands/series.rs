use papilio::{Elem, Poly, Trig};
use papilio_runtime::internal::Need;
use papilio_text::{
    Format, MAX_DEGREE, Source, Truncated, read_exponent, read_integer, read_truncated,
};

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
    /// The sine; for this and those below, A is as for exp
    Sin(Operand),
    /// The cosine
    Cos(Operand),
    /// The tangent
    Tan(Operand),
    /// The inverse sine
    Asin(Operand),
    /// The inverse tangent
    Atan(Operand),
    /// The hyperbolic sine
    Sinh(Operand),
    /// The hyperbolic cosine
    Cosh(Operand),
    /// The hyperbolic tangent
    Tanh(Operand),
    /// The inverse hyperbolic sine
    Asinh(Operand),
    /// The inverse hyperbolic tangent
    Atanh(Operand),
}

#[derive(clap::Args)]
struct Operand {
    /// The series, which may end in an order term such as O(x^6)
    a: Input,
    /// The number of coefficients: 1000 or 2^20. By default, all that an order term leaves known
    #[arg(short, value_parser = length)]
    n: Option<usize>,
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
        let same = |a: &Truncated| a.order;
        let trig = |function| move |a: &Poly, len| a.trig_series(function, len);
        match self.function {
            Function::Inv(a) => a.apply(context, same, Poly::inv_series),
            Function::Div(pair) => {
                pair.apply(context, Truncated::order_of_quotient, Poly::div_series)
            }
            Function::Log(a) => a.apply(context, same, Poly::log_series),
            Function::Exp(a) => a.apply(context, same, Poly::exp_series),
            Function::Sqrt(a) => a.apply(context, Truncated::order_of_sqrt, Poly::sqrt_series),
            Function::Compose(pair) => {
                pair.apply(context, Truncated::order_of_composition, Poly::compose_series)
            }
            Function::Revert(a) => a.apply(context, same, Poly::revert_series),
            Function::Sin(a) => a.apply(context, same, trig(Trig::Sin)),
            Function::Cos(a) => a.apply(context, same, trig(Trig::Cos)),
            Function::Tan(a) => a.apply(context, same, trig(Trig::Tan)),
            Function::Asin(a) => a.apply(context, same, trig(Trig::Asin)),
            Function::Atan(a) => a.apply(context, same, trig(Trig::Atan)),
            Function::Sinh(a) => a.apply(context, same, trig(Trig::Sinh)),
            Function::Cosh(a) => a.apply(context, same, trig(Trig::Cosh)),
            Function::Tanh(a) => a.apply(context, same, trig(Trig::Tanh)),
            Function::Asinh(a) => a.apply(context, same, trig(Trig::Asinh)),
            Function::Atanh(a) => a.apply(context, same, trig(Trig::Atanh)),
            Function::Pow { base, e } => {
                let exponent = read_exponent(&context.load(&e)?)?;
                let order = |a: &Truncated| a.order_of_power(&exponent);
                base.apply(context, order, |a, n| {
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
        order: impl FnOnce(&Truncated) -> u64,
        function: impl FnOnce(&Poly, usize) -> papilio::Result<Poly>,
    ) -> Result<Answer> {
        let a = read(context, &self.a)?;
        let len = self.length(order(&a))?;
        expand(context, len, || function(&a.poly, len))
    }

    /// The number of coefficients to print, of a result that is known below x^`order`.
    fn length(&self, order: u64) -> Result<usize> {
        match self.n {
            Some(n) if n as u64 <= order => Ok(n),
            Some(n) => Err(Failure::input(format!(
                "{n} coefficients are asked for, but the order term leaves only {order} known"
            ))),
            None => order.try_into().ok().filter(|_| order < u64::MAX).ok_or_else(|| {
                Failure::usage("the number of coefficients is missing: add -n N, such as -n 10")
            }),
        }
    }
}

impl Operands {
    fn apply(
        self,
        context: &mut Context,
        order: fn(&Truncated, &Truncated) -> u64,
        function: fn(&Poly, &Poly, usize) -> papilio::Result<Poly>,
    ) -> Result<Answer> {
        let (a, b) = (read(context, &self.first.a)?, read(context, &self.b)?);
        let len = self.first.length(order(&a, &b))?;
        expand(context, len, || function(&a.poly, &b.poly, len))
    }
}

fn read(context: &mut Context, input: &Input) -> Result<Truncated> {
    let field = context.field()?;
    context.poly_with(input, |source| read_truncated(source, field))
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
