use papilio_dfinite::{Elementary, Error, GuessLimits, Rationals, Recurrence, Sequence, Series};
use papilio_field::{Elem, Field};
use papilio_poly::Poly;
use papilio_testing::property;

use crate::{apery, catalan, motzkin, rationals, sequence};

#[test]
fn random_recurrences_are_recovered() {
    property(40, |mut case| {
        let field = case.field;
        if field.modulus() < 1 << 29 {
            return;
        }
        let (order, len) = (1 + case.len(3), 1 + case.len(4));
        let coeffs = (0..=order).map(|_| Poly::new(field, case.random.elems(field, len)));
        let recurrence = Recurrence::new(field, coeffs).unwrap();
        let sequence = Sequence::new(recurrence, case.random.elems(field, order)).unwrap();
        let terms = sequence.terms(150).unwrap();
        assert_eq!(Sequence::guess(field, &terms, GuessLimits::default()).unwrap(), sequence);
        let series = Series::guess(field, &terms, GuessLimits::default()).unwrap();
        assert_eq!(series.terms(300).unwrap(), sequence.terms(300).unwrap());
    });
}

#[test]
fn rational_operators_are_recovered() -> Result<(), Error> {
    let limits = GuessLimits::default();
    let long = sequence(&[&[1 << 100, 3], &[-5, 7], &[(1 << 90) + 1, 11]], &[1, 2]);
    for known in [catalan(), motzkin(), apery(), long] {
        assert_eq!(Sequence::guess(Rationals, &known.terms(24)?, limits)?, known);
    }
    let square = Series::elementary(Rationals, Elementary::Asin)?.pow(2)?;
    assert_eq!(Series::guess(Rationals, &square.terms(40)?, limits)?, square);
    Ok(())
}

#[test]
fn unconfirmed_guesses_are_refused() -> Result<(), Error> {
    let limits = GuessLimits::default();
    let primes = rationals((2..400).filter(|n| (2..*n).all(|d| n % d != 0)));
    assert_eq!(Sequence::guess(Rationals, &primes, limits), Err(Error::NoGuess { terms: 78 }));
    assert_eq!(Series::guess(Rationals, &primes, limits), Err(Error::NoGuess { terms: 78 }));
    assert_eq!(Sequence::guess(Rationals, &[], limits), Err(Error::NoGuess { terms: 0 }));
    assert!(Sequence::guess(Rationals, &catalan().terms(6)?, limits).is_err());

    let mut spoilt = catalan().terms(12)?;
    spoilt[11] = 1.into();
    assert!(Sequence::guess(Rationals, &spoilt, limits).is_err());

    let mut narrow = limits;
    narrow.max_degree = 2;
    narrow.max_order = 3;
    assert!(Sequence::guess(Rationals, &apery().terms(60)?, narrow).is_err());
    Ok(())
}

#[test]
fn noise_has_no_operator_in_any_field() -> Result<(), Error> {
    for prime in [2, 3, 17, 998_244_353] {
        let field = Field::new(prime)?;
        let dense = field.random_elems(120, 1)?;
        let every_fifth = |(i, &term)| if i % 5 == 0 { term } else { Elem::ZERO };
        let sparse: Vec<_> = dense.iter().enumerate().map(every_fifth).collect();
        for terms in [&dense, &sparse].into_iter().take(if prime > 17 { 2 } else { 1 }) {
            assert!(Sequence::guess(field, terms, GuessLimits::default()).is_err(), "{prime}");
            assert!(Series::guess(field, terms, GuessLimits::default()).is_err(), "{prime}");
        }
    }
    Ok(())
}

#[test]
fn a_long_run_of_zeros_does_not_hide_the_recurrence() -> Result<(), Error> {
    let field = Field::new(998_244_353)?;
    let term = |n: u64| n.checked_sub(500).map_or(Elem::ZERO, |k| field.pow(field.elem(3), k));
    let terms: Vec<_> = (0..1000).map(term).collect();
    assert_eq!(Sequence::guess(field, &terms, GuessLimits::default())?.nth(5000)?, term(5000));
    Ok(())
}
