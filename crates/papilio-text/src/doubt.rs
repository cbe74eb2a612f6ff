//! The one rule for doubt: a text with two readings that differ is refused, and both are named.

use std::fmt;

/// Two readings of one text. It prints as both of them, and how to say which is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's readings are its description")]
pub enum Doubt {
    GroupedDigits,
    BracketedNumber,
    Heading,
    ColumnOrder,
    NumberedRows,
    TwoNumberedRows,
    BrokenNumbering,
    PaddedColumns,
    EmptyList,
    SeveralPolynomials,
    SecondNumber,
    SignedLine,
    SignedResult,
    RepeatedMinus,
    EquationNumber,
    Label,
    Call,
    ShortForm,
    JoinedNames,
}

impl Doubt {
    /// The two readings, and the remedy.
    fn parts(self) -> [&'static str; 3] {
        match self {
            Self::GroupedDigits => [
                "one number with its digits grouped",
                "a decimal fraction or several numbers",
                "write plain integers, with one kind of separator between them",
            ],
            Self::BracketedNumber => [
                "a negative number as spreadsheets write it",
                "a positive one",
                "write it without brackets",
            ],
            Self::Heading => ["a heading", "data", "if it is a heading, start it with `#`"],
            Self::ColumnOrder => {
                ["the column of the points", "that of the values", "name them x and y"]
            }
            Self::NumberedRows => [
                "the first of the numbered rows `n a(n)` of a sequence",
                "two entries of a list",
                "remove the first column, or put the list in brackets",
            ],
            Self::TwoNumberedRows => [
                "the first of two numbered rows `n a(n)`",
                "two of four terms",
                "give a third row, or write the terms on one line",
            ],
            Self::BrokenNumbering => [
                "a break in numbered rows `n a(n)`",
                "part of a list",
                "number the rows without a gap, or put the list in brackets",
            ],
            Self::PaddedColumns => [
                "FLINT's form, which starts with the length",
                "numbers in padded columns",
                "put the entries in brackets",
            ],
            Self::EmptyList => [
                "the length of an empty list in FLINT's form",
                "one entry",
                "write `[]`, or leave out the two spaces after it",
            ],
            Self::SeveralPolynomials => [
                "a second polynomial in FLINT's form",
                "more entries of one list",
                "give one polynomial, or put the list in brackets",
            ],
            Self::SecondNumber => [
                "part of an expression",
                "another number",
                "write `*` for a product, and a list without bullets",
            ],
            Self::SignedLine => [
                "a second polynomial",
                "more terms of the one above",
                "give one polynomial, or indent a continuation",
            ],
            Self::SignedResult => [
                "the result",
                "more terms of the line above",
                "put the result in brackets, or indent a continuation",
            ],
            Self::RepeatedMinus => ["a second minus", "the first one repeated", "write one sign"],
            Self::EquationNumber => {
                ["a factor", "an argument or the number of an equation", "write `*` for a product"]
            }
            Self::Label => [
                "the label of a constant",
                "the unknown of an equation",
                "leave out a label, and write `==` in an equation",
            ],
            Self::Call => ["a factor", "a function that is not known", "write `*` for a product"],
            Self::ShortForm => [
                "a name",
                "a power or a product in Singular's short form",
                "write `^` and `*`, or `_` before an index, or list the variables of a program",
            ],
            Self::JoinedNames => ["a name", "a product", "write `*`, or list the variables"],
        }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [first, second, remedy] = self.parts();
        write!(f, "{first}, or {second}; {remedy}")
    }
}
