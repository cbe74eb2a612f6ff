//! Cancellation of work on integers, recurrences and sparse polynomials. Most of it has no long
//! transform, and so has to look at the token itself.

use papilio::dfinite::{
    self, ConstantRecurrence, Equation, GuessLimits, Rationals, Recurrence, Sequence,
};
use papilio::sparse::{
    self, Method, Options, ProbeError, ProgramBuilder, SparsePoly, TransposedVandermonde,
    VandermondeSolver,
};
use papilio::*;

use crate::cancel::stops;
use crate::{ROUGH, SMOOTH, isolated, random};

fn natural(words: usize, seed: u64) -> UBig {
    UBig::from_words(&random(Field::new(ROUGH).unwrap(), words, seed).to_ints())
}

#[test]
fn work_on_integers_stops() {
    isolated("2", || {
        let [a, b, short] =
            [(1 << 17, 0), (1 << 17, 1), (60, 2)].map(|(len, seed)| natural(len, seed));
        let (fraction, f) = (Rational::from(a.clone()), IntPoly::new(1..5000));
        stops(|| Rational::new(a.clone(), b.clone()));
        stops(|| Rational::new(a.clone(), short.clone()));
        stops(|| fraction.to_string());
        stops(|| fraction.pow(3));
        stops(|| FractionBounds::balanced(&a));
        stops(|| Rational::reconstruct_unbounded(&b.clone().into(), &a, 8));
        let moduli: Vec<_> = (1..1u32 << 12).map(UBig::from).collect();
        stops(|| Congruence::solve(&vec![IBig::NEG_ONE; moduli.len()], &moduli));
        let basis =
            CrtBasis::new(&ntt_primes(50, 10).unwrap().take(100).collect::<Vec<_>>()).unwrap();
        stops(|| basis.reduce_many(&f.coeffs().collect::<Vec<_>>()));
        stops(|| basis.reconstruct_many(&vec![vec![Elem::ZERO; 5000]; 100]));
        let endless = Lift::until_stable().max_rejections(usize::MAX).max_primes(usize::MAX);
        stops(|| endless.integers(|_| Ok::<Option<Image>, Error>(None)));
        stops(|| f.resultant(&f.derivative()));
        stops(|| f.evaluate(&IBig::from(3).pow(400)));
        let spread = IntPoly::new((0..1 << 18).map(|k| i32::from(k % 1000 == 0)));
        stops(|| &spread * &spread);
        stops(|| RatPoly::new((1..5000).map(|k| Rational::new(1, k).unwrap())));
    });
}

#[test]
fn work_on_recurrences_stops() {
    isolated("2", || {
        let field = Field::new(SMOOTH).unwrap();
        let recurrence = Recurrence::new(Rationals, [[-2, -4], [2, 1]].map(IntPoly::new)).unwrap();
        let exact = Sequence::new(recurrence, vec![1.into()]).unwrap();
        let modular = exact.reduce(field).unwrap();
        stops(|| exact.terms(20_000));
        stops(|| exact.nth(1 << 22));
        stops(|| modular.terms(1 << 22));
        stops(|| modular.nth(1 << 40));
        stops(|| dfinite::factorial(field, 1 << 40));
        stops(|| dfinite::integer_factorial(1 << 22));
        let ones = field.elems([1, 1]);
        stops(|| {
            ConstantRecurrence::new(field, ones.clone(), ones.clone())?.nth(UBig::ONE << (1 << 24))
        });
        let terms = field.random_elems(4000, 0).unwrap();
        stops(|| Sequence::guess(field, &terms, GuessLimits::default()));
        let terms: Vec<_> = terms.iter().map(|&term| Rational::from(field.value(term))).collect();
        stops(|| ConstantRecurrence::shortest(Rationals, &terms));
        let coeffs = |order, len| (0..=order).map(move |seed| random(field, len, seed));
        stops(|| Equation::new(field, coeffs(3000, 2))?.to_recurrence());
        stops(|| Recurrence::new(field, coeffs(1, 3000))?.to_equation());
        let series = dfinite::Series::new(Equation::new(field, coeffs(10, 8)).unwrap(), Vec::new());
        stops(|| series.as_ref().unwrap().pow(2));
    });
}

#[test]
fn work_on_sparse_polynomials_stops() {
    isolated("2", || {
        let (field, options) = (Field::new(SMOOTH).unwrap(), Options::new());
        let f = SparsePoly::from_terms(field, 1, (0..1 << 18).map(|e| (field.one(), [e]))).unwrap();
        let nodes = field.elems(1..1 << 16);
        stops(|| &f * &f);
        stops(|| f.to_string());
        stops(|| f.evaluate_geometric(&nodes[..1], &nodes[1..2], 100));
        stops(|| TransposedVandermonde::with_solver(field, &nodes, VandermondeSolver::Quadratic));
        let dense = |field: Field, x: &[Elem]| {
            Ok::<_, ProbeError>(field.pow(field.add(x[0], x[1]), 60_000))
        };
        for method in [Method::BenOrTiwari, Method::Zippel] {
            stops(|| sparse::interpolate(field, &dense, 2, &options.method(method)));
        }
        stops(|| sparse::interpolate_over_rationals(&dense, 2, &options));

        let mut builder = ProgramBuilder::new();
        let x = builder.variable(0);
        let rows: Vec<Vec<_>> =
            (0..150).map(|i| (0..150).map(|j| builder.pow(x, i * j)).collect()).collect();
        let determinant = builder.determinant(&rows);
        let program = builder.finish(1, determinant).unwrap();
        for method in [Method::BenOrTiwari, Method::Slp] {
            stops(|| sparse::interpolate(field, &program, 1, &options.method(method)));
        }
    });
}
