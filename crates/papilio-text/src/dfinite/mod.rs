//! Reading power series over the rationals.

mod expression;
mod functions;

pub use expression::SeriesExpression;
use papilio_crt::Rational;
use papilio_dfinite::internal::{Fault, Formula};
use papilio_dfinite::{Rationals, Series};

use crate::error::{Error, ErrorKind, Parsed, excerpt};
use crate::exact;
use crate::read::PolyInput;
use crate::ring::Ring;
use crate::source::Source;
use crate::syntax::{Expression, Node, Op, series};

/// Reads an expression such as `exp(2x)*asin(x)^2 + 1/sqrt(1 - 4x)` as a D-finite series at 0.
///
/// It may have sums, products and powers of algebraic functions, and of `exp`, `log`, `sin`, `cos`,
/// `sinh`, `cosh`, `asin`, `atan`, `asinh` and `atanh` at algebraic functions. A divisor, the argument
/// of `log` and the base of a fractional power may also be any series with an equation of order 1.
/// The cost is that of the operations of [`Series`].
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
pub fn read_series(source: &Source) -> Result<PolyInput<Series<Rationals>>, Error> {
    source.read(|text| {
        let PolyInput { poly: formula, is_expression, variable } = formula(text)?;
        let poly = formula.to_series().map_err(|fault| expression::located(fault, 0))?;
        Ok(PolyInput { poly, is_expression, variable })
    })
}

/// Reads any expression of a power series at 0, D-finite or not. Nothing is expanded yet.
///
/// # Errors
/// The text is no expression in one variable, or has an unknown function.
///
/// ```
/// # use papilio_text::{Source, read_series_expression};
/// let bell = read_series_expression(&Source::new("f", "exp(exp(x) - 1)")?)?.poly;
/// assert_eq!(bell.nth::<Box<dyn std::error::Error>>(4u8)?.to_string(), "5/8");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_series_expression(source: &Source) -> Result<PolyInput<SeriesExpression>, Error> {
    let PolyInput { poly: formula, is_expression, variable } = source.read(formula)?;
    let poly = SeriesExpression { formula, source: source.clone() };
    Ok(PolyInput { poly, is_expression, variable })
}

fn formula(text: &str) -> Parsed<PolyInput<Formula>> {
    let expression = series(text)?;
    if let [first, second, ..] = expression.variables[..] {
        let (first, at) = (excerpt(first.name), second.at);
        return Err(ErrorKind::SecondVariable { first, second: excerpt(second.name) }.at(at));
    }
    let mut formula = Formula::default();
    for &Node { op, at } in &expression.nodes {
        apply(&mut formula, op, at, &expression)?;
    }
    let variable = expression.variables.first().map(|variable| variable.name.to_owned());
    Ok(PolyInput { poly: formula, is_expression: true, variable })
}

/// The parser emits no operator without its operands.
fn apply(formula: &mut Formula, op: Op, at: usize, expression: &Expression<'_>) -> Parsed<()> {
    let signed = |negative, size: u64| exact::Rationals.signed(negative, size.into());
    let negate = |formula: &mut Formula| -> Result<(), Fault> {
        formula.monomial(signed(true, 1), 0, at)?;
        formula.mul(at)
    };
    let outcome = match op {
        Op::Word(word) => formula.monomial(word.into(), 0, at),
        Op::Long(index) => {
            formula.monomial(exact::Rationals.natural(expression.long_numbers[index]), 0, at)
        }
        Op::Variable(_) => formula.monomial(Rational::from(1), 1, at),
        Op::Neg => negate(formula),
        Op::Add => formula.add(at),
        Op::Sub => negate(formula).and_then(|()| formula.add(at)),
        Op::Mul => formula.mul(at),
        Op::Div => formula.pow(&signed(true, 1), at).and_then(|()| formula.mul(at)),
        Op::Power { negative, exponent } => formula.pow(&signed(negative, exponent), at),
        Op::Raise => formula.raise(at),
        Op::AddMonomial { negative, exponent, coefficient, .. } => {
            let term = formula.monomial(signed(negative, coefficient), exponent.into(), at);
            term.and_then(|()| formula.add(at))
        }
        Op::Modulo(modulus) => {
            return Err(ErrorKind::ModulusInSeries(modulus.to_string()).at(at));
        }
        Op::Call { function, arity } => {
            let name = expression.functions[function];
            let Some((function, power)) = functions::meaning(name).filter(|_| arity == 1) else {
                return Err(ErrorKind::UnknownFunction(excerpt(name)).at(at));
            };
            let called = function.map_or(Ok(()), |function| formula.call(function, at));
            called.and_then(|()| power.map_or(Ok(()), |power| formula.pow(&power, at)))
        }
    };
    outcome.map_err(|fault| expression::located(fault, at))
}
