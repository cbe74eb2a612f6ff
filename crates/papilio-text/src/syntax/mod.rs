//! The forms of a text, apart from the ring that gives them a value.
//!
//! `form.rs` decides which form an input has. Lists and tables hand each [`Entry`] to a function
//! as they meet it. An expression becomes an [`Expression`] in postfix order. Nothing here recurses
//! on the input.

mod brackets;
mod columns;
mod complex;
mod cursor;
mod dialect;
mod doubts;
mod entry;
mod expression;
mod flint;
mod form;
mod grid;
mod heading;
pub(crate) mod integer;
mod list;
mod matrix;
mod modulus;
mod monomial;
mod number;
mod numbered;
mod order;
mod parser;
mod short_form;
mod statements;
mod sympy;
mod table;
mod terms;
mod wrapping;

pub(crate) use columns::is_column_name;
pub(crate) use complex::complex_list;
pub(crate) use dialect::Known;
pub(crate) use doubts::has_exponents_of;
pub(crate) use entry::Entry;
pub(crate) use expression::{Expression, Node, Op, Variable};
pub(crate) use form::{Due, Form, List, constant, form, series};
pub(crate) use matrix::{Matrix, matrix};
pub(crate) use number::{Natural, digit_run};
pub(crate) use short_form::{check_unlisted, looks_like_power};
pub(crate) use statements::{Part, statements};
pub(crate) use table::samples;
pub(crate) use terms::terms;
