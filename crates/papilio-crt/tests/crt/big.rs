use dashu_int::ops::{DivRem, Gcd, SquareRoot};
use papilio_crt::internal::{div_rem, from_decimal, gcd, mul, pow, sqrt};
use papilio_crt::{Congruence, IBig, Rational, UBig};
use papilio_field::Error;
use papilio_testing::property;

use crate::{integer, modulo, natural, up_to};

#[test]
fn products_and_quotients_match_dashu() {
    property(120, |mut case| {
        let (a, b) = (up_to(&mut case, 200_000), up_to(&mut case, 100_000) + UBig::ONE);
        let product = mul(&a, &b);
        assert_eq!(product, &a * &b);
        assert_eq!(mul(&b, &b), b.sqr());
        for dividend in [a, &product + &b - UBig::ONE, product] {
            assert_eq!(div_rem(&dividend, &b), (&dividend).div_rem(&b));
        }
    });
    assert_eq!(pow(&UBig::from(7u8), 12_345), UBig::from(7u8).pow(12_345));
}

#[test]
fn the_longest_products_take_a_fourth_prime() {
    let bits = 64 * ((1 << 20) + 1);
    let ones = UBig::ones(bits);
    assert!(mul(&ones, &ones) == (UBig::ONE << (2 * bits)) - (UBig::ONE << (bits + 1)) + UBig::ONE);
}

#[test]
fn operands_too_long_for_one_call_of_dashu_give_its_results() {
    property(2, |mut case| {
        let long = natural(&mut case, 64 * 70_000) | UBig::ONE << (64 * 70_000);
        let short = natural(&mut case, 64 * 120) | UBig::ONE << (64 * 120);
        let product = mul(&long, &short) + 6u8;
        for divisor in [&short, &long] {
            assert!(div_rem(&product, divisor) == (&product).div_rem(divisor));
        }
        assert_eq!(gcd(&product, &short), (&product).gcd(&short));
        let root = long.sqrt();
        let square = mul(&root, &root);
        assert!(
            sqrt(&long) == root && sqrt(&square) == root && sqrt(&(square - 1u8)) == root - 1u8
        );
    });
}

#[test]
fn decimal_digits_match_dashu() {
    property(20, |mut case| {
        let power = UBig::from(10u8).pow(case.len(40_000));
        for size in [up_to(&mut case, 140_000), &power - 1u8, &power + 1u8, power] {
            let digits = size.to_string();
            assert!(from_decimal(&format!("00{digits}")).as_ref() == Some(&size));
            assert!(Rational::from(size).to_string() == digits);
        }
    });
    assert_eq!([from_decimal(""), from_decimal("1_0")], [None, None]);
    assert_eq!(Rational::from(i128::MIN).to_string(), i128::MIN.to_string());
}

#[test]
fn the_half_gcd_matches_lehmer() {
    property(8, |mut case| {
        let common = up_to(&mut case, 40_000) + UBig::ONE;
        let [a, b] =
            [135_000, 150_000].map(|bits| (natural(&mut case, bits) + UBig::ONE) * &common);
        assert_eq!(gcd(&a, &b), (&a).gcd(&b));
    });
}

#[test]
fn congruences_with_common_factors_are_solved() {
    property(100, |mut case| {
        let max_bits = [6, 100, 5000][case.random.below(3) as usize];
        let factors: Vec<UBig> = (0..8).map(|_| up_to(&mut case, max_bits) + UBig::ONE).collect();
        let count = case.len(12);
        let mut pick = || &factors[case.random.below(8) as usize];
        let moduli: Vec<UBig> = (0..count).map(|_| pick() * pick()).collect();
        let x = integer(&mut case, 10 * max_bits);
        let mut residues: Vec<IBig> =
            moduli.iter().map(|m| modulo(&x, m.clone()) + integer(&mut case, 70) * m).collect();
        let lcm = moduli.iter().fold(UBig::ONE, |lcm, m| m / (&lcm).gcd(m) * lcm);
        let solved = Congruence::solve(&residues, &moduli).unwrap();
        assert_eq!((solved.residue(), solved.modulus()), (&modulo(&x, lcm.clone()), &lcm));

        let Some(spoilt) = residues.get_mut(count / 3) else { return };
        *spoilt += 1;
        let disagree = |i: usize, j: usize| {
            !modulo(&(&residues[i] - &residues[j]), (&moduli[i]).gcd(&moduli[j])).is_zero()
        };
        match Congruence::solve(&residues, &moduli) {
            Err(Error::ResiduesDisagree { first, second }) => {
                assert!(first < second && disagree(first, second));
            }
            other => assert!(other.is_ok() && !(0..count).any(|j| disagree(count / 3, j))),
        }
    });
}

#[test]
fn many_prime_moduli_may_repeat() {
    let x = IBig::from(-3).pow(1001);
    let primes = papilio_field::ntt_primes(64, 5).unwrap().take(70);
    let mut moduli: Vec<UBig> = primes.map(|field| field.modulus().into()).collect();
    for extra in [2u8, 2, 4] {
        moduli.push(extra.into());
        let solved = Congruence::solve(&vec![x.clone(); moduli.len()], &moduli).unwrap();
        assert_eq!(solved.signed_residue(), x);
    }
}

#[test]
fn bad_congruences_are_named() {
    let residues = [1, 2].map(IBig::from);
    let solve = |moduli: &[u8]| {
        Congruence::solve(&residues, &moduli.iter().map(|&m| m.into()).collect::<Vec<_>>())
    };
    assert_eq!(solve(&[4, 0]), Err(Error::ZeroModulusAt { index: 1 }));
    assert_eq!(solve(&[4]), Err(Error::LengthMismatch { expected: 1, found: 2 }));
    assert_eq!(solve(&[1, 4]).unwrap().signed_residue(), IBig::from(2));
}
