use std::fmt::Display;

use papilio::dfinite::{ConstantRecurrence, GuessLimits, Rationals, Sequence, Series};
use papilio::{Elem, Poly};
use papilio_text::{Format, read_series_and_fraction};

use super::series::length;
use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::domain::Numbers;
use crate::failure::Result;
use crate::input::Input;

/// The coefficients of a D-finite series, its differential equation or their recurrence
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
    #[arg(long, value_name = "N", value_parser = length)]
    nth: Option<usize>,
    /// Print the differential equation, and the coefficients that it leaves free
    #[arg(long)]
    ode: bool,
    /// Print the recurrence of the coefficients, and those that it leaves free
    #[arg(long)]
    recurrence: bool,
}

impl Dfinite {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        match (self.guess, context.prime) {
            (true, Some(field)) => self.guess(context, field),
            (true, None) => self.guess(context, Rationals),
            (false, _) => self.expand(context),
        }
    }

    fn guess<D: Numbers>(self, context: &mut Context, domain: D) -> Result<Answer> {
        let terms = D::read(context, &self.series)?;
        let mut limits = GuessLimits::default();
        (limits.max_order, limits.max_degree) = (self.max_order, self.max_degree);
        context.begin("guessing");
        if self.question.ode {
            return Ok(equation(context, domain, &Series::guess(domain, &terms, limits)?));
        }
        self.question.answer(context, domain, &Sequence::guess(domain, &terms, limits)?)
    }

    /// An expression is a series over the rationals, which `-p` reduces.
    fn expand(self, context: &mut Context) -> Result<Answer> {
        let (series, fraction) = context.poly_with(&self.series, read_series_and_fraction)?;
        context.begin("expanding");
        if let (Some(field), Some(parts)) = (context.prime, fraction)
            && let Some(answer) =
                self.question.of_fraction(context, parts.map(|part| part.reduce(field)))?
        {
            return Ok(answer);
        }
        match (context.prime, self.question) {
            (None, Question { ode: true, .. }) => Ok(equation(context, Rationals, &series)),
            (None, question) => question.answer(context, Rationals, &series.to_sequence()?),
            (Some(field), Question { ode: true, .. }) => {
                Ok(equation(context, field, &series.reduce(field)?))
            }
            (Some(field), Question { terms: Some(count), .. }) => {
                Ok(terms(context, field, series.to_sequence()?.terms_mod(field, count)?))
            }
            (Some(field), Question { nth: Some(index), .. }) => {
                let term = series.to_sequence()?.nth_mod(field, index as u64)?;
                Ok(vec![Line::Number(field.number(term))])
            }
            (Some(field), question) => {
                question.answer(context, field, &series.to_sequence()?.reduce(field)?)
            }
        }
    }
}

impl Question {
    /// The terms of a rational function modulo a prime, unless that gives it a pole at 0.
    fn of_fraction(&self, context: &Context, [top, bottom]: [Poly; 2]) -> Result<Option<Answer>> {
        let field = top.field();
        let first = |count: usize| -> Result<Vec<Elem>> {
            let series = top.div_series(&bottom, count)?;
            Ok((0..count).map(|i| series.coeff(i)).collect())
        };
        Ok(match (self.terms, self.nth) {
            _ if bottom.coeff(0).is_zero() => None,
            (Some(count), _) => Some(terms(context, field, first(count)?)),
            (_, Some(index)) => {
                let known = first(2 * top.len().max(bottom.len()))?;
                let term = ConstantRecurrence::shortest(field, &known)?.nth(index)?;
                Some(vec![Line::Number(field.number(term))])
            }
            _ => None,
        })
    }

    fn answer<D: Numbers>(
        &self,
        context: &Context,
        domain: D,
        sequence: &Sequence<D>,
    ) -> Result<Answer> {
        Ok(match (self.terms, self.nth) {
            (Some(count), _) => terms(context, domain, sequence.terms(count)?),
            (_, Some(index)) => vec![Line::Number(domain.number(sequence.nth(index as u64)?))],
            _ => {
                let (recurrence, initial) = (sequence.recurrence(), sequence.initial_terms());
                operator(context, domain, recurrence, recurrence.coeffs(), initial)
            }
        })
    }
}

fn terms<D: Numbers>(context: &Context, domain: D, terms: Vec<D::Value>) -> Answer {
    vec![if context.format() == Format::Expr {
        domain.expression(terms)
    } else {
        domain.list(terms)
    }]
}

fn equation<D: Numbers>(context: &Context, domain: D, series: &Series<D>) -> Answer {
    operator(context, domain, series.equation(), series.equation().coeffs(), series.initial_terms())
}

/// The formula and the initial terms; in the forms for programs, a coefficient a line and then the
/// terms.
fn operator<D: Numbers>(
    context: &Context,
    domain: D,
    formula: &dyn Display,
    coeffs: &[D::Poly],
    initial: &[D::Value],
) -> Answer {
    if context.options.to.is_some_and(|format| format != Format::Expr) {
        let coeffs = coeffs.iter().cloned().map(D::coefficient);
        return coeffs.chain([domain.list(initial.to_vec())]).collect();
    }
    let term = |(i, term): (usize, &D::Value)| format!("a({i}) = {}", domain.number(term.clone()));
    let initial: Vec<_> = initial.iter().enumerate().map(term).collect();
    let lines = [formula.to_string(), initial.join(", ")];
    lines.into_iter().filter(|line| !line.is_empty()).map(Line::Text).collect()
}
