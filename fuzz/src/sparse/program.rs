//! Programs, against the same steps on sparse polynomials.

use papilio::sparse::{Batch, BlackBox, Method, Node, ProgramBuilder, SparsePoly, interpolate};

use super::{assert_found, options};
use crate::input::{Input, trace};

const VARIABLES: usize = 3;

/// Any step may be undone by a later one, so a bound on the degree goes with each.
type Step = (Node, SparsePoly, u64);

fn step(
    input: &mut Input<'_>,
    builder: &mut ProgramBuilder,
    pool: &[Step],
    divides: &mut bool,
) -> Step {
    let field = input.field;
    let mut pick = || &pool[pool.len() - 1 - input.below(pool.len())];
    let [(a, f, d), (b, g, e), (c, h, k)] = [pick(), pick(), pick()];
    match input.below(9) {
        0 => (builder.sub(*a, *b), f - g, *d.max(e)),
        1 | 2 => (builder.mul(*a, *b), f * g, d + e),
        3 if f.len() < 12 => {
            let exponent = input.below(5) as u64;
            (builder.pow(*a, exponent), f.pow(exponent).unwrap(), d * exponent)
        }
        4 if f.len() + g.len() + h.len() < 40 => {
            let cubes = [f, g, h].map(|f| f.pow(3).unwrap());
            let mixed = (&(f * g) * h).scale(field.elem(3));
            let circulant = builder.determinant(&[[*a, *b, *c], [*c, *a, *b], [*b, *c, *a]]);
            (circulant, &(&(&cubes[0] + &cubes[1]) + &cubes[2]) - &mixed, 3 * d.max(e).max(k))
        }
        5 => {
            let number = i128::from(input.edgy_word() as i64) << input.below(64);
            let (factor, negated) = (builder.constant(number), builder.neg(*a));
            match field.inv(field.elem(-number)) {
                Ok(inverse) => (builder.div(negated, factor), f.scale(inverse), *d),
                Err(_) => (builder.mul(negated, factor), f.scale(field.zero()), *d),
            }
        }
        6 if !g.is_zero() && d + e < 100 && field.modulus() > 1 << 29 => {
            let product = builder.mul(*a, *b);
            *divides = true;
            (builder.div(product, *b), f.clone(), d + e)
        }
        _ => (builder.add(*a, *b), f + g, *d.max(e)),
    }
}

pub(super) fn programs(input: &mut Input<'_>) {
    let (field, mut builder) = (input.field, ProgramBuilder::new());
    let highest = input.pick(&[1, 3, 100, 1 << 20, 1 << 50]);
    let mut pool = vec![(
        builder.constant(1),
        SparsePoly::constant(field, VARIABLES, field.one()).unwrap(),
        0,
    )];
    for index in 0..VARIABLES {
        let (variable, mut exponents) = (builder.variable(index), [0; VARIABLES]);
        exponents[index] = 1 + input.random.below(highest);
        let power = SparsePoly::from_terms(field, VARIABLES, [(field.one(), exponents)]).unwrap();
        pool.push((builder.pow(variable, exponents[index]), power, exponents[index]));
    }
    let (max_terms, mut divides) = (input.scaled([16, 100, 600]), false);
    for _ in 0..input.len([10, 24, 40]) {
        let next = step(input, &mut builder, &pool, &mut divides);
        if next.1.len() <= max_terms && next.2 <= 64 * highest {
            pool.push(next);
        }
    }
    let (result, f, degree) = pool.pop().unwrap();
    let program = trace("program", builder.finish(VARIABLES, result).unwrap());

    let count = input.len([20, 300, 600]).min(20_000 / f.len().max(1));
    let batch =
        Batch::new(field, VARIABLES, input.elems(count * VARIABLES).chunks(VARIABLES)).unwrap();
    for (point, value) in batch.points().zip(program.probe_batch(&batch).unwrap()) {
        assert!(value.map_or(divides, |value| value == f.evaluate(point).unwrap()));
    }

    // Logarithms of 50 bits take seconds, and a quotient cannot be run on polynomials.
    let mut options = options(input);
    match input.below(4) {
        3 => options = options.method(Method::Expand),
        _ if divides && highest > 100 => return,
        _ if divides => {}
        0 if f.len() <= input.scaled([3, 8, 14]) => {
            options = options.method(Method::SlpDeterministic { terms: f.len() + input.below(2) });
        }
        1 if highest < 1 << 50 => {}
        _ => options = options.method(Method::Slp),
    }
    let outcome = interpolate(field, &program, VARIABLES, &trace("options", options));
    assert_found(outcome, &f, u128::from(degree) * VARIABLES as u128);
}
