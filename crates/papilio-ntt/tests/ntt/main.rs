//! The conformance suite of transforms and products, on every back end and boundary prime.

mod helpers;
mod plans;
mod products;
mod spectra;

use papilio_field::{Elem, Field};
use papilio_ntt::internal::product_range;
use papilio_testing::naive;

fn product(field: Field, a: &[Elem], b: &[Elem]) -> Vec<Elem> {
    let mut out = vec![field.one(); a.len() + b.len() - 1];
    product_range(field, a, b, 0, &mut out);
    out
}

/// Checks a product that is too long for the schoolbook: its ends, and its value at three points.
fn check_long_product(field: Field, a: &[Elem], b: &[Elem], product: &[Elem]) {
    let ([a, b, product], p) = ([a, b, product].map(|list| field.values(list)), field.modulus());
    for k in [0, 1, product.len() / 2, product.len() - 2, product.len() - 1] {
        assert_eq!(
            product[k],
            naive::product_coeff(&a, &b, k, p),
            "{field} on {}",
            field.backend()
        );
    }
    for x in [1, 5 % p, 1_234_567 % p] {
        let [a, b, product] = [&a, &b, &product].map(|f| naive::evaluate(f, x, p));
        assert_eq!(naive::mul(a, b, p), product, "{field} on {}", field.backend());
    }
}
