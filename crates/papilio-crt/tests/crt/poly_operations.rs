//! Long division, composition, roots, series and shifts, and the operators.

use dashu_int::ops::{Abs, DivEuclid};
use papilio_crt::{IBig, IntPoly, RatPoly, Rational, UBig};
use papilio_field::Error;
use papilio_testing::property;

use crate::integer;
use crate::poly::{fraction, fractions, poly, schoolbook};

fn long_division(a: &IntPoly, b: &IntPoly) -> (IntPoly, IntPoly) {
    let (mut rest, lead) = (a.coeffs().collect::<Vec<_>>(), b.leading_coeff());
    let mut quotient = vec![IBig::ZERO; (a.len() + 1).saturating_sub(b.len())];
    for (i, q) in quotient.iter_mut().enumerate().rev() {
        let (top, size) = (&rest[i + b.len() - 1] * lead.signum(), lead.clone().abs());
        if top.clone().abs() >= size {
            *q = top.div_euclid(size);
            rest[i..].iter_mut().zip(b.coeffs()).for_each(|(r, c)| *r -= &*q * c);
        }
    }
    (IntPoly::new(quotient), IntPoly::new(rest))
}

fn horner(f: &RatPoly, inner: &RatPoly) -> RatPoly {
    f.coeffs().rev().fold(RatPoly::default(), |high, c| high * inner + RatPoly::new([c]).unwrap())
}

fn tabulate(len: usize, coeff: impl Fn(usize) -> Rational) -> Result<RatPoly, Error> {
    RatPoly::new((0..len).map(coeff))
}

#[test]
fn sums_and_products_are_right_around_the_limits_of_words() {
    property(600, |mut case| {
        let shapes = [(66, 56), (10, 56), (10, 120), (10, 505)];
        let (len, bits) = shapes[case.random.below(4) as usize];
        let [a, b] = [(); 2].map(|()| {
            let (len, bits) = (case.len(len), bits + case.random.below(10) as usize);
            let extreme = [IBig::ONE, IBig::NEG_ONE].map(|sign| sign * UBig::ones(bits));
            match case.random.below(4) as usize {
                kind @ 0..2 => IntPoly::new(vec![extreme[kind].clone(); len]),
                _ => poly(&mut case, len, bits),
            }
        });
        let product = &a * &b;
        assert_eq!(product, schoolbook(&a, &b));
        for (a, b) in [(&a, &b), (&a, &a), (&product, &b)] {
            let pairs = || (0..a.len() + b.len()).map(|i| (a.coeff(i), b.coeff(i)));
            assert_eq!(a + b, IntPoly::new(pairs().map(|(x, y)| x + y)));
            assert_eq!(a - b, IntPoly::new(pairs().map(|(x, y)| x - y)));
        }
    });
}

#[test]
fn division_over_the_integers_is_long_division() {
    property(150, |mut case| {
        let (mut a, b) = (poly(&mut case, 90, 150), poly(&mut case, 40, 70));
        if b.is_zero() {
            return assert_eq!(a.div_rem(&b), Err(Error::DivisionByZero));
        }
        if case.random.below(2) == 0 {
            a += poly(&mut case, 90, 70) * &b;
        }
        let expected = long_division(&a, &b);
        assert_eq!(a.div_rem(&b).as_ref(), Ok(&expected));
        assert_eq!((&a / &b, a % b), expected);
    });
}

#[test]
fn compositions_match_horners_rule() {
    property(60, |mut case| {
        let (f, g) = (poly(&mut case, 40, 100), poly(&mut case, 5, 70));
        assert_eq!(RatPoly::from(f.compose(&g).unwrap()), horner(&f.into(), &g.into()));
        let (f, g) = (fractions(&mut case, 12, 20), fractions(&mut case, 4, 20));
        assert_eq!(f.compose(&g), Ok(horner(&f, &g)));
    });
}

#[test]
fn only_squares_have_roots() {
    property(100, |mut case| {
        let f = poly(&mut case, 60, 200);
        let square = schoolbook(&f, &f);
        assert_eq!(square.sqrt(), Ok(&f * f.leading_coeff().signum()));
        let g = fractions(&mut case, 10, 40);
        let sign = Rational::from(g.leading_coeff().numerator().signum());
        assert_eq!((&g * &g).sqrt(), Ok(&g * sign));
        if f.len() > 1 {
            let near = &square + IntPoly::new([1]);
            for other in [near, -&square, square.shift_left(1).unwrap(), &square * IBig::from(2)] {
                assert_eq!(other.sqrt(), Err(Error::NotSquarePolynomial));
            }
            let third = RatPoly::from(square) * Rational::new(1, 3).unwrap();
            assert_eq!(third.sqrt(), Err(Error::NotSquarePolynomial));
        }
    });
}

#[test]
fn coefficients_move_to_their_exponents() {
    property(100, |mut case| {
        let sparse = RatPoly::from(poly(&mut case, 60, 130));
        let f = if case.random.below(2) == 0 { sparse } else { fractions(&mut case, 12, 70) };
        let (len, k) = (f.len(), case.len(14));
        assert_eq!(f.truncate(k), tabulate(k, |i| f.coeff(i)));
        assert_eq!(f.shift_right(k), tabulate(len, |i| f.coeff(i + k)));
        assert_eq!(f.shift_left(k), tabulate(len + k, |i| f.coeff(i.wrapping_sub(k))));

        let inflated = f.inflate(k).unwrap();
        assert_eq!(inflated, horner(&f, &tabulate(k + 1, |i| u8::from(i == k).into()).unwrap()));
        let len = inflated.len();
        let fits = |step| (0..len).all(|i| i % step == 0 || inflated.coeff(i).is_zero());
        assert_eq!(inflated.deflation(), (1..len).rfind(|&step| fits(step)).unwrap_or(len));
        for step in 1..6 {
            let expected = fits(step).then(|| tabulate(len, |i| inflated.coeff(i * step)).unwrap());
            assert_eq!(inflated.deflate(step).ok(), expected);
        }

        let (mut changed, c) = (f.clone(), fraction(&mut case, k * 5));
        changed.set_coeff(k, &c).unwrap();
        let coeff = |i| if i == k { c.clone() } else { f.coeff(i) };
        assert_eq!(Ok(changed), tabulate(f.len() + k + 1, coeff));
    });
}

#[test]
fn series_and_integrals_match_their_definitions() {
    property(60, |mut case| {
        let (f, g) = (fractions(&mut case, 10, 30), fractions(&mut case, 10, 30));
        let (len, exponent) = (case.len(20), case.random.below(7));
        assert_eq!(f.mul_low(&g, len), (&f * &g).truncate(len));
        assert_eq!(f.pow_series(exponent, len), f.pow(exponent).unwrap().truncate(len));
        let term = |i: usize| f.coeff(i.wrapping_sub(1)) / Rational::from(i.max(1));
        assert_eq!(f.integral(), tabulate(f.len() + 1, term));
    });
    let power = |coeffs: [i8; 2]| IntPoly::new(coeffs).pow_series_words(&[1, 1], 2);
    assert_eq!(power([-1, 1]), Ok(IntPoly::new([-1, (1i128 << 64) + 1])));
    assert_eq!(power([0, 3]), Ok(IntPoly::default()));
    assert!(matches!(power([2, 1]), Err(Error::OutOfMemory { .. })));
}

#[test]
fn operators_and_folds_match_the_methods() {
    property(40, |mut case| {
        let polys = (0..case.len(6)).map(|_| fractions(&mut case, 5, 20)).collect::<Vec<_>>();
        let (sum, product): (RatPoly, RatPoly) = (polys.iter().sum(), polys.iter().product());
        let c = fraction(&mut case, 20);
        let values = polys.iter().map(|f| f.evaluate(&c).unwrap()).collect::<Vec<_>>();
        assert_eq!(sum.evaluate(&c), Ok(values.iter().sum()));
        assert_eq!(product.evaluate(&c), Ok(values.iter().product()));
        assert_eq!(&sum * c.clone(), &sum * RatPoly::new([c]).unwrap());
        for f in polys.iter().filter(|f| !f.is_zero()) {
            assert_eq!(&sum / f * f + &sum % f, sum);
            assert_eq!(product.div_exact(f), Ok(&product / f));
            assert_eq!(sum.div_exact(f).is_ok(), (&sum % f).is_zero());
        }
        let (mut f, c) = (poly(&mut case, 10, 100), integer(&mut case, 100));
        let expected = [f.clone(), IntPoly::new([c.clone()])].into_iter().product();
        f *= c;
        assert_eq!(f, expected);
    });
}

#[test]
fn absurd_sizes_are_errors() {
    let f = IntPoly::new([1, 1]);
    let long = f.inflate(1 << 20).unwrap();
    let set = f.clone().set_coeff(usize::MAX, &IBig::ONE).map(|()| f.clone());
    for outcome in [f.shift_left(usize::MAX), f.inflate(1 << 60), long.compose(&long), set] {
        assert!(matches!(outcome, Err(Error::OutOfMemory { .. })));
    }
}
