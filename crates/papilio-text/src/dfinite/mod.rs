//! Reading D-finite power series over the rationals.

mod functions;
mod quotient;

use papilio_crt::IntPoly;
use papilio_dfinite::{Rationals, Series};
use quotient::Quotient;

use crate::error::{Error, ErrorKind, excerpt};
use crate::exact;
use crate::memory::try_push;
use crate::read::PolyInput;
use crate::ring::{Result, Ring};
use crate::source::Source;
use crate::syntax::{Expression, Node, Op, series};

/// Reads an expression such as `exp(2x)*asin(x)^2 + 1/sqrt(1 - 4x)` as a power series at 0.
///
/// It may have sums, products and powers of polynomials and of `exp`, `sin`, `cos`, `sinh`, `cosh`,
/// `asin`, `atan`, `asinh` and `atanh` at polynomials. A divisor, the argument of `log` or `sqrt`,
/// and the base of a fractional power must have an equation of order 1, as rational functions and
/// their roots do. The cost is that of the operations of [`Series`].
///
/// # Errors
/// The text is no such expression, is no power series with rational coefficients, or has too large
/// an equation.
///
/// ```
/// # use papilio_text::{Source, read_series};
/// let catalan = read_series(&Source::new("f", "(1 - sqrt(1 - 4x))/(2x)")?)?.poly;
/// assert_eq!(catalan.terms(5)?, [1, 1, 2, 5, 14].map(Into::into));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_series(source: &Source) -> std::result::Result<PolyInput<Series<Rationals>>, Error> {
    let PolyInput { poly: (poly, _), is_expression, variable } = read_series_and_fraction(source)?;
    Ok(PolyInput { poly, is_expression, variable })
}

/// A series, with its numerator and denominator if it is known to be a rational function.
pub type SeriesAndFraction = (Series<Rationals>, Option<[IntPoly; 2]>);

/// [`read_series`], keeping the fraction: modulo a prime it fixes terms that the equation leaves free.
///
/// # Errors
/// As there.
pub fn read_series_and_fraction(
    source: &Source,
) -> std::result::Result<PolyInput<SeriesAndFraction>, Error> {
    source.read(|text| {
        let expression = series(text)?;
        if let [first, second, ..] = expression.variables[..] {
            let (first, at) = (excerpt(first.name), second.at);
            return Err(ErrorKind::SecondVariable { first, second: excerpt(second.name) }.at(at));
        }
        let (mut stack, mut last) = (Vec::new(), 0);
        for &Node { op, at } in &expression.nodes {
            let value = step(&mut stack, op, &expression);
            value.and_then(|value| try_push(&mut stack, value)).map_err(|kind| kind.at(at))?;
            last = at;
        }
        let value = pop(&mut stack);
        let fraction = value.as_fraction();
        let poly = (value.into_series().map_err(|kind| kind.at(last))?, fraction);
        let variable = expression.variables.first().map(|variable| variable.name.to_owned());
        Ok(PolyInput { poly, is_expression: true, variable })
    })
}

/// The parser emits no operator without its operands.
fn pop(stack: &mut Vec<Quotient>) -> Quotient {
    stack.pop().unwrap_or_else(|| Quotient::constant(0.into()))
}

/// The value of a node, whose operands it takes from the stack.
fn step(stack: &mut Vec<Quotient>, op: Op, expression: &Expression<'_>) -> Result<Quotient> {
    let signed = |negative, size| Quotient::constant(exact::Rationals.signed(negative, size));
    let mut pair = || {
        let right = pop(stack);
        (pop(stack), right)
    };
    match op {
        Op::Word(word) => Ok(signed(false, word.into())),
        Op::Long(index) => {
            Ok(signed(false, exact::Rationals.natural(expression.long_numbers[index])))
        }
        Op::Variable(_) => Ok(Quotient::variable()),
        Op::Neg => pop(stack).mul(signed(true, 1.into())),
        Op::Add | Op::Sub => {
            let (left, right) = pair();
            left.add(right.mul(signed(op == Op::Sub, 1.into()))?)
        }
        Op::Mul | Op::Div => {
            let (left, right) = pair();
            left.mul(right.pow(op == Op::Div, 1)?)
        }
        Op::Power { negative, exponent } => pop(stack).pow(negative, exponent),
        Op::Raise => {
            let (base, exponent) = pair();
            functions::power(base, &exponent.as_constant().ok_or(ErrorKind::VariableExponent)?)
        }
        Op::AddMonomial { negative, exponent, coefficient, .. } => {
            let power = Quotient::variable().pow(false, exponent.into())?;
            pop(stack).add(power.mul(signed(negative, coefficient.into()))?)
        }
        Op::Modulo(modulus) => Err(ErrorKind::wrong_modulus(modulus.to_string(), None)),
        Op::Call { function, arity } => {
            functions::call(expression.functions[function], arity, pop(stack))
        }
    }
}
