//! The memory that calls take, and that they leave behind.

use std::panic::catch_unwind;

use papilio::ntt::{Plan, Transformed, convolve};
use papilio::sparse::TransposedVandermonde;
use papilio::*;
use papilio_testing::memory::{held, measure};
use rayon::prelude::*;

use crate::{ROUGH, SMOOTH, isolated, random};

#[test]
fn an_input_that_fits_is_refused_if_the_work_does_not() {
    isolated("2", || {
        let field = Field::new(SMOOTH).unwrap();
        let (f, one) = (random(field, 1 << 25, 0), field.one());
        let (points, small) = (f.coeffs(), Poly::from_ints(field, [1, 1]));
        refused!(
            f.try_mul(&f),
            f.div_rem(&f.truncate(1 << 24)),
            f.gcd(&f),
            f.xgcd(&small),
            f.resultant(&f),
            f.discriminant(),
            f.half_gcd(&small),
            f.remove_factor(&small),
            f.is_square_free(),
            f.equal_degree_factors(1),
            f.roots(),
            f.factor(),
            f.is_irreducible(),
            small.pow_mod(5, &f),
            f.try_taylor_shift(one),
            f.try_evaluate_many(points),
            Poly::try_from_roots(field, points),
            Poly::try_minimal_polynomial(field, points),
            Poly::interpolate(field, points, points),
            Poly::interpolate_geometric(field, one, one, points),
            SubproductTree::try_new(field, points),
            NewtonBasis::new(field, points),
            PolyCrt::new(field, std::slice::from_ref(&f)),
            TransposedVandermonde::new(field, points),
            Transformed::new(field, points, points.len()),
            convolve(SMOOTH, &f.to_ints(), &[1, 1]),
        );
        // What has no error to return panics with it, which a program can survive.
        for panic in [catch_unwind(|| &f * &f), catch_unwind(|| Poly::from_roots(field, points))] {
            assert!(panic.unwrap_err().downcast_ref::<String>().unwrap().contains("too large"));
        }
        // The tables of these grow faster than the input.
        let g = random(field, 1 << 18, 1);
        refused!(Modulus::new(&g).unwrap().compose(&g, &g));
    });
}

/// `just growth --memory` checks every operation in this way.
#[test]
fn calls_ask_for_their_memory_before_they_take_it() {
    isolated("1", || {
        set_cache_budget(0);
        let n = (1 << 17) + 1;
        let field = Field::new(ROUGH).unwrap();
        let (f, points) = (random(field, 4 * n, 0), field.random_elems(n, 1).unwrap());
        let calls: [&dyn Fn() -> Result<Poly>; 5] = [
            &|| f.try_mul(&f),
            &|| f.inv_series(4 * n),
            &|| f.try_taylor_shift(points[0]),
            &|| Poly::try_from_roots(field, &points),
            &|| Poly::interpolate(field, &points, &points),
        ];
        for (index, call) in calls.iter().enumerate() {
            // The first call builds the tables.
            call().unwrap();
            let (result, usage) = measure(call);
            assert!(result.is_ok() && usage.peak > 1 << 22, "{index}: {usage:?}");
            assert!(usage.unasked < 1 << 20, "{index}: {usage:?}");
        }
    });
}

/// Transforms modulo each prime, and with the whole group a long product, a basis and a lift.
fn work_on(fields: &[Field]) {
    let f = random(fields[0], 1 << 15, 0);
    let one = fields[0].one();
    assert_eq!((&f * &f).evaluate(one), fields[0].pow(f.evaluate(one), 2));
    for &field in fields {
        let f = random(field, 128, 0);
        assert_eq!((&f * &f).coeff(0), field.pow(f.coeff(0), 2));
        let mut values = f.coeffs().to_vec();
        Plan::cyclic(field, 128).unwrap().forward(&mut values).unwrap();
        assert_eq!(values[0], f.evaluate(field.one()));
    }
    let (basis, number) = (CrtBasis::new(fields).unwrap(), -(IBig::ONE << 2000));
    assert_eq!(basis.reconstruct_signed(&basis.reduce(&number)).unwrap(), number);
    let image = |field| Ok::<_, Error>(Some(Image::new(vec![integers::reduce(field, &number)])));
    let lifted = Lift::until_stable().seed(fields[0].modulus()).integers(image).unwrap();
    assert_eq!(lifted.values, [number]);
}

#[test]
fn memory_stays_flat_over_a_hundred_thousand_primes() {
    isolated("2", || {
        let fields: Vec<Field> = ntt_primes(40, 17).unwrap().take(100_000).collect();
        let (first, rest) = fields.split_at(20_000);
        assert_eq!(rest.len(), 80_000);
        first.par_chunks(1000).for_each(work_on);
        let before = held();
        rest.par_chunks(1000).for_each(work_on);
        // The scratch of the threads varies. The least table would add 300 MiB for these primes.
        assert!(held() < before + (8 << 20), "from {before} to {} bytes", held());
    });
}
