//! A polynomial in many variables as its terms are printed: each a coefficient and the exponents.

use super::brackets::{partner, split};
use super::cursor::Cursor;
use super::grid::Grid;
use super::{Entry, Expression, Natural, Op, Variable};
use crate::error::{ErrorKind, Parsed};
use crate::memory::try_push;

/// The sum of the terms, if the text is JSON with the names of the variables, or rows for the
/// variables that are `listed`. No program starts like either.
pub(crate) fn terms<'a>(text: &'a str, listed: &'a [String]) -> Parsed<Option<Expression<'a>>> {
    let (mut rows, mut sum) = (Cursor::new(text).trimmed(), Expression::default());
    let mut declare =
        |name, at| try_push(&mut sum.variables, Variable { name, at }).map_err(|kind| kind.at(at));
    let mut object = rows;
    if object.eat(b'{') && object.eat_key("\"variables\"") {
        let end = partner(object)?;
        let names = Cursor { at: object.at + 1, ..object }.until(end).trimmed();
        for quoted in split(names, b',')?.into_iter().filter(|_| names.peek() != 0) {
            let mut cell = quoted.trimmed();
            match cell.eat(b'"').then(|| cell.name()).flatten().filter(|_| cell.rest() == "\"") {
                Some(name) => declare(name, cell.at - name.len())?,
                None => return Err(quoted.trimmed().unexpected("a name in quotes")),
            }
        }
        object.at = end + 1;
        if !(object.eat_mark(b',') && object.eat_key("\"terms\"") && object.rest().ends_with('}')) {
            return Err(object.unexpected("the terms"));
        }
        rows = object.until(object.text.len() - 1);
    } else if !listed.is_empty() && starts_with_term(rows) {
        listed.iter().try_for_each(|name| declare(name, rows.at))?;
    } else {
        return Ok(None);
    }
    sum.push(Op::Word(0), rows.at)?;
    let (mut above, mut exponents) = (Vec::new(), Vec::new());
    for row in Grid::of(rows)?.rows.into_iter().map(Cursor::trimmed) {
        add_term(&mut sum, row, &mut exponents)?;
        // The order tells these rows from other tables, such as numbered terms.
        if !above.is_empty() && exponents >= above {
            return Err(row.unexpected("a term below the one before, as `sparse` prints them"));
        }
        std::mem::swap(&mut above, &mut exponents);
    }
    Ok(Some(sum))
}

fn starts_with_term(mut rows: Cursor<'_>) -> bool {
    if rows.rest() == "[]" {
        return true;
    }
    rows.eat_str("[[");
    rows.entry().is_ok() && rows.eat(b' ') && rows.peek().is_ascii_digit()
}

fn add_term<'a>(
    sum: &mut Expression<'a>,
    mut row: Cursor<'a>,
    exponents: &mut Vec<u64>,
) -> Parsed<()> {
    let (start, at) = (row, row.at);
    let (negative, numerator, denominator) = match row.entry()? {
        Entry::Integer { negative, size } => (negative, size, None),
        Entry::Fraction { negative, numerator, denominator } => {
            (negative, numerator, Some(denominator))
        }
        Entry::Constant(_) => return Err(start.unexpected("an integer or a fraction")),
    };
    sum.push_number(numerator, at)?;
    if let Some(denominator) = denominator {
        sum.push_number(denominator, at)?;
        sum.push(Op::Div, at)?;
    }
    exponents.clear();
    while row.peek() != 0 {
        row.eat_mark(b',');
        let Natural::Word(exponent) = row.natural()? else {
            return Err(ErrorKind::Exponent.at(at));
        };
        try_push(exponents, exponent).map_err(|kind| kind.at(at))?;
    }
    let (expected, found) = (1 + sum.variables.len(), 1 + exponents.len());
    if found != expected {
        return Err(ErrorKind::RowLength { expected, found }.at(at));
    }
    for (index, &exponent) in exponents.iter().enumerate().filter(|&(_, &it)| it > 0) {
        let factor = [Op::Variable(index), Op::Power { negative: false, exponent }, Op::Mul];
        factor.into_iter().try_for_each(|op| sum.push(op, at))?;
    }
    sum.push(if negative { Op::Sub } else { Op::Add }, at)
}

impl Cursor<'_> {
    /// Passes any space, and a mark within it.
    fn eat_mark(&mut self, mark: u8) -> bool {
        self.skip_space();
        let found = self.eat(mark);
        self.skip_space();
        found
    }

    /// Passes a key of JSON whose value is a list.
    fn eat_key(&mut self, key: &str) -> bool {
        self.skip_space();
        self.eat_str(key) && self.eat_mark(b':') && self.peek() == b'['
    }
}
