//! Programs against the same steps on sparse polynomials.

use papilio_sparse::{
    Batch, BlackBox, Error, Method, Node, Options, ProbeError, Program, ProgramBuilder, SparsePoly,
    interpolate,
};
use papilio_testing::{Case, property};

use super::{SMOOTH, field};

/// By expansion along the first row.
fn naive_det(rows: &[Vec<SparsePoly>]) -> SparsePoly {
    let [first, rest @ ..] = rows else { panic!("the matrix is empty") };
    if rest.is_empty() {
        return first[0].clone();
    }
    (0..rows.len()).rev().fold(SparsePoly::zero(first[0].field(), 3).unwrap(), |later, j| {
        let minor: Vec<_> = rest.iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect();
        &(&first[j] * &naive_det(&minor)) - &later
    })
}

/// Random steps on three powers of variables, and their expansion.
pub(crate) fn random_program(
    case: &mut Case,
    highest: u64,
    max_terms: usize,
) -> (Program, SparsePoly) {
    let (field, mut builder) = (case.field, ProgramBuilder::new());
    let mut pool: Vec<(Node, SparsePoly)> = Vec::new();
    for index in 0..3 {
        let (variable, mut exponents) = (builder.variable(index), [0; 3]);
        exponents[index] = 1 + case.random.below(highest);
        let power = SparsePoly::from_terms(field, 3, [(field.one(), exponents)]).unwrap();
        pool.push((builder.pow(variable, exponents[index]), power));
    }
    let number = i128::from(case.random.word() as i64) << 40 | 1;
    pool.push((
        builder.constant(number),
        SparsePoly::constant(field, 3, field.elem(number)).unwrap(),
    ));
    let eleven = builder.constant(11);
    for _ in 0..30 {
        let (choice, size) = (case.random.below(9), 1 + case.random.below(4) as usize);
        let mut pick = |count: usize| pool[case.random.below(count as u64) as usize].clone();
        let [(a, f), (b, g)] = [pick(pool.len()), pick(pool.len())];
        let (node, poly) = match choice {
            0..3 => (builder.add(a, b), &f + &g),
            3 => (builder.sub(a, b), &f - &g),
            4 | 5 => (builder.mul(a, b), &f * &g),
            6 if f.len() < 20 => (builder.pow(a, size as u64 - 1), f.pow(size as u64 - 1).unwrap()),
            7 => {
                let row = |_| (0..size).map(|_| pick(pool.len().min(6))).unzip();
                let (nodes, polys): (Vec<Vec<_>>, Vec<_>) = (0..size).map(row).unzip();
                (builder.determinant(&nodes), naive_det(&polys))
            }
            _ => (builder.div(a, eleven), f.scale(field.inv(field.elem(11)).unwrap())),
        };
        if poly.len() <= max_terms && poly.total_degree() < Some(16 * u128::from(highest)) {
            pool.push((node, poly));
        }
    }
    let (node, poly) = pool.into_iter().max_by_key(|(_, poly)| poly.len()).unwrap();
    (builder.finish(3, node).unwrap(), poly)
}

#[test]
fn a_program_has_the_values_of_its_expansion() {
    property(100, |mut case| {
        let (program, poly) = random_program(&mut case, 1 << 20, 100);
        let points: Vec<_> =
            (0..case.len(300)).map(|_| [case.elem(), case.elem(), case.elem()]).collect();
        let batch = Batch::new(case.field, 3, points).unwrap();
        assert_eq!(program.probe_batch(&batch).unwrap(), poly.probe_batch(&batch).unwrap());
    });
}

#[test]
fn programs_of_any_degree_are_expanded_in_any_field() {
    property(40, |mut case| {
        let highest = [2, 100, 1 << 52][case.random.below(3) as usize];
        let (program, poly) = random_program(&mut case, highest, 60);
        for method in [Method::Auto, Method::Slp] {
            let options = Options::new().method(method).seed(case.random.word());
            let found = interpolate(case.field, &program, 3, &options).unwrap();
            assert_eq!(found.poly, poly);
            assert!(found.failure_bound <= 1e-18);
        }
    });
}

#[test]
fn the_deterministic_method_needs_only_a_true_bound() {
    property(12, |mut case| {
        let highest = [2, 1 << 40][case.random.below(2) as usize];
        let (program, poly) = random_program(&mut case, highest, 12);
        let run = |terms| {
            let options = Options::new().method(Method::SlpDeterministic { terms });
            interpolate(case.field, &program, 3, &options).map(|found| found.poly)
        };
        assert_eq!(run(poly.len()).unwrap(), poly);
        assert!(matches!(run(poly.len() - 1), Err(Error::TooManyTerms { .. })));
        assert!(matches!(run(usize::MAX), Err(Error::Engine(_))));
    });
}

/// The product of 1 + x^(step·2^i) over i below `factors`.
fn progression(step: u64, factors: u32) -> Program {
    let mut builder = ProgramBuilder::new();
    let (x, one) = (builder.variable(0), builder.constant(1));
    let product = (0..factors).fold(one, |product, i| {
        let power = builder.pow(x, step << i);
        let factor = builder.add(one, power);
        builder.mul(product, factor)
    });
    builder.finish(1, product).unwrap()
}

#[test]
fn many_equal_coefficients_and_exponents_built_to_collide() {
    let (step, sure) =
        (67 * 71 * 73 * 79 * 83 * 89 * 97 * 101, Method::SlpDeterministic { terms: 16 });
    for (prime, step, factors, method) in [
        (2, 1001, 12, Method::Auto),
        (3, step, 8, Method::Auto),
        (2, u64::MAX, 1, Method::Auto),
        (2, step, 4, sure),
    ] {
        let (field, options) = (field(prime), Options::new().method(method));
        let terms = (0..1 << factors).map(|k| (field.one(), [k * step]));
        let found = interpolate(field, &progression(step, factors), 1, &options).unwrap();
        assert_eq!(found.poly, SparsePoly::from_terms(field, 1, terms).unwrap());
    }
    let outcome = interpolate(field(2), &progression(1, 40), 1, &Options::new().max_terms(999));
    assert!(matches!(outcome, Err(Error::TooManyTerms { limit: 999 })));
}

pub(crate) fn built(
    write: impl Fn(&mut ProgramBuilder, [Node; 2]) -> Node,
) -> Result<Program, Error> {
    let mut builder = ProgramBuilder::new();
    let variables = [builder.variable(0), builder.variable(1)];
    let result = write(&mut builder, variables);
    builder.finish(2, result)
}

#[test]
fn dense_residues_give_what_the_probes_give() {
    let power = built(|b, [x, y]| {
        let two = b.constant(2);
        let sum = [x, y].into_iter().fold(two, |sum, term| b.add(sum, term));
        b.pow(sum, 40)
    });
    let (power, field) = (power.unwrap(), field(998_244_353));
    let [slp, probed] = [Method::Slp, Method::BenOrTiwari]
        .map(|method| interpolate(field, &power, 2, &Options::new().method(method)).unwrap().poly);
    assert_eq!((slp.len(), &slp), (861, &probed));
}

#[test]
fn the_method_follows_the_field_and_the_degree() {
    for (prime, step, method) in [
        (998_244_353, 1, Method::BenOrTiwari),
        (1_000_000_007, 1, Method::Zippel),
        (1_000_000_007, 1000, Method::BenOrTiwari),
        (1_000_000_007, 1 << 40, Method::Slp),
        (101, 1, Method::Slp),
    ] {
        let found = interpolate(field(prime), &progression(step, 3), 1, &Options::new()).unwrap();
        assert_eq!((found.poly.len(), found.method), (8, Some(method)));
    }
}

#[test]
fn quotients_are_probed_and_must_be_polynomials() {
    let quotient = |exponent| {
        let write = |b: &mut ProgramBuilder, [x, y]: [Node; 2]| {
            let [high, low] = [b.pow(x, 3), b.pow(y, exponent)];
            let [top, bottom] = [b.sub(high, low), b.sub(x, y)];
            b.div(top, bottom)
        };
        built(write).unwrap()
    };
    let (large, options) = (field(SMOOTH), Options::new());
    assert!(matches!(quotient(3).probe(large, &large.elems([5, 5])), Err(ProbeError::Pole)));
    let found = interpolate(large, &quotient(3), 2, &options).unwrap();
    assert_eq!(found.poly.to_string(), "x1^2 + x1*x2 + x2^2");
    let outcome = interpolate(large, &quotient(2), 2, &options);
    assert!(matches!(outcome, Err(Error::DegreeTooHigh { variable: 0, .. })));
    assert!(matches!(
        interpolate(field(2), &quotient(3), 2, &options.method(Method::Zippel)),
        Err(Error::FieldTooSmall { .. })
    ));
    let found = interpolate(field(2), &quotient(3), 2, &options).unwrap();
    assert_eq!(found.poly.to_string(), "x1^2 + x1*x2 + x2^2");
    // x/(1/y) divides by a variable, though no denominator is left.
    let twice = built(|b, [x, y]| {
        let one = b.constant(1);
        let inverse = b.div(one, y);
        b.div(x, inverse)
    });
    let outcome = interpolate(large, &twice.unwrap(), 2, &options.method(Method::Slp));
    assert!(matches!(outcome, Err(Error::NeedsProgram)));
}

#[test]
fn mistakes_in_a_program_are_errors() {
    let foreign = ProgramBuilder::new().variable(0);
    assert!(matches!(built(|b, [x, _]| b.add(x, foreign)), Err(Error::InvalidProgram { .. })));
    assert!(matches!(built(|b, _| b.variable(2)), Err(Error::InvalidProgram { .. })));
    assert!(matches!(built(|b, row| b.determinant(&[row])), Err(Error::InvalidProgram { .. })));
    let overflow = built(|b, [x, _]| {
        let half = b.pow(x, 1 << 63);
        b.mul(half, half)
    });
    let outcome = interpolate(field(2), &overflow.unwrap(), 2, &Options::new());
    assert!(matches!(outcome, Err(Error::ExponentOverflow)));
    for prime in [17, SMOOTH] {
        let by_prime = built(|b, [x, _]| {
            let prime = b.constant(prime);
            b.div(x, prime)
        });
        let outcome = interpolate(field(prime), &by_prime.unwrap(), 2, &Options::new());
        assert!(matches!(outcome, Err(Error::Engine(papilio_field::Error::DivisionByZero))));
    }
}
