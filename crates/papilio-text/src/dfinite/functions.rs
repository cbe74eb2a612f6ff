//! The names of functions.

use papilio_crt::Rational;
use papilio_dfinite::internal::Function::{self, *};

/// Each name is a function, a root, or the reciprocal of a function.
const NAMES: [(&str, Option<Function>, [i8; 2]); 25] = [
    ("exp", Some(Exp), [1, 1]),
    ("log", Some(Log), [1, 1]),
    ("ln", Some(Log), [1, 1]),
    ("sqrt", None, [1, 2]),
    ("cbrt", None, [1, 3]),
    ("sin", Some(Sin), [1, 1]),
    ("cos", Some(Cos), [1, 1]),
    ("tan", Some(Tan), [1, 1]),
    ("csc", Some(Sin), [-1, 1]),
    ("sec", Some(Cos), [-1, 1]),
    ("cot", Some(Tan), [-1, 1]),
    ("sinh", Some(Sinh), [1, 1]),
    ("cosh", Some(Cosh), [1, 1]),
    ("tanh", Some(Tanh), [1, 1]),
    ("csch", Some(Sinh), [-1, 1]),
    ("sech", Some(Cosh), [-1, 1]),
    ("coth", Some(Tanh), [-1, 1]),
    ("asin", Some(Asin), [1, 1]),
    ("atan", Some(Atan), [1, 1]),
    ("asinh", Some(Asinh), [1, 1]),
    ("atanh", Some(Atanh), [1, 1]),
    ("arcsin", Some(Asin), [1, 1]),
    ("arctan", Some(Atan), [1, 1]),
    ("arcsinh", Some(Asinh), [1, 1]),
    ("arctanh", Some(Atanh), [1, 1]),
];

/// The function that a name applies first, and the power that it takes then.
pub(super) fn meaning(name: &str) -> Option<(Option<Function>, Option<Rational>)> {
    let &(_, function, power) = NAMES.iter().find(|entry| entry.0.eq_ignore_ascii_case(name))?;
    Some((function, Rational::new(power[0], power[1]).ok().filter(|_| power != [1, 1])))
}

/// The first name of a function.
pub(super) fn name(function: Function) -> &'static str {
    NAMES.iter().find(|entry| entry.1 == Some(function)).map_or("", |entry| entry.0)
}
