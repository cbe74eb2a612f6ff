use papilio_crt::{IntPoly, Rational, UBig};
use papilio_dfinite::{ConstantRecurrence, Error, Rationals, Series};
use papilio_field::Field;
use papilio_poly::{Modulus, Poly};
use papilio_testing::{naive, property};

use crate::rationals;

#[test]
fn near_terms_agree_with_single_steps() {
    property(160, |mut case| {
        let (field, order, index) = (case.field, case.len(300), case.len(1500));
        let (coeffs, initial) = (case.elems(order), case.elems(order));
        let (weights, mut terms) = (field.values(&coeffs), field.values(&initial));
        while terms.len() <= index {
            let pairs = weights.iter().zip(terms.iter().rev());
            terms.push(pairs.fold(0, |sum, (&c, &a)| naive::mul_add(c, a, sum, field.modulus())));
        }
        let recurrence = ConstantRecurrence::new(field, coeffs, initial).unwrap();
        assert_eq!(field.value(recurrence.nth(index).unwrap()), terms[index]);

        let terms = field.elems(terms);
        let shortest = ConstantRecurrence::shortest(field, &terms).unwrap();
        assert!(shortest.coeffs().len() <= order);
        assert_eq!(shortest.nth(index).unwrap(), terms[index]);
    });
}

#[test]
fn far_terms_agree_with_a_power_of_x() {
    property(40, |mut case| {
        let (field, order) = (case.field, 1 + case.len(1200));
        let (coeffs, initial) = (case.elems(order), case.elems(order));
        let words = [case.random.word(), case.random.below(99)];
        let monic = coeffs.iter().rev().map(|&c| field.neg(c)).chain([field.one()]).collect();
        let modulus = Modulus::new(&Poly::new(field, monic)).unwrap();
        let power = modulus.pow_words(&Poly::x(field), &words).unwrap();
        let expected = field.dot(power.coeffs(), &initial[..power.len()]).unwrap();
        let recurrence = ConstantRecurrence::new(field, coeffs, initial).unwrap();
        assert_eq!(recurrence.nth(UBig::from_words(&words)).unwrap(), expected);
    });
}

#[test]
fn rational_terms_agree_with_single_steps() {
    // Such small numbers often make a fraction that cancels, or a last coefficient of zero.
    property(200, |mut case| {
        let (order, index) = (case.len(6), case.len(40));
        let mut small = || (0..order).map(|_| case.random.below(3) as i128 - 1).collect::<Vec<_>>();
        let (coeffs, mut terms) = (small(), small());
        let recurrence =
            ConstantRecurrence::new(Rationals, rationals(coeffs.clone()), rationals(terms.clone()));
        while terms.len() <= index {
            terms.push(coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum());
        }
        assert_eq!(recurrence.unwrap().nth(index).unwrap(), terms[index].into());
    });
}

#[test]
fn rational_recurrences_are_found_and_continued() -> Result<(), Error> {
    let coeffs = vec![Rational::new(1, 2)?, 0.into(), Rational::new(-1i128 << 90, 7)?];
    let mut terms = rationals([1, -5, 3]);
    for i in 3..100 {
        terms.push(&(&coeffs[0] * &terms[i - 1]) + &(&coeffs[2] * &terms[i - 3]));
    }
    let recurrence = ConstantRecurrence::shortest(Rationals, &terms[..8])?;
    assert_eq!(recurrence.coeffs(), coeffs);
    for index in [0, 2, 3, 64, 99] {
        assert_eq!(recurrence.nth(index)?, terms[index]);
    }
    for (few, order) in [(&[0, 0, 5][..], 3), (&[1, 2, 4, 8, 17], 4), (&[7], 1), (&[1, 2, 5], 2)] {
        let few = rationals(few.iter().copied());
        let found = ConstantRecurrence::shortest(Rationals, &few)?;
        assert_eq!(
            (found.coeffs().len(), found.nth(few.len() - 1)?),
            (order, few[few.len() - 1].clone())
        );
    }
    assert_eq!(ConstantRecurrence::shortest(Rationals, &[])?.nth(5u8)?, 0.into());
    Ok(())
}

#[test]
fn a_prime_that_divides_the_terms_does_not_lengthen_the_recurrence() -> Result<(), Error> {
    let lift = papilio_crt::Lift::bounded(1u8);
    let first =
        lift.integers(|_| Ok::<_, Error>(Some(papilio_crt::Image::new(Vec::new()))))?.modulus;
    let found = ConstantRecurrence::shortest(Rationals, &[first.clone().into(), 1.into()])?;
    assert_eq!(found.coeffs(), [Rational::new(1, first)?]);
    Ok(())
}

#[test]
fn only_growth_limits_a_rational_index() -> Result<(), Error> {
    let huge = UBig::from(10u8).pow(30);
    let with =
        |coeffs, initial| ConstantRecurrence::new(Rationals, rationals(coeffs), rationals(initial));
    assert_eq!(with([2, -1], [0, 1])?.nth(huge.clone())?, huge.clone().into());
    assert_eq!(with([3, -2], [7, 7])?.nth(huge.clone())?, 7.into());
    assert!(with([1, 1], [0, 1])?.nth(huge).is_err());
    assert!(ConstantRecurrence::new(Rationals, rationals([1, 1]), rationals([1])).is_err());
    Ok(())
}

#[test]
fn a_slow_residue_class_of_a_growing_sequence_has_far_terms() {
    // Each class has its own geometric or linear sequence, behind some transient terms.
    property(12, |mut case| {
        let (period, transient) = (2 + case.len(5), case.len(4));
        let ratios: Vec<_> = (0..period).map(|_| case.random.below(4) as i128).collect();
        let term = |n: usize| match ratios[n % period] {
            _ if n < transient => Rational::from(-7),
            0 => n.into(),
            ratio => Rational::from(-ratio).pow((n / period) as u64).unwrap(),
        };
        let terms: Vec<_> = (0..12 * period + 8).map(term).collect();
        let recurrence = ConstantRecurrence::shortest(Rationals, &terms).unwrap();
        let base = UBig::from(10u8).pow(30) * period;
        for (class, ratio) in ratios.iter().enumerate() {
            let expected = match ratio {
                0 => Some((&base + class).into()),
                1 => Some(1.into()),
                _ => None,
            };
            assert_eq!(recurrence.nth(&base + class).ok(), expected, "{ratios:?}");
        }
    });
}

#[test]
fn a_section_keeps_a_long_term() -> Result<(), Error> {
    // 2^(n/3) where 3 divides n, plus n.
    let term = |n: usize| Rational::from((UBig::from(n.is_multiple_of(3)) << (n / 3)) + n);
    let recurrence =
        ConstantRecurrence::shortest(Rationals, &(0..12).map(term).collect::<Vec<_>>())?;
    assert!(recurrence.nth(6_000_000u32)? == term(6_000_000));
    Ok(())
}

#[test]
fn the_series_of_a_rational_function_has_far_terms() -> Result<(), Error> {
    let series = |poly: &IntPoly| {
        Series::polynomial(Rationals, &poly.coeffs().map(Rational::from).collect::<Vec<_>>())
    };
    let quotient = |top: &[i32], bottom| {
        series(&IntPoly::new(top.iter().copied()))?.try_div(&series(&bottom)?)?.to_sequence()
    };
    let far = 10u64.pow(12);
    assert_eq!(quotient(&[1, 0, 1], IntPoly::new([1]))?.nth(far)?, 0.into());

    // The partitions into at most three parts number (n + 3)²/12, rounded.
    let partitions = quotient(&[1], IntPoly::new([1, -1, -1, 0, 1, 1, -1]))?;
    let count = |n: u64| ((u128::from(n) + 3).pow(2) + 6) / 12;
    let field = Field::new(7)?;
    for n in [10, 1000, 5001, far, far + 1] {
        assert_eq!(partitions.nth(n)?, count(n).into());
        assert_eq!(partitions.nth_mod(field, n)?, field.elem(count(n)));
    }
    assert_eq!(partitions.terms_mod(field, 3000)?, field.elems((0..3000).map(count)));
    Ok(())
}

#[test]
fn polynomial_sequences_have_their_values() {
    property(40, |mut case| {
        let degree = case.len(12);
        let f = IntPoly::new((0..=degree).map(|_| case.random.below(9) as i64 - 4));
        let value = |n: UBig| Rational::from(f.evaluate(n.as_ibig()).unwrap());
        let terms: Vec<_> = (0..2 * degree + 2).map(|n| value(n.into())).collect();
        let recurrence = ConstantRecurrence::shortest(Rationals, &terms).unwrap();
        for index in [case.len(15).into(), UBig::from(case.random.word()) << case.len(99)] {
            assert_eq!(recurrence.nth(index.clone()).unwrap(), value(index));
        }
    });
}
