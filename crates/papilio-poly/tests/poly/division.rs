use bytemuck::{cast_slice, cast_slice_mut};
use papilio_field::{Elem, Error, Field};
use papilio_poly::internal::{Remainder, divide_residues};
use papilio_poly::{Divisor, Poly};
use papilio_testing::{naive, on_every_backend, property};

#[test]
fn series_inverse_matches_the_definition() {
    property(640, |mut case| {
        let (field, len) = (case.field, case.len(1500));
        let f = Poly::new(field, case.up_to(1600));
        if f.coeff(0).is_zero() {
            return assert_eq!(f.inv_series(len), Err(Error::SeriesNotInvertible));
        }
        let (inverse, f) = (f.inv_series(len).unwrap().to_ints(), f.to_ints());
        assert!(inverse.len() <= len);
        assert!(
            (0..len).all(
                |k| naive::product_coeff(&f, &inverse, k, field.modulus()) == u64::from(k == 0)
            )
        );
    });
}

#[test]
fn division_matches_long_division() {
    property(2560, |mut case| {
        let field = case.field;
        let max = [5, 40, 250, 1100][case.random.below(4) as usize];
        let (a, mut b) = (Poly::new(field, case.up_to(2 * max + max / 4)), case.up_to(max));
        if case.random.below(3) == 0 && !b.is_empty() {
            // Few terms, with any gap below the leading one.
            let (len, terms) = (b.len(), case.len(18));
            b[..len - 1].fill(Elem::ZERO);
            (0..terms).for_each(|_| b[case.len(len - 1)] = case.elem());
            b[len.saturating_sub(case.len(len) + 2)] = case.elem();
        }
        let b = Poly::new(field, b);
        if b.is_zero() {
            assert_eq!(Divisor::new(&b).err(), Some(Error::DivisionByZero));
            assert!(
                [a.try_div(&b), a.try_rem(&b)].iter().all(|it| *it == Err(Error::DivisionByZero))
            );
            return assert_eq!(a.div_rem(&b), Err(Error::DivisionByZero));
        }
        let expected = naive::div_rem(&a.to_ints(), &b.to_ints(), field.modulus());
        for (quotient, remainder) in [
            a.div_rem(&b).unwrap(),
            (&a / &b, &a % &b),
            Divisor::new(&b).unwrap().div_rem(&a).unwrap(),
        ] {
            assert!(
                (quotient.to_ints(), remainder.to_ints()) == expected,
                "{} by {}",
                a.len(),
                b.len()
            );
        }
    });
}

/// With a quotient of ones, long division adds (p − 1)² for each term. The primes lie just below the
/// bounds at which 8, 64 and 15, 4 or 2 such products fill a word.
#[test]
fn long_division_of_residues_holds_the_largest_sums() {
    for p in [2, 3, (1 << 26) - 5, (1 << 29) - 3, (1 << 30) - 35, (1 << 31) - 1, u64::MAX - 58] {
        for field in on_every_backend(p) {
            for (q_len, b_len) in [1, 2, 3, 7, 8, 9, 11, 63, 64, 65].into_iter().flat_map(|q_len| {
                [1, 2, 3, 4, 5, 6, 8, 9, 11, 15, 16, 17, 33, 64, 66].map(|b_len| (q_len, b_len))
            }) {
                let (q, b) = (vec![1; q_len], vec![p - 1; b_len]);
                let mut a = naive::product(&q, &b, p);
                a[..b_len - 1].iter_mut().for_each(|c| *c = naive::sub(*c, 1, p));
                for remainder in [Remainder::Wanted, Remainder::Skipped] {
                    let mut both = a.clone();
                    divide_residues(&field, cast_slice_mut(&mut both), cast_slice(&b), remainder);
                    assert_eq!(both[b_len - 1..], q, "{field}: {q_len} and {b_len}");
                    assert!(remainder == Remainder::Skipped || both[..b_len - 1] == b[1..]);
                }
            }
        }
    }
}

#[test]
fn long_division_recovers_its_parts() {
    for prime in [2, 998_244_353, u64::MAX - 58] {
        let field = Field::new(prime).unwrap();
        let monic = |len: usize| {
            Poly::new(
                field,
                [field.random_elems(len - 1, len as u64).unwrap(), vec![field.one()]].concat(),
            )
        };
        for (q_len, b_len) in
            [(65_537, 65_536), (70_000, 65_537), (100_000, 3), (40, 100_000), (90_000, 2000)]
        {
            let (q, b, r) = (monic(q_len), monic(b_len), monic(b_len - 1));
            assert!((&q * &b + &r).div_rem(&b) == Ok((q, r)), "{prime}: {q_len} and {b_len}");
        }
    }
}

#[test]
fn removing_a_factor_matches_repeated_division() {
    property(320, |mut case| {
        let (field, p) = (case.field, case.field.modulus());
        let factor = Poly::new(field, case.up_to(9));
        let f = Poly::new(field, case.up_to(60)) * factor.pow(case.len(40) as u64).unwrap();
        if factor.len() <= 1 || f.is_zero() {
            let error =
                if factor.is_zero() { Error::DivisionByZero } else { Error::EndlessMultiplicity };
            return assert_eq!(f.remove_factor(&factor), Err(error));
        }
        let (mut rest, mut count) = (f.to_ints(), 0);
        while let (quotient, remainder) = naive::div_rem(&rest, &factor.to_ints(), p)
            && remainder.is_empty()
        {
            (rest, count) = (quotient, count + 1);
        }
        assert!(f.remove_factor(&factor) == Ok((Poly::from_ints(field, rest), count)));
    });
}
