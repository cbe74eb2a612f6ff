use papilio_crt::Rational;
use papilio_dfinite::{
    Domain, Elementary, Error, GuessLimits, Rationals, Recurrence, Sequence, Series,
};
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

/// The first terms of a sequence.
fn first(count: i128, term: impl Fn(i128) -> i128) -> Vec<Rational> {
    rationals((0..count).map(term))
}

/// Whether the guesses of a recurrence and of an equation exist. They must foretell all the terms.
#[track_caller]
fn guesses<D: Domain>(domain: D, terms: &[D::Value], given: usize) -> [bool; 2] {
    let (limits, count) = (GuessLimits::default(), terms.len());
    let by_recurrence = Sequence::guess(domain, &terms[..given], limits).map(|it| it.terms(count));
    let by_equation = Series::guess(domain, &terms[..given], limits).map(|it| it.terms(count));
    [by_recurrence, by_equation].map(|outcome| match outcome {
        Err(Error::NoGuess { .. }) => false,
        // Modulo p, an equation knows no more than p terms.
        Ok(Err(Error::Undetermined { index })) if index >= given as u64 => true,
        outcome => outcome.flatten().as_deref() == Ok(terms) || panic!("wrong from {given} terms"),
    })
}

#[test]
fn steps_and_sparse_terms_are_foretold_or_refused() {
    let field = Field::new(998_244_353).unwrap();
    let families: [fn(i128) -> i128; 9] = [
        |n| n / 5,
        |n| (n + 3) / 9,
        |n| n * (n / 7),
        |n| (n / 6) << (n / 6),
        |n| n.isqrt(),
        |n| (n + 1).ilog2().into(),
        |n| (n.isqrt().pow(2) == n).into(),
        |n| (n.count_ones() == 1).into(),
        |n| i128::from((n + 1).ilog2()) << (n % 100),
    ];
    for term in families {
        let terms = field.elems((0..200).map(term));
        for given in (14..64).step_by(2) {
            guesses(field, &terms, given);
        }
    }
    assert_eq!(guesses(Rationals, &first(101, |n| n / 5), 30), [true; 2]);
    // A last run is no obstacle if the operator foretells it.
    let binomials = first(40, |n| (0..n).fold(1, |binomial, k| binomial * (8 - k) / (k + 1)));
    assert!((10..30).all(|given| guesses(Rationals, &binomials, given) == [true; 2]));
    assert_eq!(guesses(Rationals, &first(101, |n| n / 13), 30), [false; 2]);
    assert_eq!(guesses(Rationals, &first(101, |n| n / 20), 39), [false; 2]);
}

#[test]
fn constant_coefficients_come_first() -> Result<(), Error> {
    let settling = first(60, |n| [3, 1, 4, 1, 5].get(n as usize).copied().unwrap_or(9));
    let finite = first(60, |n| (4 - n).max(0));
    let cases =
        [(first(60, |n| n * n * n - 2), 4), (settling, 6), (finite, 4), (first(60, |_| 0), 0)];
    for (terms, order) in cases {
        assert_eq!(guesses(Rationals, &terms, 20), [true; 2]);
        let guess = Sequence::guess(Rationals, &terms[..20], GuessLimits::default())?;
        assert_eq!((guess.recurrence().order(), guess.recurrence().degree()), (order, 0));
    }
    Ok(())
}

#[test]
fn a_guess_in_a_small_field_determines_the_terms() -> Result<(), Error> {
    let catalan = catalan().terms(300)?;
    for prime in [2, 3, 5, 7, 13] {
        let field = Field::new(prime)?;
        let periodic: [fn(u64) -> u64; 3] = [|n| n * n, |n| n % 4, |n| n * (n + 1) / 2];
        for term in periodic {
            assert_eq!(guesses(field, &field.elems((0..300).map(term)), 70), [true, false]);
        }
        // Its recurrence holds, but leaves a term in every p free.
        let terms = catalan.iter().map(|term| term.reduce(field)).collect::<Result<Vec<_>, _>>()?;
        assert_eq!(guesses(field, &terms, 70), [false; 2], "{prime}");
    }
    Ok(())
}
