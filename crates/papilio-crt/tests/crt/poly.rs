use papilio_crt::{IBig, IntPoly, RatPoly, Rational, UBig, determinant};
use papilio_field::Error;
use papilio_testing::{Case, property};

use crate::lift::first_primes;
use crate::{integer, up_to};

/// Coefficients that are uniform, all at one extreme, of mixed lengths, or mostly zero.
pub(crate) fn poly(case: &mut Case, max_len: usize, max_bits: usize) -> IntPoly {
    let (len, bits, kind) = (case.len(max_len), case.len(max_bits), case.random.below(8));
    IntPoly::new((0..len).map(|_| match kind {
        0 => IBig::from(UBig::ones(bits)),
        1 => -IBig::ONE << bits,
        2 => -IBig::from(up_to(case, bits)),
        3 if case.random.below(20) > 0 => IBig::ZERO,
        _ => integer(case, bits),
    }))
}

pub(crate) fn fraction(case: &mut Case, bits: usize) -> Rational {
    Rational::new(integer(case, bits), up_to(case, bits) + UBig::ONE).unwrap()
}

pub(crate) fn fractions(case: &mut Case, max_len: usize, max_bits: usize) -> RatPoly {
    let bits = case.len(max_bits);
    RatPoly::new((0..case.len(max_len)).map(|_| fraction(case, bits))).unwrap()
}

pub(crate) fn schoolbook(a: &IntPoly, b: &IntPoly) -> IntPoly {
    let (mut sums, b) = (vec![IBig::ZERO; a.len() + b.len()], b.coeffs().collect::<Vec<_>>());
    for (i, x) in a.coeffs().enumerate() {
        sums[i..].iter_mut().zip(&b).for_each(|(sum, y)| *sum += &x * y);
    }
    IntPoly::new(sums)
}

/// Bareiss's elimination.
fn eliminate(mut rows: Vec<Vec<IBig>>) -> IBig {
    let (mut last, mut sign) = (IBig::ONE, 1);
    for k in 0..rows.len() {
        let Some(found) = (k..rows.len()).find(|&i| !rows[i][k].is_zero()) else {
            return IBig::ZERO;
        };
        sign *= if found == k { 1 } else { -1 };
        rows.swap(k, found);
        let pivot = rows[k].clone();
        for row in &mut rows[k + 1..] {
            *row = row
                .iter()
                .zip(&pivot)
                .map(|(x, y)| (x * &pivot[k] - y * &row[k]) / &last)
                .collect();
        }
        last = pivot[k].clone();
    }
    last * sign
}

fn sylvester(a: &IntPoly, b: &IntPoly) -> IBig {
    let (Some(m), Some(n)) = (a.degree(), b.degree()) else { return IBig::ZERO };
    let row = |f: &IntPoly, shift: usize| {
        (0..m + n).map(|j| f.coeff((f.len() - 1 + shift).wrapping_sub(j))).collect()
    };
    eliminate((0..n).map(|shift| row(a, shift)).chain((0..m).map(|shift| row(b, shift))).collect())
}

/// By the primitive remainder sequence.
fn euclid(a: &IntPoly, b: &IntPoly) -> IntPoly {
    let content = IntPoly::new([a.content(), b.content()]).content();
    let (mut a, mut b) = (a.primitive_part(), b.primitive_part());
    while !b.is_zero() {
        while let Some(shift) = a.len().checked_sub(b.len()) {
            let term = IntPoly::new(vec![IBig::ZERO; shift].into_iter().chain([a.leading_coeff()]));
            a = &a.scale(&b.leading_coeff()).unwrap() - &schoolbook(&term, &b);
        }
        (a, b) = (b, a.primitive_part());
    }
    a.scale(content.as_ibig()).unwrap()
}

fn horner(f: &RatPoly, point: &Rational) -> Rational {
    f.coeffs().rev().fold(Rational::default(), |high, coeff| &(&high * point) + &coeff)
}

#[test]
fn products_match_the_schoolbook() {
    property(300, |mut case| {
        let shapes = [(700, 70), (200, 400), (80, 2500), (24, 12_000), (4, 200)];
        let (len, bits) = shapes[case.random.below(5) as usize];
        let (a, b) = (poly(&mut case, len, bits), poly(&mut case, len, bits));
        assert!(&a * &b == schoolbook(&a, &b));
        assert!(&a * &a == schoolbook(&a, &a));
    });
}

#[test]
fn products_at_the_capacity_of_their_primes_are_right() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let around_primes =
        (15..26).chain([43, 44, 63, 64, 65, 68, 69, 93, 94]).map(|bits| (1024, bits));
    for (len, bits) in around_primes.chain([(40_000, 64), (1024, 1590), (64, 64_000)]) {
        let size = IBig::from(UBig::ones(bits));
        let (a, b) = (IntPoly::new(vec![size.clone(); len]), IntPoly::new(vec![-&size; len]));
        let square = -(&size * &size);
        let expected = (1..2 * len).map(|i| &square * i.min(2 * len - i));
        assert!(pool.install(|| &a * &b) == IntPoly::new(expected), "{len} × {bits}");
    }
}

#[test]
fn a_sparse_product_does_not_pad_its_zeros() {
    let (huge, len) = (IBig::ONE << 1_000_000, 200_000);
    let f =
        IntPoly::new([huge.clone()].into_iter().chain(vec![IBig::ZERO; len]).chain([IBig::ONE]));
    assert_eq!(f.pow(2).unwrap().coeff(len + 1), huge << 1);
    assert!(matches!(IntPoly::new([1, 1]).pow(1 << 30), Err(Error::OutOfMemory { .. })));
}

#[test]
fn exact_division_undoes_a_product_and_nothing_else() {
    property(120, |mut case| {
        let (len, bits) = [(200, 200), (5, 40_000)][usize::from(case.random.below(8) == 0)];
        let (quotient, divisor) = (poly(&mut case, len, bits), poly(&mut case, len, bits));
        let product = &quotient * &divisor;
        if divisor.is_zero() {
            return assert_eq!(product.div_exact(&divisor), Err(Error::DivisionByZero));
        }
        assert!(product.div_exact(&divisor).unwrap() == quotient);
        // A remainder that the first primes do not see.
        let hidden = IntPoly::new([first_primes(3).into_iter().map(IBig::from).product::<IBig>()]);
        assert!(
            divisor.len() == 1
                || (&product + &hidden).div_exact(&divisor) == Err(Error::InexactDivision)
        );
        let too_large = divisor.scale(&(quotient.content() + 1u8).into()).unwrap();
        assert!(product.is_zero() || product.div_exact(&too_large) == Err(Error::InexactDivision));
    });
}

#[test]
fn the_gcd_matches_euclid() {
    property(150, |mut case| {
        let [common, a, b] =
            [(30, 300), (8, 100), (8, 100)].map(|(len, bits)| poly(&mut case, len, bits));
        let (a, b) = (&a * &common, &b * &common);
        assert_eq!(a.gcd(&b).unwrap(), euclid(&a, &b));
    });
}

#[test]
fn the_resultant_matches_sylvester() {
    property(150, |mut case| {
        let (len, bits) = [(14, 200), (4, 36_000)][usize::from(case.random.below(16) == 0)];
        let (a, b) = (poly(&mut case, len, bits), poly(&mut case, len, bits));
        assert!(a.resultant(&b).unwrap() == sylvester(&a, &b));
    });
}

#[test]
fn the_first_primes_may_divide_anything() {
    let unlucky: IBig = first_primes(1100).into_iter().map(IBig::from).product();
    let common = IntPoly::new([1, 1]);
    let close =
        [IntPoly::new([2, 1]), IntPoly::new([&unlucky + 2, IBig::ONE])].map(|f| &f * &common);
    assert_eq!(close[0].gcd(&close[1]).unwrap(), common);

    let vanishing = IntPoly::new([IBig::ONE, IBig::from(3), unlucky.clone()]);
    let [a, b] = [[5, 1], [7, 2]].map(|cofactor| &IntPoly::new(cofactor) * &vanishing);
    assert!(a.gcd(&b).unwrap() == vanishing);
    let other = IntPoly::new([2, 0, 5]);
    assert!(vanishing.resultant(&other).unwrap() == sylvester(&vanishing, &other));
    let shifted = &other + &IntPoly::new([unlucky.clone()]);
    assert!(other.resultant(&shifted).unwrap() == unlucky.pow(2) * 25);

    let points = [IBig::ZERO, unlucky.clone()].map(Rational::from);
    let line = RatPoly::interpolate(&points, &[0, 1].map(Rational::from)).unwrap();
    assert!(line.coeff(1) == Rational::new(1, unlucky).unwrap());
}

#[test]
fn determinants_match_elimination() {
    property(60, |mut case| {
        let (size, len) = (case.len(7), 1 + case.len(4));
        let mut row = |_| (0..size).map(|_| poly(&mut case, len, 130)).collect::<Vec<_>>();
        let rows: Vec<_> = (0..size).map(&mut row).collect();
        // No two polynomials with coefficients of this size agree here.
        let point = IBig::ONE << 1100;
        let value = |f: &IntPoly| f.evaluate(&point).unwrap();
        let values: Vec<Vec<IBig>> =
            rows.iter().map(|row| row.iter().map(value).collect()).collect();
        assert!(value(&IntPoly::determinant(&rows).unwrap()) == eliminate(values.clone()));
        assert!(determinant(&values).unwrap() == eliminate(values));
    });
    let uneven = determinant(&[vec![IBig::ONE], vec![]]);
    assert_eq!(uneven, Err(Error::UnevenRows { row: 1, expected: 1, found: 0 }));
    assert_eq!(determinant(&[[IBig::ONE; 2]]), Err(Error::NotSquareMatrix { rows: 1, columns: 2 }));
}

#[test]
fn a_hadamard_matrix_reaches_the_bound() {
    for bits in 0..60 {
        let entry = |i: u32, j: u32| IBig::from(1 - 2 * ((i & j).count_ones() as i32 % 2)) << bits;
        let rows: Vec<Vec<IBig>> = (0..8).map(|i| (0..8).map(|j| entry(i, j)).collect()).collect();
        assert_eq!(determinant(&rows).unwrap(), IBig::ONE << (12 + 8 * bits));
    }
}

#[test]
fn interpolation_undoes_evaluation() {
    property(60, |mut case| {
        let f = fractions(&mut case, 40, 70);
        let (count, bits) = (f.numerator().len() + case.len(5), 8 + case.len(60));
        let mut points: Vec<Rational> = Vec::new();
        while points.len() < count {
            points.extend(Some(fraction(&mut case, bits)).filter(|point| !points.contains(point)));
        }
        let values = f.evaluate_many(&points).unwrap();
        assert!(
            points.iter().zip(&values).take(3).all(|(point, value)| horner(&f, point) == *value)
        );
        assert_eq!(RatPoly::interpolate(&points, &values).unwrap(), f);
    });
    let points = [1, 2, 1].map(Rational::from);
    assert_eq!(
        RatPoly::interpolate(&points, &points),
        Err(Error::RepeatedPoint { first: 0, second: 2 })
    );
}

#[test]
fn division_over_the_rationals_leaves_a_short_remainder() {
    property(80, |mut case| {
        let (a, b) = (fractions(&mut case, 20, 70), fractions(&mut case, 10, 70));
        let Ok((quotient, remainder)) = a.div_rem(&b) else {
            return assert!(b.numerator().is_zero());
        };
        assert!(remainder.numerator().len() < b.numerator().len());
        let product = quotient.try_mul(&b).unwrap();
        assert_eq!(
            RatPoly::new((0..20).map(|i| &product.coeff(i) + &remainder.coeff(i))).unwrap(),
            a
        );
    });
}
