use std::fmt::Display;

use papilio::dfinite::{ConstantRecurrence, GuessLimits, Rationals, Sequence, Series};
use papilio::{IBig, UBig};
use papilio_dfinite::internal::renumbered;
use papilio_text::{Format, Source, read_exponent, read_series, read_series_expression};

use super::recurrence::{place, signed};
use super::series::length;
use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::domain::Numbers;
use crate::failure::{Failure, Result};
use crate::input::Input;

/// Numbered terms have an equation or an expression if they start at an index up to this.
const MAX_START: i64 = 1 << 10;

/// The coefficients of a power series, its differential equation or their recurrence
#[derive(clap::Args)]
pub(crate) struct Dfinite {
    /// An expression such as 'exp(2x)*asin(x)^2', or with --guess a list of coefficients
    series: Input,
    #[command(flatten)]
    question: Question,
    /// Guess the series from its first coefficients
    #[arg(long)]
    guess: bool,
    /// The highest order that is guessed
    #[arg(long, value_name = "R", requires = "guess", default_value_t = GuessLimits::default().max_order)]
    max_order: usize,
    /// The highest degree that is guessed
    #[arg(long, value_name = "D", requires = "guess", default_value_t = GuessLimits::default().max_degree)]
    max_degree: usize,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct Question {
    /// Print the first N coefficients
    #[arg(long, short = 'n', value_name = "N", value_parser = length)]
    terms: Option<usize>,
    /// Print the coefficient of x^N alone
    #[arg(long, value_name = "N", value_parser = index, allow_negative_numbers = true)]
    nth: Option<IBig>,
    /// Print the differential equation, and the coefficients that it leaves free
    #[arg(long)]
    ode: bool,
    /// Print the recurrence of the coefficients, and those that it leaves free
    #[arg(long)]
    recurrence: bool,
}

fn index(text: &str) -> std::result::Result<IBig, &'static str> {
    let value = Source::new("--nth", text).and_then(|source| read_exponent(&source));
    value.map(|value| signed(&value)).map_err(|_| "expected an index such as 1000 or 10^30")
}

impl Dfinite {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        match (self.guess, context.prime) {
            (true, Some(field)) => self.guess(context, field),
            (true, None) => self.guess(context, Rationals),
            (false, _) => self.expand(context),
        }
    }

    /// The guess counts from 0, and the answer from the first index of the input.
    fn guess<D: Numbers>(self, context: &mut Context, domain: D) -> Result<Answer> {
        let (start, known) = D::read_terms(context, &self.series)?;
        let mut limits = GuessLimits::default();
        (limits.max_order, limits.max_degree) = (self.max_order, self.max_degree);
        context.begin("guessing");
        let sequence = || Sequence::guess(domain, &known, limits);
        Ok(match self.question {
            Question { terms: Some(count), .. } => {
                let zeros =
                    if context.format() == Format::Expr { zeros::<D>(start)? } else { Vec::new() };
                let mut values =
                    sequence()?.terms(count).map_err(|error| numbered(error, start))?;
                values.splice(..0, zeros);
                terms(context, domain, values)
            }
            Question { nth: Some(index), .. } => {
                let (place, sequence) = (place(index, start)?, sequence()?);
                let term = match u64::try_from(&place) {
                    Ok(place) => sequence.nth(place),
                    Err(_) if sequence.recurrence().degree() == 0 => {
                        ConstantRecurrence::shortest(domain, &known)?.nth(place)
                    }
                    Err(_) => Err(papilio::dfinite::Error::TooLarge { what: "index" }),
                };
                number(domain, term.map_err(|error| numbered(error, start))?)
            }
            Question { ode: true, .. } => {
                let mut power = zeros::<D>(start)?;
                let mut series = Series::guess(domain, &known, limits)?;
                if start > 0 {
                    power.push(domain.integer(1));
                    series = series.try_mul(&Series::polynomial(domain, &power)?)?;
                }
                equation(context, domain, &series)
            }
            _ => recurrence(context, domain, &sequence()?, start)?,
        })
    }

    /// An expression is a series over the rationals, which `-p` reduces.
    fn expand(self, context: &mut Context) -> Result<Answer> {
        let Question { terms: count, nth, ode, .. } = self.question;
        if count.is_none() && nth.is_none() {
            let series = context.poly_with(&self.series, read_series)?;
            context.begin("expanding");
            return match (context.prime, ode) {
                (None, true) => Ok(equation(context, Rationals, &series)),
                (Some(field), true) => Ok(equation(context, field, &series.reduce(field)?)),
                (None, false) => recurrence(context, Rationals, &series.to_sequence()?, 0),
                (Some(field), false) => {
                    recurrence(context, field, &series.to_sequence()?.reduce(field)?, 0)
                }
            };
        }
        let index = UBig::try_from(nth.unwrap_or_default())
            .map_err(|_| Failure::usage("--nth is negative, but a series starts at x^0"))?;
        let series = context.poly_with(&self.series, read_series_expression)?;
        context.begin("expanding");
        match (context.prime, count) {
            (None, Some(count)) => series.terms(count).map(|it| terms(context, Rationals, it)),
            (Some(field), Some(count)) => {
                series.terms_mod(field, count).map(|it| terms(context, field, it))
            }
            (None, None) => series.nth(index).map(|term| number(Rationals, term)),
            (Some(field), None) => series.nth_mod(field, index).map(|term| number(field, term)),
        }
    }
}

/// The coefficients of the series Σ a(n)·xⁿ below the first index.
fn zeros<D: Numbers>(start: i64) -> Result<Vec<D::Value>> {
    if !(0..=MAX_START).contains(&start) {
        return Err(Failure::input(format!(
            "the terms start at index {start}, but a power series needs a start from 0 to \
             {MAX_START}; ask for --recurrence, --nth, or --terms as a list"
        )));
    }
    Ok(vec![D::Value::default(); start as usize])
}

/// An error that names a term by the index that it has in the input.
fn numbered(error: papilio::dfinite::Error, start: i64) -> Failure {
    match error {
        papilio::dfinite::Error::Undetermined { index } if start != 0 => Failure::input(format!(
            "the term at index {} is undetermined: the recurrence cannot be solved for it",
            IBig::from(index) + start
        )),
        error => error.into(),
    }
}

fn number<D: Numbers>(domain: D, term: D::Value) -> Answer {
    vec![Line::Number(domain.number(term))]
}

fn terms<D: Numbers>(context: &Context, domain: D, terms: Vec<D::Value>) -> Answer {
    vec![if context.format() == Format::Expr {
        domain.expression(terms)
    } else {
        domain.list(terms)
    }]
}

fn equation<D: Numbers>(context: &Context, domain: D, series: &Series<D>) -> Answer {
    let equation = series.equation();
    operator(context, domain, equation, equation.coeffs(), (0, series.initial_terms()))
}

fn recurrence<D: Numbers>(
    context: &Context,
    domain: D,
    sequence: &Sequence<D>,
    start: i64,
) -> Result<Answer> {
    let recurrence = renumbered(sequence.recurrence(), start)?;
    Ok(operator(
        context,
        domain,
        &recurrence,
        recurrence.coeffs(),
        (start, sequence.initial_terms()),
    ))
}

/// The formula and the initial terms; in the forms for programs, a coefficient a line and then the
/// terms.
fn operator<D: Numbers>(
    context: &Context,
    domain: D,
    formula: &dyn Display,
    coeffs: &[D::Poly],
    (start, initial): (i64, &[D::Value]),
) -> Answer {
    if context.options.to.is_some_and(|format| format != Format::Expr) {
        let coeffs = coeffs.iter().cloned().map(D::coefficient);
        return coeffs.chain([domain.list(initial.to_vec())]).collect();
    }
    let term = |(i, term): (i128, &D::Value)| format!("a({i}) = {}", domain.number(term.clone()));
    let initial: Vec<_> = (start.into()..).zip(initial).map(term).collect();
    let lines = [formula.to_string(), initial.join(", ")];
    lines.into_iter().filter(|line| !line.is_empty()).map(Line::Text).collect()
}
