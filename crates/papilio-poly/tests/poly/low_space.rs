use papilio_field::{Error, Field};
use papilio_poly::{Poly, Space};

use crate::allocator::peak_words;

/// The memory that does not depend on the size, as documented.
const FIXED_WORDS: usize = (2 << 20) / 8;

/// The words besides the output of evaluation and of interpolation at n points, whose results are checked.
fn extra_words(prime: u64, n: usize, space: Space) -> [usize; 2] {
    let field = Field::new(prime).unwrap();
    let (f, points) = (Poly::new(field, field.random_elems(n, 1).unwrap()), field.elems(0..n));
    let (values, evaluating) = peak_words(|| f.evaluate_low_space(&points, space).unwrap());
    assert!(values == f.evaluate_many(&points));
    let (interpolant, interpolating) =
        peak_words(|| Poly::interpolate_low_space(field, &points, &values, space).unwrap());
    assert!(interpolant == f);
    [evaluating - n, interpolating - n]
}

#[test]
#[ignore = "slow"]
fn memory_grows_by_the_documented_words_for_each_point() {
    let cases =
        [(Space::Linear, [10_240, 40_960], [1, 3]), (Space::Constant, [19_456, 29_696], [0, 0])];
    for (space, sizes, slopes) in cases {
        let [small, large] = sizes.map(|n| extra_words(998_244_353, n, space));
        for ((small, large), slope) in small.into_iter().zip(large).zip(slopes) {
            let (added, message) = (sizes[1] - sizes[0], format!("{space:?}: {small}, {large}"));
            // The pool of scratch holds a little more or less, as the lengths of the pieces vary.
            assert!(large.abs_diff(small + slope * added) < added / 3, "{message}");
            assert!(large <= slope * sizes[1] + FIXED_WORDS, "{message}");
        }
    }
}

#[test]
fn helper_primes_fit_the_fixed_memory() {
    let n = 8000;
    let [evaluating, interpolating] = extra_words(u64::MAX - 58, n, Space::Linear);
    assert!(evaluating <= n + FIXED_WORDS, "{evaluating}");
    assert!(interpolating <= 3 * n + FIXED_WORDS, "{interpolating}");
}

#[test]
fn repeated_points_are_named() {
    let field = Field::new(998_244_353).unwrap();
    let mut points = field.elems(0..5000);
    points[4321] = points[1500];
    for space in [Space::Linear, Space::Constant] {
        let error = Poly::interpolate_low_space(field, &points, &points, space);
        assert_eq!(error, Err(Error::RepeatedPoint { first: 1500, second: 4321 }));
        let error = Poly::interpolate_low_space(field, &points, &[], space);
        assert_eq!(error, Err(Error::LengthMismatch { expected: 5000, found: 0 }));
    }
}
