//! Decides which form an input has. The files that it asks only report what a text looks like.
//!
//! 1. A label and any wrapping come off.
//! 2. Lines of words at the top are a heading, unless they start an expression.
//! 3. Numbers side by side are a list, even if they are an expression too, as `1 -4` is.
//! 4. In a list without brackets, the [`Layout`] tells which of the numbers are data.
//!
//! Where a step finds two readings, it refuses the text with a [`Doubt`].

use super::columns::is_column_name;
use super::cursor::Cursor;
use super::dialect::Dialect;
use super::flint::{self, Header, Padding};
use super::heading::{Heading, is_formula};
use super::list::{self, Numbers};
use super::modulus::Modulus;
use super::numbered::{Numbering, numbering};
use super::wrapping::{Body, Label};
use super::{Entry, Expression, doubts, parser, short_form};
use crate::doubt::Doubt;
use crate::error::{ErrorKind, Parsed};

/// What the caller expects.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Due {
    /// Numbers, or one expression with no variable.
    List,
    /// The same, perhaps in numbered rows.
    Terms,
    /// Coefficients, or an expression in one variable.
    Polynomial,
    /// A polynomial, or `A = B`.
    Equation,
    /// A polynomial, perhaps with an order term.
    Truncated,
}

#[derive(Debug)]
pub(crate) enum Form<'a, T> {
    List(List<'a, T>),
    Expression(Expression<'a>),
}

#[derive(Debug)]
pub(crate) struct List<'a, T> {
    pub(crate) values: Vec<T>,
    /// The index of the first, which is 0 unless the rows are numbered.
    pub(crate) first: i64,
    /// For the caller to check.
    pub(crate) modulus: Option<Modulus<'a>>,
}

/// The numbers of a list that are no data.
enum Layout<'a> {
    Plain,
    Flint(Header<'a>),
    Numbered { first: i64 },
}

/// Reads a text in any form that is `due`, and gives each entry of a list its `value`. The `prime`
/// helps to know FLINT's form.
pub(crate) fn form<'a, T>(
    text: &'a str,
    due: Due,
    prime: Option<u64>,
    value: &impl Fn(Entry<'a>, usize) -> Parsed<T>,
) -> Parsed<Form<'a, T>> {
    let body = Body::of(Cursor::new(text))?;
    let reader = Reader { body, due, prime, value };
    let mut form = match Heading::find(body.cursor) {
        Some(heading) if reader.takes_variable() => reader.after_words(heading)?,
        Some(heading) => Form::List(reader.below(heading)?),
        None => reader.bare()?,
    };
    let mut label = body.label;
    if let Some(side) = label.filter(|label| due == Due::Equation && label.may_be_unknown)
        && reader.is_equation(side, &form)?
    {
        (form, label) = (Form::Expression(parser::parse_in(side.start, Dialect::Equation)?), None);
    }
    match &form {
        Form::List(_) => {}
        Form::Expression(it) if reader.takes_variable() => one_variable(it, body.cursor, label)?,
        Form::Expression(it) => no_variable(it, text, "a number")?,
    }
    Ok(form)
}

/// Reads the whole text as the expression of a power series.
pub(crate) fn series(text: &str) -> Parsed<Expression<'_>> {
    let body = Body::of(Cursor::new(text))?;
    let expression = body.expression(Dialect::Series)?;
    one_variable(&expression, body.cursor, body.label).map(|()| expression)
}

/// Reads the whole text as the expression of an integer.
pub(crate) fn constant(text: &str) -> Parsed<Expression<'_>> {
    let expression = parser::parse(Cursor::new(text))?;
    no_variable(&expression, text, "an integer").map(|()| expression)
}

struct Reader<'a, 'f, F> {
    body: Body<'a>,
    due: Due,
    prime: Option<u64>,
    value: &'f F,
}

impl<'a, T, F: Fn(Entry<'a>, usize) -> Parsed<T>> Reader<'a, '_, F> {
    fn takes_variable(&self) -> bool {
        !matches!(self.due, Due::List | Due::Terms)
    }

    fn expression(&self) -> Parsed<Expression<'a>> {
        self.body.expression(match self.due {
            Due::Equation => Dialect::Equation,
            Due::Truncated => Dialect::Truncated,
            Due::List | Due::Terms | Due::Polynomial => Dialect::Polynomial,
        })
    }

    /// Reads a text that starts with a number or a bracket.
    fn bare(&self) -> Parsed<Form<'a, T>> {
        let as_list = match self.list(self.body.cursor) {
            Ok(list) => return Ok(Form::List(list)),
            Err(fault) => fault,
        };
        // Any other fault lies in what is a list so far, and no second reading may explain it away.
        if !matches!(as_list.kind(), ErrorKind::Unexpected { .. }) {
            return Err(as_list);
        }
        self.expression().map(Form::Expression).map_err(|as_expression| {
            let is_final = matches!(
                as_expression.kind(),
                ErrorKind::TooDeep | ErrorKind::Unclosed(_) | ErrorKind::Ambiguous { .. }
            );
            let tie = as_expression.offset() == as_list.offset();
            if is_final || (tie && self.body.cursor.rest().contains(['^', '*'])) {
                return as_expression;
            }
            as_list.or_further(as_expression)
        })
    }

    /// Reads a text that starts with a word: the variable of an expression, or a heading.
    fn after_words(&self, heading: Heading<'a>) -> Parsed<Form<'a, T>> {
        let body = self.body.cursor;
        let as_list = || {
            let lines = &body.text[body.at..heading.data.at];
            let has_list = heading.data.peek() != 0 && !lines.lines().any(is_formula);
            has_list.then(|| self.below(heading))
        };
        let first = body.trimmed();
        let is_lone_name = first.clone().name() == Some(first.line().trim_ascii_end());
        match self.expression() {
            // `x` above `-1` is a column with a name, or a binomial on two lines.
            Ok(_) if is_lone_name && matches!(as_list(), Some(Ok(_))) => {
                Err(first.doubt_line(Doubt::Heading))
            }
            Ok(_) if is_lone_name && first.on_last_line() && is_column_name(first.rest()) => {
                Err(first.unexpected("numbers below a column name"))
            }
            Ok(expression) => Ok(Form::Expression(expression)),
            Err(fault) => match as_list() {
                Some(Ok(_)) if is_lone_name && may_be_first_result(first) => {
                    Err(first.doubt_line(Doubt::Heading))
                }
                Some(list) => list.map(Form::List),
                None if matches!(first.peek(), b'[' | b'{') => self.list(body).map(Form::List),
                None => Err(fault),
            },
        }
    }

    fn below(&self, heading: Heading<'a>) -> Parsed<List<'a, T>> {
        heading.check()?;
        heading.check_last_column()?;
        let numbers = list::numbers(heading.data, self.value)?;
        let layout = self.layout(&numbers)?;
        let (columns, len) = (heading.columns().map_or(0, Iterator::count), numbers.values.len());
        if matches!(layout, Layout::Plain) && columns > 1 && len > columns && len % columns == 0 {
            return Err(ErrorKind::TableForList(columns).at(heading.last.at));
        }
        Ok(self.data(numbers.values, layout))
    }

    fn list(&self, start: Cursor<'a>) -> Parsed<List<'a, T>> {
        let numbers = list::numbers(start, self.value)?;
        self.layout(&numbers).map(|layout| self.data(numbers.values, layout))
    }

    fn layout(&self, numbers: &Numbers<'a, T>) -> Parsed<Layout<'a>> {
        let Some(start) = numbers.unbracketed else { return Ok(Layout::Plain) };
        if let Some(number) = numbers.number_with_commas() {
            return Err(Doubt::GroupedDigits.at(number.rest(), number.at));
        }
        match numbering(start) {
            Some(Numbering::Broken(row)) => return Err(row.doubt_line(Doubt::BrokenNumbering)),
            Some(_) if self.due != Due::Terms => return Err(start.doubt_line(Doubt::NumberedRows)),
            // One step may be chance, unless it is where sequences start.
            Some(Numbering::Whole { first: ..0 | 2.., rows: 2 }) => {
                return Err(start.doubt_line(Doubt::TwoNumberedRows));
            }
            Some(Numbering::Whole { first, .. }) => return Ok(Layout::Numbered { first }),
            None => {}
        }
        if let Some(second) = flint::second_polynomial(start) {
            return Err(second.doubt_line(Doubt::SeveralPolynomials));
        }
        let Some(header) = Header::find(start) else { return Ok(Layout::Plain) };
        let (stated, found) = (header.len, numbers.values.len() - header.size());
        if found == 0 && header.modulus.is_none() && start.at == 0 && !self.takes_variable() {
            return Err(start.doubt_line(Doubt::EmptyList));
        }
        let has_prime = header.modulus.is_some_and(|modulus| modulus.is(self.prime));
        match (stated == found as u64, has_prime, header.padding()) {
            (false, false, _) | (false, _, Padding::Certain) | (_, false, Padding::Certain) => {
                Ok(Layout::Plain)
            }
            (false, true, _) => Err(ErrorKind::FlintLength { stated, found }.at(start.at)),
            (true, _, Padding::No) | (true, true, Padding::Possible) => Ok(Layout::Flint(header)),
            (true, ..) => Err(start.doubt_line(Doubt::PaddedColumns)),
        }
    }

    fn data(&self, mut values: Vec<T>, layout: Layout<'a>) -> List<'a, T> {
        let (mut first, mut modulus) = (0, self.body.modulus);
        match layout {
            Layout::Plain => {}
            Layout::Flint(header) => {
                values.drain(..header.size());
                modulus = modulus.or(header.modulus);
            }
            Layout::Numbered { first: index } => {
                let mut is_term = [false, true].into_iter().cycle();
                values.retain(|_| is_term.next() == Some(true));
                first = index;
            }
        }
        List { values, first, modulus }
    }

    /// Whether what looks like a label is the left side of an equation, as in `x = 2*x + 1`.
    fn is_equation(&self, label: Label<'a>, right: &Form<'a, T>) -> Parsed<bool> {
        match right {
            Form::Expression(Expression { variables, .. }) if !variables.is_empty() => {
                Ok(variables.iter().any(|variable| variable.name == label.name))
            }
            Form::List(list) if list.values.len() != 1 || self.expression().is_err() => Ok(false),
            // Beside a constant, only the name can tell `x = 5` from `f = 5`.
            _ if is_unknown(label.name) => Ok(true),
            _ => Err(Doubt::Label.at(label.name, label.start.at)),
        }
    }
}

/// Whether a name is one that custom keeps for variables, with any index.
fn is_unknown(name: &str) -> bool {
    let rest = name.strip_prefix(['t', 'x', 'y', 'z', 'T', 'X', 'Y', 'Z', '$']);
    rest.is_some_and(|index| !index.contains(char::is_alphabetic))
}

/// Whether a name and the lines below it may be what is printed for a quotient `x` and its
/// remainder, or for a gcd `x` and its cofactors.
fn may_be_first_result(name: Cursor<'_>) -> bool {
    let is_one_word = |line: Cursor<'_>| !line.trimmed().rest().contains([' ', '\t', ',', ';']);
    is_unknown(name.line()) && name.lines().nth(3).is_none() && name.lines().all(is_one_word)
}

/// Refuses a second variable, and an equation such as `x = 2*x + 1`.
fn one_variable(
    expression: &Expression<'_>,
    body: Cursor<'_>,
    label: Option<Label<'_>>,
) -> Parsed<()> {
    let name = label.map(|label| label.name);
    if expression.variables.iter().any(|variable| Some(variable.name) == name) {
        let at = body.text[..body.at].rfind('=').unwrap_or(body.at);
        return Err(Cursor { at, ..body }.unexpected("an operator"));
    }
    doubts::check_signed_line(body)?;
    match expression.variables[..] {
        [] => Ok(()),
        [only] => short_form::check_only_variable(only, body.rest()),
        [first, second, ..] => first.check_same(second),
    }
}

fn no_variable(expression: &Expression<'_>, text: &str, expected: &'static str) -> Parsed<()> {
    let variable = expression.variables.first();
    variable.map_or(Ok(()), |variable| Err(Cursor { text, at: variable.at }.unexpected(expected)))
}
