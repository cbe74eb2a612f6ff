//! Sizes that a caller names, and results that are far larger than their inputs.

use papilio::approx::{self, Complex64, EvaluationPlan};
use papilio::dfinite::{
    self, ConstantRecurrence, Elementary, Equation, GuessLimits, Rationals, Recurrence, Sequence,
    Series,
};
use papilio::ntt::{Plan, Transformed};
use papilio::sparse::{self, BlackBox, Method, Options, ProbeError, ProgramBuilder, SparsePoly};
use papilio::*;

use crate::{ROUGH, SMOOTH, isolated, random};

/// From sizes that overflow to those whose first allocation would succeed.
fn sizes() -> impl Iterator<Item = usize> {
    [usize::MAX, usize::MAX / 3 + 1]
        .into_iter()
        .chain([63, 62, 40, 33, 32, 31, 30, 28].map(|k| 1 << k))
}

fn fields() -> [Field; 2] {
    [SMOOTH, ROUGH].map(|prime| Field::new(prime).unwrap())
}

#[test]
fn lengths_of_polynomials_and_series() {
    isolated("2", || {
        for field in fields() {
            let (unit, zeroless) = (Poly::from_ints(field, 1..20), Poly::from_ints(field, 0..20));
            let (f, g, two) = (&unit, &zeroless, field.elem(2));
            // At 2^26 the result would fit, but not the work.
            for n in sizes().chain([1 << 26]).map(|n| n.min(SMOOTH as usize)) {
                refused!(
                    f.pow(n as u64),
                    f.log_series(n),
                    g.exp_series(n),
                    f.sqrt_series(n),
                    f.pow_series(1 << 60, n),
                    g.revert_series(n),
                    g.trig_series(Trig::Cos, n),
                    f.pade(n, n),
                    f.pade(1, n),
                    ChebyshevPoints::new(field, two, n),
                    HermitePoints::new(field, &[two, field.one()], &[n, n]),
                    SampleShift::new(field, n, two, 1),
                    SampleShift::new(field, 1, two, n),
                    GeometricPoints::new(field, two, two, 1).unwrap().extrapolate(&[two], 0..n),
                    PolyMatrix::identity(field, n),
                );
            }
            for n in sizes() {
                refused!(
                    field.random_elems(n, 0),
                    f.shift_left(n),
                    f.reverse(n),
                    f.inv_series(n),
                    f.inflate(n),
                    f.power_sums(n),
                    f.clone().set_coeff(n, two),
                    Poly::random_irreducible(field, n, 0),
                    Modulus::new(f).unwrap().project_powers(&[two], g, n),
                    f.div_series(f, n),
                    f.evaluate_geometric(two, two, n),
                    f.pow(n as u64),
                    f.pade(n, n),
                    Poly::x(field).pow(n as u64),
                    GeometricPoints::new(field, two, two, n),
                    HermitePoints::new(field, &[two], &[n]),
                );
                let tall = PolyMatrix::new(field, n, 0, Vec::new()).unwrap();
                refused!(tall.try_mul(&tall.transpose()));
                assert_eq!(tall.transpose().try_mul(&tall).unwrap().rows(), 0);
            }
            let long = random(field, 1 << 16, 0).shift_left(1).unwrap();
            let wide = BivariatePoly::new(field, vec![long.clone()]).unwrap();
            let high = BivariatePoly::new(field, vec![Poly::one(field); 1 << 16]).unwrap();
            let column = PolyMatrix::new(field, 1 << 15, 1, vec![f.clone(); 1 << 15]).unwrap();
            refused!(
                long.compose_series(&long, usize::MAX),
                long.compose(&long),
                wide.try_mul(&high),
                column.try_mul(&column.transpose()),
            );
        }
        let [field, _] = fields();
        for n in [1 << 28, 1 << 33, 1 << 56] {
            refused!(Plan::cyclic(field, n), Plan::negacyclic(field, n));
            refused!(GeometricPoints::roots_of_unity(field, n));
        }
    });
}

#[test]
fn a_bound_that_the_result_does_not_reach_costs_nothing() {
    isolated("2", || {
        let field = Field::new(SMOOTH).unwrap();
        let (f, x) = (Poly::from_ints(field, 1..20), Poly::x(field));
        let modulus = Modulus::new(&Poly::from_ints(field, [-1, 0, 1])).unwrap();
        for n in sizes() {
            assert_eq!(f.mul_low(&f, n).unwrap(), &f * &f);
            assert!(f.mul_middle(&f, n..usize::MAX).unwrap().is_zero());
            assert_eq!(f.pow_series(2, n).unwrap(), &f * &f);
            assert!(x.pow_series(u64::MAX, n).unwrap().is_zero());
            assert_eq!(f.compose_series(&x, n).unwrap(), f);
            assert_eq!(x.revert_series(n).unwrap(), x);
            assert!(f.truncate(n) == f && f.shift_right(n).is_zero() && f.coeff(n).is_zero());
            assert_eq!(x.rational_reconstruct(&f, n).unwrap().0, x);
            assert_eq!(modulus.pow(&x, n as u64 | 1).unwrap(), x);
            assert_eq!(modulus.frobenius(&x, n as u64).unwrap(), x);
            let prepared = Transformed::new(field, f.coeffs(), n).unwrap();
            assert_eq!(prepared.mul(f.coeffs()), (&f * &f).coeffs());
            assert_eq!(IntPoly::new([-1]).pow(n as u64 | 1).unwrap(), IntPoly::new([-1]));
            assert_eq!(Rational::from(-1).pow(n as u64 | 1).unwrap(), Rational::from(-1));
            assert!(IncrementalCrt::new(n).push(field, &[]).is_err());
        }
        assert_eq!(ntt_primes(u32::MAX, u32::MAX).unwrap().count(), 0);
    });
}

#[test]
fn integers_and_fractions() {
    isolated("2", || {
        let third = Rational::new(1, 3).unwrap();
        let linear = RatPoly::new([third.clone(), 1.into()]).unwrap();
        for n in sizes().map(|n| n as u64) {
            refused!(
                IntPoly::new([1, 1]).pow(n),
                IntPoly::new([0, 1]).pow(n),
                linear.pow(n),
                dfinite::integer_factorial(n),
            );
            refused!(third.pow(n.max(1 << 30)), IntPoly::new([3]).pow(n.max(1 << 30)));
        }

        // Inputs of a few MiB whose results would take hundreds of GiB.
        let (huge, long) = (IBig::ONE << (1 << 24), IntPoly::new(1..1 << 17));
        let tiny = RatPoly::new([Rational::new(1, huge.clone()).unwrap()]).unwrap();
        let primes: Vec<Field> = ntt_primes(30, 1).unwrap().take(1 << 11).collect();
        refused!(
            long.scale(&huge),
            long.evaluate(&huge),
            long.try_mul(&IntPoly::new([huge.clone()])),
            long.resultant(&IntPoly::new([huge.clone(), 1.into(), 1.into()])),
            RatPoly::from(long.clone()).try_add(&tiny),
            RatPoly::from(long.clone()).evaluate_many(&vec![Rational::from(3); 1 << 17]),
            RatPoly::new((1..1 << 19).map(|k| Rational::new(1, k).unwrap())),
            CrtBasis::new(&primes).unwrap().reduce_many(&long.coeffs().collect::<Vec<_>>()),
        );

        let one = |field: Field| Ok::<_, Error>(Some(Image::new(vec![field.one()])));
        refused!(Lift::until_stable().expected_bits(usize::MAX).integers(one));
        for lift in
            [Lift::until_stable().prime_bits(u32::MAX), Lift::bounded(9u8).two_adicity(u32::MAX)]
        {
            assert!(matches!(lift.integers(one), Err(Error::OutOfPrimes { .. })));
        }
        let unlimited = Lift::until_stable().max_primes(usize::MAX).max_rejections(usize::MAX);
        assert_eq!(unlimited.integers(one).unwrap().values, [IBig::ONE]);
    });
}

#[test]
fn indices_and_orders_of_recurrences() {
    isolated("2", || {
        let field = Field::new(ROUGH).unwrap();
        let exp = Series::elementary(Rationals, Elementary::Exp).unwrap();
        let sin = Series::elementary(Rationals, Elementary::Sin).unwrap();
        let three = Series::polynomial(Rationals, &[3.into()]).unwrap();
        let exact = exp.to_sequence().unwrap();
        let modular = exact.reduce(field).unwrap();
        let ones = vec![Rational::from(1); 2];
        let fibonacci = ConstantRecurrence::new(Rationals, ones.clone(), ones).unwrap();
        for n in sizes().map(|n| n.min(ROUGH as usize / 2)) {
            refused!(
                exp.terms(n),
                exact.nth(n as u64),
                modular.terms(n),
                exact.terms_mod(field, n),
                sin.pow(n as u64),
                three.pow(n.max(1 << 30) as u64),
                fibonacci.nth(n.max(1 << 31)),
            );
        }
        refused!(
            exp.terms(1 << 20),
            modular.nth(1 << 62),
            modular.nth(1 << 50),
            dfinite::factorial(field, 1 << 62),
            dfinite::factorial(field, 1 << 50),
            fibonacci.nth(UBig::ONE << 100_000),
        );

        let (one, n) = (Poly::one(field), 100_000);
        let of_high_order = Equation::new(field, vec![one.clone(); n]).unwrap();
        let of_high_degree =
            Recurrence::new(field, [one.clone(), one.shift_left(n).unwrap()]).unwrap();
        let mut limits = GuessLimits::default();
        (limits.max_order, limits.max_degree) = (usize::MAX, usize::MAX);
        refused!(
            of_high_order.to_recurrence(),
            Series::new(of_high_order, Vec::new()),
            of_high_degree.to_equation(),
            Recurrence::new(field, vec![one; n]).unwrap().to_equation(),
            Sequence::guess(field, &field.random_elems(n, 0).unwrap(), limits),
            exp.compose(&(0..n).map(Rational::from).collect::<Vec<_>>()),
        );
    });
}

#[test]
fn variables_terms_and_powers_of_sparse_polynomials() {
    isolated("2", || {
        let field = Field::new(SMOOTH).unwrap();
        let (one, options) = (field.one(), Options::new());
        let first = |_: Field, point: &[Elem]| Ok::<_, ProbeError>(point[0]);
        let sum = |field: Field, n: usize| {
            let unit = |i| (field.one(), (0..n).map(|j| u64::from(i == j)).collect::<Vec<_>>());
            SparsePoly::from_terms(field, n, (0..n).map(unit)).unwrap()
        };
        let program = |variables| {
            let mut builder = ProgramBuilder::new();
            let x = builder.variable(0);
            builder.finish(variables, x)
        };
        for n in sizes() {
            let deterministic = options.method(Method::SlpDeterministic { terms: n });
            refused!(
                SparsePoly::zero(field, n),
                SparsePoly::constant(field, n, one),
                SparsePoly::from_terms::<[u64; 0]>(field, n, []),
                program(n),
                sparse::interpolate(field, &first, n, &options),
                sparse::interpolate_over_rationals(&first, n, &options),
                sparse::interpolate(field, &program(1).unwrap(), 1, &deterministic),
                sum(field, 2).pow(n as u64),
                sum(field, 1).evaluate_geometric(&[one], &[one], n),
            );
            let generous = options.max_terms(n).max_primes(n).batch(n).overshoot(n as f64);
            let found = sparse::interpolate(field, &first, 1, &generous).unwrap();
            assert_eq!(found.poly, sum(field, 1));
        }
        let (binary, ternary) = (Field::new(2).unwrap(), Field::new(3).unwrap());
        refused!(
            sum(field, 2).pow(1 << 22),
            sum(field, 10).pow(5000),
            sum(binary, 2).pow(u64::MAX)
        );
        assert_eq!(sum(ternary, 2).pow(3u64.pow(40)).unwrap().len(), 2);
        let endless = (0..).map(|exponent| (one, vec![exponent; 1 << 10]));
        refused!(SparsePoly::from_terms(field, 1 << 10, endless));
    });
}

#[test]
fn a_function_that_is_no_polynomial_meets_a_limit() {
    isolated("2", || {
        let field = Field::new(SMOOTH).unwrap();
        let fraction = |f: Field, x: &[Elem]| Ok::<_, ProbeError>(f.inv(f.add(x[0], f.one()))?);
        let run = |options| sparse::interpolate(field, &fraction, 6, &options).unwrap_err();
        let few_probes = Options::new().max_degree(100).max_probes(100);
        assert!(matches!(run(few_probes), sparse::Error::Denominator { variable: 0 }));
        let few_terms = Options::new().degrees(&[100; 6]).max_terms(1000);
        assert!(matches!(run(few_terms), sparse::Error::TooManyTerms { limit: 1000 }));
    });
}

#[test]
fn a_deep_program_takes_no_stack() {
    isolated("2", || {
        let (field, mut builder) = (Field::new(SMOOTH).unwrap(), ProgramBuilder::new());
        let x = builder.variable(0);
        let sum = (1..300_000).fold(x, |sum, _| {
            let inner = builder.determinant(&[[sum]]);
            builder.add(x, inner)
        });
        let program = builder.finish(1, sum).unwrap();
        assert!(program.clone() == program && format!("{program:?}").len() > 300_000);
        assert_eq!(program.probe(field, &[field.one()]).unwrap(), field.elem(300_000));
    });
}

#[test]
fn counts_of_complex_points() {
    isolated("2", || {
        let (f, z) = ([Complex64::ONE; 100], Complex64::I);
        for n in sizes() {
            let errors = [
                approx::evaluate_at_roots_of_unity(&f, n, 1e-3).err(),
                approx::evaluate_on_chirp(&f, z, n, 1e-3).err(),
                approx::evaluate_on_arc(&f, 1.0, 0.0, 0.1, n, 1e-3).err(),
                approx::ChebyshevPoints::roots(n).err(),
                approx::ChebyshevPoints::extrema(n).err(),
                EvaluationPlan::new(n, &f, 1e-3).err(),
            ];
            for error in errors.map(|error| error.unwrap().to_string()) {
                assert!(error.contains("too large") || error.contains("at most 2^29"), "{error}");
            }
        }
    });
}
