//! Series with an order term.

use std::collections::HashSet;

use papilio_field::Field;
use papilio_poly::Poly;
use papilio_testing::property;
use papilio_text::{Error, Source, Truncated, read_exponent, read_truncated};

use crate::{assert_refused, field};

fn truncated(text: &str, field: Field) -> Result<Truncated, Error> {
    Ok(read_truncated(&Source::new("f", text)?, field)?.poly)
}

#[test]
fn order_terms_are_read_as_other_systems_print_them() {
    let read = |text: &str| truncated(text, field()).map(|it| (it.poly.to_ints(), it.order));
    for text in [
        "1 - 3*x + O(x^6)",
        "1 - 3*x + O(x**6)\n",
        "Out[1]= 1 - 3 x + O[x]^6",
        "%2 = Mod(1, 101) + Mod(98, 101)*x + O(x^6)",
        "1 - 3*$.1 + O($.1^6)",
        "1 + (-3)*t +\n O(t^(6));",
        "1-3*x+O(x^6)+O(x^9)+x^6",
        "O(x⁶) − 3x + 1",
        "$1 - 3x + O\\left(x^{6}\\right)$",
    ] {
        assert_eq!(read(text), Ok((vec![1, 98], 6)), "{text:?}");
    }
    for (text, order) in [("O(1)", 0), ("O(x)", 1), ("O[x]", 1), ("0", u64::MAX), ("0*x", u64::MAX)]
    {
        assert_eq!(read(text), Ok((vec![], order)), "{text:?}");
    }
    let cases = [
        ("1 + x + O(y^3)", "1:11: `y` is a second variable"),
        ("1 + O(7^3)", "1:7: expected a power of the variable"),
        ("1 + O(x^-1)", "1:8: a negative power"),
        ("x*(1 + O(x^3))", "1:8: only the operations on power series"),
        ("1 + x*O(x^3)", "1:7: only the operations on power series"),
        ("1 + O(x^3)/x", "1:5: only the operations on power series"),
        ("x + O((x - 1)**3, (x, 1))", "1:7: expected a power of the variable"),
        ("x + O(x**3, (x, oo))", "1:11: expected the end of the order term"),
    ];
    assert_refused(read, &cases);
}

/// Every polynomial that a series may be, as far as three more terms go.
fn completions(series: &Truncated) -> Vec<Poly> {
    let (field, p) = (series.poly.field(), series.poly.field().modulus());
    if series.order == u64::MAX {
        return vec![series.poly.clone()];
    }
    let tail = |digits: u64| (0..3).map(move |place| digits / p.pow(place) % p);
    let zeros = || std::iter::repeat_n(0, series.order as usize);
    (0..p.pow(3))
        .map(|it| &series.poly + &Poly::from_ints(field, zeros().chain(tail(it))))
        .collect()
}

/// Asserts that all results share `order` coefficients, and no more if `is_sharp`.
#[track_caller]
fn assert_known(order: u64, is_sharp: bool, results: impl Fn(usize) -> Vec<Poly>, about: &str) {
    let count = |len| results(len).iter().map(Poly::to_ints).collect::<HashSet<_>>().len();
    assert!(count(order.min(80) as usize) <= 1, "{about}: fewer than {order}");
    assert!(!is_sharp || order > 80 || count(order as usize + 1) > 1, "{about}: more than {order}");
}

#[test]
fn the_terms_that_follow_are_those_on_which_all_tails_agree() {
    property(300, |mut case| {
        let field = Field::new([2, 3, 5][case.random.below(3) as usize]).unwrap();
        let mut series = |least: u64| {
            let lowest = least + case.random.below(2) * case.random.below(3);
            let order = (lowest + case.random.below(5)).max(1);
            let terms = (lowest..order).map(|i| format!("{}*x^{i} + ", case.random.below(4)));
            let known: String = terms.collect();
            let tail = if case.random.below(4) == 0 { "0" } else { &format!("O(x^{order})") };
            truncated(&(known + tail), field).unwrap()
        };
        let (a, b, inner) = (series(0), series(0), series(1));
        let about = format!("{a:?}, {b:?}, {inner:?}");
        let on_pairs =
            |b: &Truncated, len, f: fn(&Poly, &Poly, usize) -> papilio_field::Result<Poly>| {
                let (all_a, all_b) = (completions(&a), completions(b));
                let pairs = all_a
                    .iter()
                    .zip(all_b.iter().cycle())
                    .chain(all_b.iter().map(|b| (&a.poly, b)));
                pairs.map(|(a, b)| f(a, b, len).unwrap()).collect()
            };
        if b.poly.to_ints().first().is_some_and(|&constant| constant != 0) {
            assert_known(
                a.order_of_quotient(&b),
                true,
                |n| on_pairs(&b, n, Poly::div_series),
                &about,
            );
        }
        // Modulo p the powers of a tail may cancel, as e^p − e does in its first term.
        let composed = |n| on_pairs(&inner, n, Poly::compose_series);
        assert_known(a.order_of_composition(&inner), inner.order == u64::MAX, composed, &about);

        let exponent = case.random.below(13);
        let read = read_exponent(&Source::new("e", exponent.to_string()).unwrap()).unwrap();
        let powers =
            |n| completions(&a).iter().map(|a| a.pow_series(exponent, n).unwrap()).collect();
        assert_known(a.order_of_power(&read), true, powers, &about);

        let roots = |n| completions(&a).iter().filter_map(|a| a.sqrt_series(n).ok()).collect();
        assert_known(a.order_of_sqrt(), a.poly.sqrt_series(20).is_ok(), roots, &about);
    });
}
