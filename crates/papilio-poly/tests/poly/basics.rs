use papilio_field::{Elem, Error, Field};
use papilio_poly::Poly;
use papilio_testing::{naive, property};

#[test]
fn linear_operations_match_their_definitions() {
    property(640, |mut case| {
        let (field, p) = (case.field, case.field.modulus());
        let (f, g) = (Poly::new(field, case.up_to(400)), Poly::new(field, case.up_to(400)));
        let (c, n) = (case.elem(), case.len(500));
        let at = |f: &Poly, k| field.value(f.coeff(k));
        let is = |result: Poly, coeff: &dyn Fn(usize) -> u64| {
            assert_eq!(result.to_ints(), naive::trim((0..1000).map(coeff).collect()));
        };
        is(&f + &g, &|k| naive::add(at(&f, k), at(&g, k), p));
        is(f.clone() - g.clone(), &|k| naive::sub(at(&f, k), at(&g, k), p));
        is(-&f + &f, &|_| 0);
        is(f.scale(c), &|k| naive::mul(at(&f, k), field.value(c), p));
        is(f.derivative(), &|k| naive::mul(at(&f, k + 1), k as u64 + 1, p));
        is(f.truncate(n), &|k| if k < n { at(&f, k) } else { 0 });
        is(f.shift_right(n), &|k| at(&f, k + n));
        is(f.shift_left(n).unwrap(), &|k| if k < n { 0 } else { at(&f, k - n) });
        is(f.reverse(n).unwrap(), &|k| if k < n { at(&f, n - 1 - k) } else { 0 });
        assert_eq!(f.monic().scale(f.leading_coeff()), f);
        assert_eq!(field.value(f.evaluate(c)), naive::evaluate(&f.to_ints(), field.value(c), p));
    });
}

#[test]
fn products_match_the_schoolbook() {
    property(480, |mut case| {
        let (field, p) = (case.field, case.field.modulus());
        let (f, g) = (Poly::new(field, case.up_to(600)), Poly::new(field, case.up_to(600)));
        let product = Poly::from_ints(field, naive::product(&f.to_ints(), &g.to_ints(), p));
        let (start, end) = (case.len(1300), case.len(1300));
        assert_eq!(&f * &g, product);
        assert_eq!(f.mul_low(&g, end), Ok(product.truncate(end)));
        assert_eq!(f.mul_middle(&g, start..end), Ok(product.truncate(end).shift_right(start)));
        assert_eq!(f.square().to_ints(), naive::product(&f.to_ints(), &f.to_ints(), p));
    });
}

#[test]
fn powers_match_repeated_products() {
    property(320, |mut case| {
        let (field, exponent) = (case.field, case.len(30));
        let f = Poly::new(field, case.up_to(12)).shift_left(case.len(2)).unwrap();
        let power = (0..exponent)
            .fold(vec![1], |power, _| naive::product(&power, &f.to_ints(), field.modulus()));
        assert_eq!(f.pow(exponent as u64).unwrap().to_ints(), power);
    });
}

#[test]
fn text_shows_values() {
    let field = Field::new(17).unwrap();
    let text = |coeffs: &[i32]| Poly::from_ints(field, coeffs).to_string();
    assert_eq!([text(&[]), text(&[1]), text(&[0, 1])], ["0", "1", "x"]);
    assert_eq!(text(&[-1, 2, 0, 1, 3]), "3*x^4 + x^3 + 2*x + 16");
    assert_eq!(format!("{:?}", Poly::x(field)), "Poly(x over GF(17))");
}

#[test]
fn absurd_sizes_are_refused() {
    let field = Field::new(17).unwrap();
    let (x, f) = (Poly::x(field), Poly::from_ints(field, [1, 1]));
    let huge = usize::MAX / 16;
    for result in [
        f.pow(1 << 50),
        x.pow(u64::MAX),
        f.shift_left(usize::MAX),
        f.reverse(huge),
        f.inv_series(huge),
    ] {
        assert!(matches!(result, Err(Error::OutOfMemory { .. })));
    }
    assert_eq!(Poly::constant(field, field.elem(-1)).pow(u64::MAX).unwrap().to_ints(), [16]);
    assert_eq!(Poly::constant(field, Elem::ZERO).shift_left(huge), Ok(Poly::zero(field)));
}

#[test]
fn fields_do_not_mix() {
    let [f, g] = [5, 7].map(|p| Poly::x(Field::new(p).unwrap()));
    let mismatch = Some(Error::FieldMismatch { left: 5, right: 7 });
    for error in
        [f.try_add(&g).err(), f.try_sub(&g).err(), f.try_mul(&g).err(), f.div_rem(&g).err()]
    {
        assert_eq!(error, mismatch);
    }
    let operators: [fn(&Poly, &Poly) -> Poly; 3] = [|f, g| f + g, |f, g| f - g, |f, g| f * g];
    assert!(
        operators.iter().all(|operator| std::panic::catch_unwind(|| operator(&f, &g)).is_err())
    );
}

#[test]
fn inflation_is_a_composition_and_deflation_undoes_it() {
    property(320, |mut case| {
        let (field, step) = (case.field, case.len(12));
        let f = Poly::new(field, case.up_to(30));
        let inflated = f.inflate(step).unwrap();
        assert!(inflated == f.compose(&Poly::x(field).pow(step as u64).unwrap()).unwrap());
        assert!(step == 0 || inflated.deflate(step).unwrap() == f);
        let divides =
            |k: usize| (0..inflated.len()).all(|i| i % k == 0 || inflated.coeff(i).is_zero());
        let greatest = (1..inflated.len()).rfind(|&k| divides(k));
        assert_eq!(inflated.deflation(), greatest.unwrap_or(inflated.len()));
        assert!((1..20).all(|k| inflated.deflate(k).is_ok() == divides(k)));
    });
    let f = Poly::from_ints(Field::new(17).unwrap(), [1, 0, 0, 1, 0, 1]);
    assert_eq!(f.deflate(3), Err(Error::NotDeflatable { exponent: 5, step: 3 }));
    assert!(matches!(f.deflate(0), Err(Error::ZeroArgument { .. })));
    assert!(matches!(f.inflate(usize::MAX), Err(Error::OutOfMemory { .. })));
}

#[test]
fn setting_a_coefficient_keeps_the_degree_true() {
    property(160, |mut case| {
        let (mut f, mut coeffs) = (Poly::zero(case.field), vec![case.field.zero(); 9]);
        for _ in 0..40 {
            let (exponent, c) = (case.len(8), [case.elem(), case.field.zero()][case.len(1)]);
            f.set_coeff(exponent, c).unwrap();
            coeffs[exponent] = c;
            assert!(f == Poly::new(case.field, coeffs.clone()));
        }
        assert_eq!(f.set_coeff(usize::MAX, case.field.zero()), Ok(()));
        assert!(matches!(
            f.set_coeff(usize::MAX, case.field.one()),
            Err(Error::OutOfMemory { .. })
        ));
        assert!(f == Poly::new(case.field, coeffs));
    });
}

#[test]
fn sums_products_and_multiples_match_folds() {
    property(160, |mut case| {
        let (field, c) = (case.field, case.elem());
        let polys: Vec<_> = (0..case.len(20))
            .map(|_| Poly::new(field, [case.up_to(5), vec![field.one()]].concat()))
            .collect();
        assert!(polys.iter().sum::<Option<Poly>>() == polys.iter().cloned().reduce(|a, b| a + b));
        assert!(
            polys.iter().product::<Option<Poly>>() == polys.iter().cloned().reduce(|a, b| a * b)
        );
        let f: Poly = polys.into_iter().chain([Poly::x(field)]).product();
        let multiple = &f * Poly::constant(field, c);
        assert!(
            [&f * c, c * &f, &f * field.scalar(c), field.scalar(c) * f]
                .iter()
                .all(|it| *it == multiple)
        );
    });
}
