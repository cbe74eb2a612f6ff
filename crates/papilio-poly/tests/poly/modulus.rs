use papilio_field::{Error, Field};
use papilio_poly::{Modulus, Poly};
use papilio_testing::{Case, naive, property};

/// Any modulus: a constant too, and with any leading coefficient.
pub(crate) fn modulus(case: &mut Case, max: usize) -> Modulus {
    let f = Poly::new(case.field, case.up_to(max));
    Modulus::new(&if f.is_zero() { Poly::one(case.field) } else { f }).unwrap()
}

fn remainder(a: Poly, modulus: &Modulus) -> Poly {
    a.div_rem(modulus.poly()).unwrap().1
}

#[test]
fn products_match_long_division() {
    property(320, |mut case| {
        let (field, p, modulus) = (case.field, case.field.modulus(), modulus(&mut case, 300));
        let [a, b] = [(); 2].map(|()| Poly::new(field, case.up_to(400)));
        for b in [&a, &b] {
            let product = naive::product(&a.to_ints(), &b.to_ints(), p);
            let expected = naive::div_rem(&product, &modulus.poly().to_ints(), p).1;
            assert!(modulus.mul(&a, b).unwrap().to_ints() == expected);
        }
        assert!(modulus.inv(&a) == a.inv_mod(modulus.poly()));
    });
}

#[test]
fn powers_match_repeated_squaring() {
    property(160, |mut case| {
        let (field, modulus) = (case.field, modulus(&mut case, 270));
        let len = if case.random.below(3) == 0 { case.len(2) } else { case.len(400) };
        let base = Poly::new(field, case.elems(len));
        let bits = case.len(100);
        let words = [0, 64].map(|low| {
            case.random.word().unbounded_shr(64 - bits.saturating_sub(low).min(64) as u32)
        });
        let expected = (0..bits).rev().fold(remainder(Poly::one(field), &modulus), |power, bit| {
            let square = modulus.mul(&power, &power).unwrap();
            let is_set = words[bit / 64] >> (bit % 64) & 1 == 1;
            if is_set { modulus.mul(&square, &base).unwrap() } else { square }
        });
        assert!(modulus.pow_words(&base, &words).unwrap() == expected);
    });
}

#[test]
fn composition_matches_horner() {
    property(160, |mut case| {
        let (field, modulus) = (case.field, modulus(&mut case, 300));
        let (f, g) = (Poly::new(field, case.up_to(120)), Poly::new(field, case.up_to(400)));
        let expected = f.coeffs().iter().rev().fold(Poly::zero(field), |sum, &c| {
            modulus.reduce(&(sum * &g + Poly::constant(field, c))).unwrap()
        });
        assert!(modulus.compose(&f, &g).unwrap() == expected);
    });
}

#[test]
fn many_compositions_match_single_ones() {
    property(100, |mut case| {
        let (field, modulus) = (case.field, modulus(&mut case, 150));
        let outers: Vec<_> = (0..case.len(20)).map(|_| Poly::new(field, case.up_to(40))).collect();
        let inner = Poly::new(field, case.up_to(200));
        let expected: Vec<_> = outers.iter().map(|f| modulus.compose(f, &inner).unwrap()).collect();
        assert!(modulus.compose_many(&outers, &inner).unwrap() == expected);
    });
}

#[test]
fn frobenius_matches_powers() {
    property(160, |mut case| {
        let (field, modulus, count) = (case.field, modulus(&mut case, 70), case.random.below(8));
        let a = Poly::new(field, case.up_to(100));
        let power = |a: Poly, _| modulus.pow(&a, field.modulus()).unwrap();
        let expected = (0..count).fold(remainder(a.clone(), &modulus), power);
        assert!(modulus.frobenius(&a, count).unwrap() == expected);
        let sum =
            (0..count).fold(Poly::zero(field), |sum, i| remainder(power(sum, i) + &a, &modulus));
        assert!(modulus.trace_map(&a, count).unwrap() == sum);
    });
}

#[test]
fn bad_moduli_and_operands_name_the_cause() {
    let field = Field::new(17).unwrap();
    let (x, foreign) = (Poly::x(field), Poly::one(Field::new(19).unwrap()));
    assert_eq!(x.pow_mod(2, &Poly::zero(field)), Err(Error::ZeroModulus));
    assert_eq!(x.pow_mod(0, &Poly::one(field)), Ok(Poly::zero(field)));
    let modulus = Modulus::new(&x.square()).unwrap();
    assert_eq!(modulus.inv(&x), Err(Error::NotCoprime { degree: 1 }));
    let results = [
        modulus.mul(&x, &foreign),
        modulus.pow(&foreign, 0),
        modulus.compose(&foreign, &x),
        modulus.compose(&x, &foreign),
        modulus.frobenius(&foreign, 2),
    ];
    assert!(results.into_iter().all(|it| it == Err(Error::FieldMismatch { left: 17, right: 19 })));
}
