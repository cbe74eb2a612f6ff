//! Tells a list from an expression.

use super::columns::is_column_name;
use super::cursor::Cursor;
use super::doubts::check_lost_exponent;
use super::heading::Heading;
use super::list::{List, list};
use super::wrapping::unwrap;
use super::{Entry, Expression, parser};
use crate::error::{ErrorKind, Parsed, excerpt};

#[derive(Debug)]
pub(crate) enum Form<'a, T> {
    List(List<'a, T>),
    Expression(Expression<'a>),
}

/// Reads a text that may be either. Where both readings hold, as in `1 -4`, it is a list.
pub(crate) fn list_or_expression<'a, T>(
    text: &'a str,
    value: &impl Fn(Entry<'a>, usize) -> Parsed<T>,
) -> Parsed<Form<'a, T>> {
    let mut body = Cursor::new(text);
    let label = unwrap(&mut body);
    let form = match Heading::find(body) {
        Some(heading) => after_words(body, heading, value)?,
        None => bare(body, value)?,
    };
    if let Form::Expression(expression) = &form {
        check_one_variable(expression, body, label)?;
    }
    Ok(form)
}

/// Reads the whole text as the expression of a power series.
pub(crate) fn series(text: &str) -> Parsed<Expression<'_>> {
    let mut body = Cursor::new(text);
    let label = unwrap(&mut body);
    let expression = parser::parse_in(body, parser::Dialect::Series)?;
    check_one_variable(&expression, body, label).map(|()| expression)
}

/// Reads the whole text as the expression of an integer, which has no variable.
pub(crate) fn constant(text: &str) -> Parsed<Expression<'_>> {
    let expression = parser::parse(Cursor::new(text))?;
    match expression.variables.first() {
        Some(variable) => Err(Cursor { text, at: variable.at }.unexpected("an integer")),
        None => Ok(expression),
    }
}

/// Refuses a second variable, and an equation such as `x = 2*x + 1`.
fn check_one_variable(
    expression: &Expression<'_>,
    body: Cursor<'_>,
    label: Option<&str>,
) -> Parsed<()> {
    if expression.variables.iter().any(|variable| Some(variable.name) == label) {
        let at = body.text[..body.at].rfind('=').unwrap_or(body.at);
        return Err(Cursor { at, ..body }.unexpected("an operator"));
    }
    if let [first, second, ..] = expression.variables[..] {
        let (first, at) = (excerpt(first.name), second.at);
        return Err(ErrorKind::SecondVariable { first, second: excerpt(second.name) }.at(at));
    }
    check_lost_exponent(expression, body)
}

/// Reads a list, or an expression with no variable, such as `2^64 - 1`.
pub(crate) fn list_or_constant<'a, T>(
    text: &'a str,
    value: &impl Fn(Entry<'a>, usize) -> Parsed<T>,
) -> Parsed<Form<'a, T>> {
    let mut body = Cursor::new(text);
    unwrap(&mut body);
    if let Some(heading) = Heading::find(body) {
        return below(heading, value).map(Form::List);
    }
    let form = bare(body, value)?;
    if let Form::Expression(expression) = &form
        && let Some(variable) = expression.variables.first()
    {
        return Err(Cursor { text, at: variable.at }.unexpected("a number"));
    }
    Ok(form)
}

fn bare<'a, T>(
    body: Cursor<'a>,
    value: &impl Fn(Entry<'a>, usize) -> Parsed<T>,
) -> Parsed<Form<'a, T>> {
    let as_list = match list(body, value) {
        Ok(list) => return Ok(Form::List(list)),
        Err(fault) => fault,
    };
    // Any other fault lies in what is a list so far, and no second reading may explain it away.
    if !matches!(as_list.kind(), ErrorKind::Unexpected { .. }) {
        return Err(as_list);
    }
    parser::parse(body).map(Form::Expression).map_err(|as_expression| {
        let is_final = matches!(
            as_expression.kind(),
            ErrorKind::TooDeep | ErrorKind::Unclosed(_) | ErrorKind::Ambiguous { .. }
        );
        let tie = as_expression.offset() == as_list.offset();
        if is_final || (tie && body.rest().contains(['^', '*'])) {
            return as_expression;
        }
        as_list.or_further(as_expression)
    })
}

/// Reads a text that starts with a word: the variable of an expression, or a heading.
fn after_words<'a, T>(
    body: Cursor<'a>,
    heading: Heading<'a>,
    value: &impl Fn(Entry<'a>, usize) -> Parsed<T>,
) -> Parsed<Form<'a, T>> {
    let as_list = || {
        let lines = &body.text[body.at..heading.data.at];
        (heading.data.peek() != 0 && !lines.lines().any(is_formula)).then(|| below(heading, value))
    };
    let mut first = body;
    first.skip_space();
    match parser::parse(body) {
        // `x` above `-1` is a column with a name, or a binomial on two lines.
        Ok(_) if is_lone_name(first) && matches!(as_list(), Some(Ok(_))) => {
            Err(ErrorKind::HeadingOrData.at(first.at))
        }
        Ok(_) if is_lone_name(first) && first.on_last_line() && is_column_name(first.rest()) => {
            Err(first.unexpected("numbers below a column name"))
        }
        Ok(expression) => Ok(Form::Expression(expression)),
        Err(fault) => match as_list() {
            Some(list) => list.map(Form::List),
            None if matches!(first.peek(), b'[' | b'{') => list(body, value).map(Form::List),
            None => Err(fault),
        },
    }
}

fn is_lone_name(mut cursor: Cursor<'_>) -> bool {
    cursor.name().is_some() && cursor.line().trim_ascii().is_empty()
}

/// Whether a line has an operator, and no word long enough to make it a title.
fn is_formula(line: &str) -> bool {
    const SHORTEST_WORD: usize = 3;
    let mut words = line.split(|c: char| !c.is_alphabetic());
    let is_prose = words.any(|word| word.len() >= SHORTEST_WORD && word != "Mod");
    let has_name = line.contains(char::is_alphabetic) && !line.trim().eq_ignore_ascii_case("n/a");
    let is_unfinished = line.trim_ascii_end().ends_with(['^', '+']);
    // One word that is raised to a power is a variable, however long it is.
    let mut names = line.split(|c: char| !c.is_alphabetic()).filter(|name| !name.is_empty());
    let is_power = names.next().is_some_and(|first| {
        let is_raised = ["^", "**"].iter().any(|power| line.contains(&format!("{first}{power}")));
        is_raised && names.all(|name| name == first)
    });
    let has_operator = line.contains(['^', '*', '+', '-', '/']);
    has_name && (is_unfinished || is_power || (!is_prose && has_operator))
}

fn below<'a, T>(
    heading: Heading<'a>,
    value: &impl Fn(Entry<'a>, usize) -> Parsed<T>,
) -> Parsed<List<'a, T>> {
    heading.check()?;
    let list = list(heading.data, value)?;
    let columns = heading.columns().map_or(0, Iterator::count);
    if columns > 1 && list.values.len() > columns && list.values.len() % columns == 0 {
        return Err(ErrorKind::TableForList(columns).at(heading.last.at));
    }
    Ok(list)
}
