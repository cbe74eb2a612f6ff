//! Inputs so long that a quadratic reader would not finish, or so deep that a recursive one
//! would overflow its stack.

use papilio_poly::Poly;
use papilio_testing::naive;
use papilio_text::{
    ErrorKind, MAX_DEGREE, MAX_NESTING, MAX_VARIABLES, Source, read_program, read_rational_poly,
};

use crate::{field, poly};

fn kind(text: String) -> ErrorKind {
    poly(text).unwrap_err().kind
}

#[test]
fn nesting_is_read_up_to_the_limit() {
    let horner = |depth| format!("{}1{}", "(".repeat(depth), "*x + 1)".repeat(depth));
    assert_eq!(poly(horner(MAX_NESTING)).unwrap(), vec![1; MAX_NESTING + 1]);
    assert_eq!(kind(horner(MAX_NESTING + 1)), ErrorKind::TooDeep);

    let from_the_left = format!("{}1{}", "1 + x*(".repeat(MAX_NESTING), ")".repeat(MAX_NESTING));
    assert_eq!(poly(from_the_left).unwrap(), vec![1; MAX_NESTING + 1]);
}

#[test]
fn chains_of_operators_have_no_limit() {
    assert_eq!(poly(format!("{}x", "-".repeat(300_001))).unwrap(), [0, 100]);
    assert_eq!(poly(format!("x{}", "^1".repeat(300_000))).unwrap(), [0, 1]);
    assert_eq!(kind(format!("x{}", "^2".repeat(300_000))), ErrorKind::Exponent);
}

#[test]
fn a_degree_past_the_limit_is_refused_before_any_work() {
    let texts = [
        format!("1 + x^{}", MAX_DEGREE + 1),
        format!("(x + 1)^{MAX_DEGREE} * x"),
        format!("(x + 1)^{MAX_DEGREE} + (x^65536)^65536"),
        format!("(x^2)^{}", u64::MAX),
    ];
    for text in texts {
        assert_eq!(kind(text), ErrorKind::DegreeTooLarge);
    }
    assert_eq!(poly(format!("0*x^{MAX_DEGREE}")).unwrap(), []);
}

#[test]
fn a_number_of_a_million_digits() {
    let nines = naive::sub(naive::pow(10, 1_000_003, 101), 1, 101);
    assert_eq!(poly("9".repeat(1_000_003)).unwrap(), [nines]);
    assert_eq!(poly(format!("{}*x", "9".repeat(1_000_003))).unwrap(), [0, nines]);
}

#[test]
fn a_long_sum_in_pari_form() {
    let terms: Vec<_> = (0..200_000).rev().map(|i| format!("Mod(2, 101)*x^{i}")).collect();
    assert_eq!(poly(terms.join(" + ")).unwrap(), vec![2; 200_000]);
}

#[test]
fn a_long_product_of_linear_factors() {
    let factors: String = (0..20_000).map(|root| format!("(x - {root})")).collect();
    let expected = Poly::from_roots(field(), &field().elems(0..20_000));
    assert_eq!(poly(factors).unwrap(), expected.to_ints());
}

#[test]
fn a_long_newton_form() {
    let nodes = 0..20_000u64;
    let text: String = nodes.clone().map(|node| format!("{node} + (x - {node})*(")).collect();
    let found = poly(format!("{text}1{}", ")".repeat(20_000))).unwrap();
    // The value at 100 is decided by the outermost steps, and the top coefficients by all.
    let step = |inner, node| naive::mul_add(inner, naive::sub(100, node % 101, 101), node, 101);
    assert_eq!(naive::evaluate(&found, 100, 101), nodes.clone().rev().fold(1, step));
    let product = Poly::from_roots(field(), &field().elems(nodes));
    assert_eq!(found[19_999..], [(product.to_ints()[19_999] + 19_999) % 101, 1]);
}

#[test]
#[ignore = "slow"]
fn powers_over_the_rationals_share_one_limit() {
    let kind = |text: &str| read_rational_poly(&Source::new("f", text).unwrap()).unwrap_err().kind;
    assert_eq!(kind("(3^65536)^65536 * x"), ErrorKind::PowerTooLarge);
    assert_eq!(kind(&["2^(2^27) * x"; 3].join(" + ")), ErrorKind::PowerTooLarge);
}

#[test]
fn a_program_has_a_limited_number_of_variables() {
    let sum = |count| (0..count).map(|k| format!("x{k}")).collect::<Vec<_>>().join(" + ");
    let read = |count| read_program(&Source::new("f", sum(count)).unwrap(), None, None);
    assert_eq!(read(MAX_VARIABLES).unwrap().variables.len(), MAX_VARIABLES);
    assert_eq!(read(MAX_VARIABLES + 1).unwrap_err().kind, ErrorKind::TooManyVariables);
}
