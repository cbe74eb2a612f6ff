//! Reading text.

use papilio_text::*;

use super::{operation as op, *};

/// n words, each as `item` writes it from its index, with the separator between them.
fn joined(i: &mut Input, separator: &str, item: impl Fn(usize, u64) -> String) -> String {
    let words = i.elems(i.n).into_iter().map(|word| i.field.value(word));
    Vec::from_iter(words.enumerate().map(|(index, word)| item(index, word))).join(separator)
}

fn source(text: String) -> Source {
    Source::new("input", text).unwrap()
}

/// A number of three words, or in an uneven input a digit.
fn number(i: &Input) -> fn(u64) -> String {
    match i.shape {
        Uneven => |word| (word % 10).to_string(),
        _ => |word| format!("{word}{word}{word}"),
    }
}

fn list(i: &mut Input) -> Source {
    let number = number(i);
    source(joined(i, ", ", |_, word| number(word)))
}

fn table(i: &mut Input) -> Source {
    let number = number(i);
    source(joined(i, "\n", |index, word| format!("{index},{}", number(word))))
}

fn sum(i: &mut Input) -> Source {
    let number = number(i);
    source(joined(i, " + ", |index, word| format!("{}*x^{index}", number(word))))
}

/// About n entries of degree 3, or in an uneven matrix constants.
fn matrix(i: &mut Input) -> String {
    let (side, number, power) =
        (i.n.isqrt(), number(i), if i.shape == Uneven { "" } else { "*x^3" });
    i.n = side * side;
    let opening = |index: usize| {
        if index == 0 {
            "[["
        } else if index.is_multiple_of(side) {
            "], ["
        } else {
            ", "
        }
    };
    joined(i, "", |index, word| format!("{}{}{power}", opening(index), number(word))) + "]]"
}

fn statements(i: &mut Input) -> Source {
    let number = number(i);
    let line = |index, word| format!("a{} = a{index}*(x - y) + {}", index + 1, number(word));
    source(joined(i, "\n", line))
}

#[rustfmt::skip]
pub(super) fn readers() -> Vec<Operation> {
    vec![
        op("read-list", 50_000, LINEAR, EVEN_OR_NOT, job!(i: let (text, field) = (list(i), i.field); => read_list(&text, field))),
        op("read-list-exact", 20_000, LINEAR, EVEN_OR_NOT, job!(i: let text = list(i); => read_rationals(&text))),
        op("read-list-complex", 50_000, LINEAR, PLAIN, job!(i: let text = table(i); => read_complex_list(&text))),
        op("read-table", 50_000, LINEAR, EVEN_OR_NOT, job!(i: let (text, field) = (table(i), i.field); => read_samples(&text, field))),
        op("read-table-exact", 20_000, LINEAR, EVEN_OR_NOT, job!(i: let text = table(i); => read_rational_samples(&text))),
        op("read-sum", 20_000, LINEAR, EVEN_OR_NOT, job!(i: let (text, field) = (sum(i), i.field); => read_poly(&text, field))),
        op("read-sum-exact", 20_000, LINEAR, EVEN_OR_NOT, job!(i: let text = sum(i); => read_rational_poly(&text))),
        op("read-product", 10_000, TREE, PLAIN, job!(i: let text = source(joined(i, "*", |_, word| format!("(x - {word})")));
            let field = i.field; => read_poly(&text, field))),
        op("read-matrix", 20_000, LINEAR, EVEN_OR_NOT, job!(i: let (text, field) = (source(matrix(i)), i.field); => read_matrix(&text, field))),
        op("read-matrix-exact", 10_000, LINEAR, EVEN_OR_NOT, job!(i: let text = source(matrix(i)); => read_rational_matrix(&text))),
        op("read-program", 10_000, LINEAR, EVEN_OR_NOT, job!(i: let text = statements(i); => read_program(&text, None, None))),
        op("read-determinant", 20_000, LINEAR, EVEN_OR_NOT, job!(i: let text = source(format!("det({})", matrix(i)));
            => read_program(&text, None, None))),
    ]
}
