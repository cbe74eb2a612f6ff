//! Transforms and bare convolutions, each on every back end.

use papilio::ntt::{Order, Plan, Transformed};
use papilio::{Elem, Field, Poly};
use papilio_field::internal::Token;
use papilio_ntt::internal::convolve_on;
use papilio_testing::{naive, on_every_backend};

use crate::input::{Input, run, trace};
use crate::twin::assert_products;

pub fn check(bytes: &[u8]) {
    run(bytes, &[plans, plans, any_modulus, prepared_factor]);
}

fn plans(input: &mut Input<'_>) {
    let bits = input.scaled([8, 14, 19]) - input.below(input.scaled([9, 6, 5])) as u32;
    let (kind, is_truncated, is_natural) =
        trace("kind, truncated, natural", (input.below(3), input.one_in(2), input.one_in(2)));
    let two_adicity = bits + u32::from(kind == 1);
    if input.field.two_adicity() < two_adicity {
        let prime = input.prime(two_adicity);
        input.set_prime(prime);
    }
    let (field, p, size) = (input.field, input.p(), trace("size", 1usize << bits));
    let shift = match (kind, input.elem()) {
        (1, _) => field.root_of_unity(2 * size as u64).unwrap(),
        (2, shift) if !shift.is_zero() => shift,
        _ => field.one(),
    };
    let plan_in = |field: Field| {
        let plan = match kind {
            0 => Plan::cyclic(field, size),
            1 => Plan::negacyclic(field, size),
            _ => Plan::coset(field, size, shift),
        };
        plan.unwrap().with_order(if is_natural { Order::Natural } else { Order::BitReversed })
    };
    let transform = |plan: &Plan, is_forward: bool, mut data: Vec<Elem>| {
        let outcome = match (is_forward, is_truncated) {
            (true, false) => plan.forward(&mut data),
            (false, false) => plan.inverse(&mut data),
            (true, true) => plan.forward_truncated(&mut data),
            (false, true) => plan.inverse_truncated(&mut data),
        };
        outcome.map(|()| data).unwrap()
    };

    // Extreme values strain the inverse as extreme coefficients strain the forward transform.
    let len = if is_truncated { input.len([size; 3]) } else { size };
    let (given, is_forward) = (input.elems(len), input.one_in(2));
    let found = transform(&plan_in(field), is_forward, given.clone());
    for field in on_every_backend(p) {
        let (plan, backend) = (plan_in(field), field.backend());
        assert!(transform(&plan, is_forward, given.clone()) == found, "{backend}");
        assert!(transform(&plan, !is_forward, found.clone()) == given, "{backend}");
        if p >> 32 == 0 && !is_truncated {
            let halves = |elems| field.values(elems).into_iter().map(|value| value as u32);
            let mut data: Vec<u32> = halves(&given).collect();
            if is_forward { plan.forward_u32(&mut data) } else { plan.inverse_u32(&mut data) }
                .unwrap();
            assert!(halves(&found).eq(data), "{backend}");
        }
    }

    let [coeffs, values] = if is_forward { [given, found] } else { [found, given] };
    let (coeffs, root) = (field.values(&coeffs), field.root_of_unity(size as u64).unwrap());
    for i in input.sample(len, len) {
        let reversed = (i as u64).reverse_bits().unbounded_shr(64 - bits);
        let exponent = if is_natural && !is_truncated { i as u64 } else { reversed };
        let point = naive::mul(field.value(shift), naive::pow(field.value(root), exponent, p), p);
        assert_eq!(field.value(values[i]), naive::evaluate(&coeffs, point, p), "at index {i}");
    }
}

fn any_modulus(input: &mut Input<'_>) {
    let modulus = input.edgy_word().max(2);
    let [a, b] = [(); 2].map(|()| {
        let (len, is_extreme) = (input.len([100, 3000, 100_000]), input.one_in(2));
        let residue = |_| if is_extreme { modulus - 1 } else { input.random.below(modulus) };
        (0..len).map(residue).collect::<Vec<_>>()
    });
    let found = convolve_on(input.field.token(), modulus, &a, &b).unwrap();
    assert_eq!(found.len(), if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 });
    for k in input.sample(found.len(), a.len().min(b.len())) {
        assert_eq!(found[k], naive::product_coeff(&a, &b, k, modulus), "at index {k}");
    }
    let value = |f: &[u64]| naive::evaluate(f, modulus - 1, modulus);
    assert_eq!(value(&found), naive::mul(value(&a), value(&b), modulus));
    for token in Token::available() {
        assert!(convolve_on(token, modulus, &a, &b).unwrap() == found, "{token:?}");
    }
}

fn prepared_factor(input: &mut Input<'_>) {
    const LENS: [usize; 3] = [100, 3000, 100_000];
    let (a, b) = (input.poly(LENS), input.poly(LENS));
    let announced = if input.one_in(2) { input.len(LENS) } else { b.len() };
    let product_in =
        |field| Transformed::new(field, a.coeffs(), announced).unwrap().mul(b.coeffs());
    let found = product_in(input.field);
    assert!(on_every_backend(input.p()).all(|field| product_in(field) == found));
    assert_products(input, &Poly::new(a.field(), found), &[[&a, &b]]);
}
