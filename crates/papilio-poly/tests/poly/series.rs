use papilio_field::{Elem, Error, Field};
use papilio_poly::Poly;
use papilio_testing::{Case, naive, property};

/// A series with this constant term: dense, or far shorter than `len`.
fn series(case: &mut Case, constant: Elem, len: usize) -> Poly {
    let rest = if case.random.below(3) == 0 { case.len(len) } else { len + 2 };
    Poly::new(case.field, [vec![constant], case.elems(rest)].concat())
}

fn unit(case: &mut Case) -> Elem {
    Some(case.elem()).filter(|c| !c.is_zero()).unwrap_or(case.field.one())
}

fn naive_mul_low(a: &Poly, b: &Poly, len: usize) -> Poly {
    let (field, a, b) = (a.field(), a.to_ints(), b.to_ints());
    Poly::from_ints(field, (0..len).map(|k| naive::product_coeff(&a, &b, k, field.modulus())))
}

#[test]
fn quotients_and_inverses_undo_products() {
    property(320, |mut case| {
        let (field, len, constant) = (case.field, case.len(600), unit(&mut case));
        let (a, f) = (Poly::new(field, case.up_to(700)), series(&mut case, constant, len));
        let (quotient, inverse) = (a.div_series(&f, len).unwrap(), f.inv_series(len).unwrap());
        assert!(quotient.len() <= len && naive_mul_low(&quotient, &f, len) == a.truncate(len));
        assert!(inverse.len() <= len);
        assert!(naive_mul_low(&inverse, &f, len) == Poly::one(field).truncate(len));
    });
}

#[test]
fn the_exponential_solves_its_equation_and_the_logarithm_undoes_it() {
    property(320, |mut case| {
        let (field, len) = (case.field, case.len(700));
        let len = (len as u64).min(field.modulus()) as usize;
        let f = series(&mut case, Elem::ZERO, len);
        let g = f.exp_series(len).unwrap();
        assert!(g.len() <= len && g.truncate(1) == Poly::one(field).truncate(len));
        assert!(g.derivative() == naive_mul_low(&f.derivative(), &g, len.saturating_sub(1)));
        assert!(len == 0 || g.log_series(len).unwrap() == f.truncate(len));
    });
}

#[test]
fn square_roots_of_squares_are_found() {
    property(320, |mut case| {
        let (field, len, constant) = (case.field, case.len(900), unit(&mut case));
        let root = series(&mut case, constant, len).shift_left(case.len(40) / 8).unwrap();
        let is_smaller = field.value(constant) <= field.modulus() / 2;
        let expected = if is_smaller { root.truncate(len) } else { -root.truncate(len) };
        assert!(root.square().sqrt_series(len).unwrap() == expected);

        let f = series(&mut case, field.one(), len);
        match f.sqrt_series(len) {
            Ok(root) => assert!(naive_mul_low(&root, &root, len) == f.truncate(len)),
            Err(error) => assert!(field.modulus() == 2, "{error}"),
        }
    });
}

#[test]
fn powers_match_repeated_squaring() {
    property(320, |mut case| {
        let (field, len, constant) = (case.field, case.len(200), case.elem());
        let f = series(&mut case, constant, len);
        let words = match case.random.below(4) {
            0 => [case.random.below(40), 0],
            1 => [field.modulus(), 0],
            2 => [case.random.word(), 0],
            _ => [case.random.word(), case.random.below(9)],
        };
        let expected = (0..68).rev().fold(Poly::one(field).truncate(len), |power, bit| {
            let (square, is_set) = (power.square(), words[bit / 64] >> (bit % 64) & 1 == 1);
            if is_set { square * &f } else { square }.truncate(len)
        });
        assert!(f.pow_series_words(&words, len).unwrap() == expected);
    });
}

#[test]
fn composition_matches_horner_and_reversion_undoes_it() {
    property(160, |mut case| {
        let (field, len) = (case.field, case.len(280));
        let (f, g) = (Poly::new(field, case.up_to(300)), series(&mut case, Elem::ZERO, len));
        let horner =
            f.coeffs().iter().rev().fold(Poly::zero(field), |sum, &c| {
                (sum * &g + Poly::constant(field, c)).truncate(len)
            });
        assert!(f.compose_series(&g, len).unwrap() == horner);
        match g.revert_series(len) {
            Ok(reverse) => {
                assert!(reverse.len() <= len);
                assert!(reverse.compose_series(&g, len).unwrap() == Poly::x(field).truncate(len));
            }
            Err(error) => assert!(error == Error::SeriesNotRevertible && g.coeff(1).is_zero()),
        }
    });
}

#[test]
#[ignore = "slow"]
fn long_series_keep_their_identities() {
    for prime in [65537, 998_244_353, 1_000_000_007, u64::MAX - 58] {
        let field = Field::new(prime).unwrap();
        for (terms, len) in [(20_000, 20_000), (16_384, 16_384), (700, 9000), (20, 9000)] {
            let f = Poly::new(field, field.random_elems(terms, prime).unwrap()) * Poly::x(field);
            let (g, h) = (f.exp_series(len).unwrap(), Poly::one(field) + &f);
            assert!(g.derivative() == g.mul_low(&f.derivative(), len - 1).unwrap());
            assert!(g.log_series(len).unwrap() == f.truncate(len));
            assert!(g.inv_series(len).unwrap() == (-&f).exp_series(len).unwrap());
            assert!(g.sqrt_series(len).unwrap().pow_series(2, len).unwrap() == g);
            assert!(g.div_series(&h, len).unwrap().mul_low(&h, len).unwrap() == g);
        }
        let f = Poly::new(field, field.random_elems(2500, 1).unwrap()) * Poly::x(field);
        assert!(f.compose_series(&f.revert_series(2500).unwrap(), 2500).unwrap() == Poly::x(field));
    }
}

#[test]
fn series_without_an_answer_name_the_cause() {
    let field = Field::new(5).unwrap();
    let poly = |coeffs: &[i32]| Poly::from_ints(field, coeffs);
    let (x, one) = (Poly::x(field), Poly::one(field));
    let constant =
        |operation, expected, found| Err(Error::ConstantTerm { operation, expected, found });
    assert_eq!(x.inv_series(3), Err(Error::SeriesNotInvertible));
    assert_eq!(one.div_series(&poly(&[]), 3), Err(Error::SeriesNotInvertible));
    assert_eq!(poly(&[2, 1]).log_series(3), constant("logarithm", 1, 2));
    assert_eq!(one.exp_series(3), constant("exponential", 0, 1));
    assert_eq!(x.compose_series(&one, 3), constant("substitution", 0, 1));
    assert_eq!(x.square().revert_series(3), Err(Error::SeriesNotRevertible));
    let past = Error::PastCharacteristic { operation: "exponential", len: 6, modulus: 5 };
    assert_eq!(x.exp_series(6), Err(past));
    assert_eq!(x.sqrt_series(3), Err(Error::NoSquareRoot { exponent: 1, value: 1 }));
    assert_eq!(poly(&[0, 0, 2]).sqrt_series(3), Err(Error::NoSquareRoot { exponent: 2, value: 2 }));
    let odd = Poly::from_ints(Field::new(2).unwrap(), [1, 0, 0, 1]);
    assert_eq!(odd.sqrt_series(4), Err(Error::NoSquareRoot { exponent: 3, value: 1 }));
}

#[test]
fn absurd_lengths_are_refused_unless_the_answer_is_short() {
    let field = Field::new(u64::MAX - 58).unwrap();
    let f = Poly::from_ints(field, [1; 20]);
    let g = &f * Poly::x(field);
    for len in [1 << 50, usize::MAX - 60] {
        let results = [
            f.inv_series(len),
            g.div_series(&f, len),
            f.log_series(len),
            g.exp_series(len),
            f.sqrt_series(len),
            f.pow_series(u64::MAX, len),
            g.revert_series(len),
        ];
        assert!(results.iter().all(|result| matches!(result, Err(Error::OutOfMemory { .. }))));
        assert_eq!(f.pow_series(3, len), f.pow(3));
        assert_eq!(f.compose_series(&g, len), f.compose_series(&g, 400));
    }
}

#[test]
fn whole_compositions_match_horners_rule() {
    property(120, |mut case| {
        let [f, g] = [90, 12].map(|len| Poly::new(case.field, case.up_to(len)));
        let step = |sum: Poly, &c: &Elem| sum * &g + Poly::constant(case.field, c);
        assert!(
            f.compose(&g).unwrap() == f.coeffs().iter().rev().fold(Poly::zero(case.field), step)
        );
    });
}

#[test]
fn the_integral_undoes_the_derivative_or_meets_the_characteristic() {
    property(200, |mut case| {
        let (f, p) = (Poly::new(case.field, case.up_to(300)), case.field.modulus());
        let lost = |k: usize| (k as u64).is_multiple_of(p);
        let kept = f.to_ints().into_iter().enumerate().map(|(k, c)| if lost(k) { 0 } else { c });
        assert!(f.derivative().integral().unwrap() == Poly::from_ints(case.field, kept));
        let is_integrable = (0..f.len()).all(|k| !lost(k + 1) || f.coeff(k).is_zero());
        assert_eq!(f.integral().err(), (!is_integrable).then_some(Error::DivisionByZero));
    });
}

#[test]
fn exact_square_roots_exist_just_for_squares() {
    property(320, |mut case| {
        let (field, root) = (case.field, Poly::new(case.field, case.up_to(700)));
        let (square, found) = (root.square(), root.square().sqrt().unwrap());
        assert!(found == root || found == -&root);
        let lowest = found.to_ints().into_iter().find(|&c| c != 0).unwrap_or(0);
        assert!(lowest <= field.modulus() / 2);
        // x times a square is none, and neither is any other polynomial with a simple root at 0.
        let x = Poly::x(field);
        for other in [&square * &x + x.square() * &square, square.shift_left(2).unwrap() + &x] {
            assert!(other.is_zero() || other.sqrt() == Err(Error::NotSquarePolynomial));
        }
        // Only the upper half of this one differs from a square.
        let mut changed = square.clone();
        changed.set_coeff(2 * root.len() + 1, field.one()).unwrap();
        changed.set_coeff(2 * root.len() + 2, field.one()).unwrap();
        assert!(
            changed.sqrt().map_or_else(
                |error| error == Error::NotSquarePolynomial,
                |it| it.square() == changed
            )
        );
    });
}

#[test]
fn power_sums_match_the_roots() {
    property(320, |mut case| {
        let (field, roots, count) = (case.field, case.up_to(300), case.len(400));
        let f = Poly::from_roots(field, &roots);
        let mut powers = vec![field.one(); roots.len()];
        let mut sums = Vec::new();
        for _ in 0..count.max(f.len()) {
            sums.push(powers.iter().fold(field.zero(), |sum, &power| field.add(sum, power)));
            powers
                .iter_mut()
                .zip(&roots)
                .for_each(|(power, &root)| *power = field.mul(*power, root));
        }
        assert!((-&f).power_sums(count).unwrap() == sums[..count]);
        match Poly::from_power_sums(field, &sums[..f.len()]) {
            Err(Error::PastCharacteristic { .. }) => assert!(roots.len() as u64 >= field.modulus()),
            found => assert!(found == Ok(f)),
        }
    });
    let field = Field::new(17).unwrap();
    assert_eq!(Poly::zero(field).power_sums(1), Err(Error::ZeroPolynomial));
    assert!(matches!(Poly::from_power_sums(field, &[]), Err(Error::ZeroArgument { .. })));
    let wrong = Poly::from_power_sums(field, &field.elems([2, 5]));
    assert!(matches!(wrong, Err(Error::ConstantTerm { expected: 1, found: 2, .. })));
}
