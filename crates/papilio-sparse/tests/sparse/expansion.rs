//! Programs that are expanded term by term, or refused for their size.

use std::ops::ControlFlow;

use papilio_sparse::{
    Error, Method, Node, Options, Program, ProgramBuilder, Progress, SparsePoly, interpolate,
    interpolate_over_rationals,
};
use papilio_testing::property;

use super::program::{built, random_program};
use super::{SMOOTH, field, random_poly};

fn expanding<'a>() -> Options<'a> {
    Options::new().method(Method::Expand)
}

/// Writes the polynomial out, with each new term on the left or on the right of the sum.
fn written(builder: &mut ProgramBuilder, poly: &SparsePoly, is_left: bool) -> Node {
    let zero = builder.constant(0);
    poly.terms().fold(zero, |sum, (coeff, exponents)| {
        let coeff = builder.constant(poly.field().value(coeff));
        let term = exponents.iter().enumerate().fold(coeff, |term, (index, &exponent)| {
            let variable = builder.variable(index);
            let power = builder.pow(variable, exponent);
            builder.mul(term, power)
        });
        if is_left { builder.add(term, sum) } else { builder.add(sum, term) }
    })
}

/// A program on polynomials that are written out.
fn on<const N: usize>(
    polys: [&SparsePoly; N],
    write: impl Fn(&mut ProgramBuilder, [Node; N]) -> Node,
) -> Program {
    let mut builder = ProgramBuilder::new();
    let nodes = polys.map(|poly| written(&mut builder, poly, poly.len() % 2 == 1));
    let result = write(&mut builder, nodes);
    builder.finish(polys[0].variables(), result).unwrap()
}

/// With the limit at the true number of terms, a lower bound that is too high shows as a refusal.
#[track_caller]
fn assert_expands(program: &Program, expected: &SparsePoly) {
    let options = expanding().max_terms(expected.len());
    let found = interpolate(expected.field(), program, program.variables(), &options).unwrap();
    assert_eq!((&found.poly, found.probes, found.failure_bound), (expected, 0, 0.0));
}

#[test]
fn expansions_agree_with_sparse_arithmetic_and_with_probes() {
    property(60, |mut case| {
        let highest = [2, 100, 1 << 52][case.random.below(3) as usize];
        let (program, poly) = random_program(&mut case, highest, 400);
        assert_expands(&program, &poly);
        let exact = interpolate_over_rationals(&program, 3, &expanding()).unwrap().poly;
        assert_eq!(exact.reduce(case.field).unwrap(), poly);
        if highest == 2 && exact.len() < 30 {
            let probing = Options::new().method(Method::BenOrTiwari);
            assert_eq!(exact, interpolate_over_rationals(&program, 3, &probing).unwrap().poly);
        }
    });
}

#[test]
fn powers_with_cofactors_are_not_refused_within_the_limit() {
    property(60, |mut case| {
        let field = [field(2), field(3), field(17), case.field][case.random.below(4) as usize];
        let [f, g, h] = [(); 3].map(|()| {
            let degrees = [(); 3].map(|()| case.random.below(3));
            random_poly(field, &degrees, case.random.below(5) as usize, &mut case.random)
        });
        let [i, j] = [20, 6].map(|bound| case.random.below(bound));
        let program = on([&f, &g, &h], |b, [f, g, h]| {
            let [f, g] = [b.pow(f, i), b.pow(g, j)];
            let product = b.mul(f, g);
            b.sub(product, h)
        });
        assert_expands(&program, &(f.pow(i).unwrap() * g.pow(j).unwrap() - h));
    });
}

#[test]
fn a_division_is_exact_or_refused() {
    property(100, |mut case| {
        let field = case.field;
        let [f, g, h] = [30, 6, 3].map(|terms| {
            let (degree, terms) = (1 + case.random.below(6), 1 + case.random.below(terms));
            random_poly(field, &[degree; 3], terms as usize, &mut case.random)
        });
        if g.is_zero() {
            return;
        }
        assert_expands(&on([&(&f * &g), &g], |b, [a, g]| b.div(a, g)), &f);
        // (f·g − h)/g + h/g, whose parts need not be polynomials.
        let parts = on([&(&f * &g - &h), &g, &h], |b, [a, g, h]| {
            let [first, second] = [b.div(a, g), b.div(h, g)];
            b.add(first, second)
        });
        assert_expands(&parts, &f);
        if !h.is_zero() && h.total_degree() < g.total_degree() {
            let inexact = on([&(&f * &g + &h), &g], |b, [a, g]| b.div(a, g));
            let outcome = interpolate(field, &inexact, 3, &expanding());
            assert!(matches!(outcome, Err(Error::Engine(papilio_field::Error::InexactDivision))));
        }
    });
}

#[test]
fn a_long_input_and_its_multiples_take_few_probes() {
    let (field, mut random) = (field(SMOOTH), papilio_field::internal::Random::new(1));
    for terms in [5000, 5001] {
        let [long, short] = [terms, 3].map(|len| random_poly(field, &[99; 4], len, &mut random));
        let product = &long * &short;
        for (program, expected) in [
            (on([&long], |_, [f]| f), &long),
            (on([&long, &short], |b, [f, g]| b.mul(f, g)), &product),
            (on([&product, &short], |b, [f, g]| b.div(f, g)), &long),
        ] {
            let options = Options::new().max_probes(0);
            let found = interpolate(field, &program, 4, &options).unwrap();
            assert_eq!((&found.poly, found.method), (expected, Some(Method::Expand)));
        }
    }
}

#[test]
fn an_expansion_keeps_to_the_options() {
    let (field, mut random) = (field(SMOOTH), papilio_field::internal::Random::new(2));
    let long = random_poly(field, &[99; 4], 1000, &mut random);
    let (program, folder) = (on([&long], |_, [f]| f), tempfile::tempdir().unwrap());
    let run = |options: Options<'_>| interpolate(field, &program, 4, &options);
    assert!(matches!(run(Options::new().max_terms(999)), Err(Error::TooManyTerms { limit: 999 })));
    let outcome = run(Options::new().degrees(&[99, 9, 99, 99]));
    assert!(matches!(outcome, Err(Error::DegreeTooHigh { variable: 1, limit: 9 })));
    let stop = |_: &Progress| ControlFlow::Break(());
    assert!(matches!(run(Options::new().observer(&stop)), Err(Error::Cancelled)));

    let path = folder.path().join("journal");
    let found = run(Options::new().journal(&path, None)).unwrap();
    assert_eq!((&found.poly, found.method), (&long, Some(Method::Expand)));
    assert!(matches!(run(Options::new().journal(&path, None).seed(1)), Err(Error::Journal { .. })));
    assert!(matches!(interpolate(field, &long, 4, &expanding()), Err(Error::NeedsProgram)));
}

/// (x + y + 1)^exponent.
fn trinomial(b: &mut ProgramBuilder, [x, y]: [Node; 2], exponent: u64) -> Node {
    let one = b.constant(1);
    let sum = [x, y].into_iter().fold(one, |sum, term| b.add(sum, term));
    b.pow(sum, exponent)
}

#[test]
fn a_huge_power_is_refused_early_unless_it_is_sparse() {
    let options = Options::new().max_probes(20_000);
    let power = |exponent| built(|b, variables| trinomial(b, variables, exponent)).unwrap();
    let multiple = built(|b, [x, y]| {
        let [power, factor] = [trinomial(b, [x, y], 1_000_000), b.sub(x, y)];
        let product = b.mul(power, factor);
        b.add(product, x)
    });
    for program in [power(1_000_000), multiple.unwrap()] {
        let outcome = interpolate_over_rationals(&program, 2, &options);
        assert!(matches!(outcome, Err(Error::TooManyTerms { .. })), "{outcome:?}");
    }
    let modulo = |prime, program: &Program| interpolate(field(prime), program, 2, &options);
    for prime in [17, 1009, SMOOTH] {
        assert!(matches!(modulo(prime, &power(1_000_000)), Err(Error::TooManyTerms { .. })));
    }
    // 10^6 has seven ones in base 2.
    assert_eq!(modulo(2, &power(1_000_000)).unwrap().poly.len(), 3usize.pow(7));
    assert_eq!(modulo(1009, &power(1009 * 1009)).unwrap().poly.len(), 3);
    let cancelled = built(|b, variables| {
        let [f, g] = [(); 2].map(|()| trinomial(b, variables, 1_000_000));
        let zero = b.sub(f, g);
        b.add(zero, variables[0])
    });
    assert_eq!(modulo(SMOOTH, &cancelled.unwrap()).unwrap().poly.to_string(), "x1");
}
