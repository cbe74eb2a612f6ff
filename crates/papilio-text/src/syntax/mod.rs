//! The forms of a text, apart from the ring that gives them a value.
//!
//! Lists and tables hand each [`Entry`] to a function as they meet it. An expression becomes an
//! [`Expression`] in postfix order. Nothing here recurses on the input.

mod brackets;
mod columns;
mod complex;
mod cursor;
mod doubts;
mod entry;
mod expression;
mod flint;
mod form;
mod heading;
pub(crate) mod integer;
mod list;
mod matrix;
mod monomial;
mod number;
mod parser;
mod statements;
mod sympy;
mod table;
mod wrapping;

pub(crate) use columns::is_column_name;
pub(crate) use complex::complex_list;
pub(crate) use doubts::{has_exponents_of, looks_like_power};
pub(crate) use entry::Entry;
pub(crate) use expression::{Expression, Node, Op};
pub(crate) use flint::Header;
pub(crate) use form::{Form, constant, list_or_constant, list_or_expression, series};
pub(crate) use matrix::{Matrix, matrix};
pub(crate) use number::{Natural, digit_run};
pub(crate) use statements::{Part, statements};
pub(crate) use table::samples;
