//! The primes and back ends that tests run on.

use papilio_field::internal::{Montgomery, Token, is_prime};
use papilio_field::{Elem, Field};

/// The widths at which some kernel changes, or would if it were wrong.
const BOUNDARIES: [u32; 9] = [30, 31, 32, 48, 50, 52, 62, 63, 64];

/// 2^64 − 2^32 + 1.
pub const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// The primes that are 1 modulo 2^`two_adicity` just below and just above each lane boundary.
pub fn boundary_primes(two_adicity: u32) -> Vec<u64> {
    let nearest = |bits: u32, direction: i128| {
        let candidates = (1..).map(|i| (1i128 << bits) + direction * (i << two_adicity) + 1);
        candidates.map_while(|n| u64::try_from(n).ok()).find(|&n| is_prime(n))
    };
    BOUNDARIES.iter().flat_map(|&bits| [nearest(bits, -1), nearest(bits, 1)]).flatten().collect()
}

/// Tiny primes, well-known ones, and those at the boundaries with and without roots of unity.
pub fn primes() -> Vec<u64> {
    let known = [2, 3, 17, 257, 7681, 65537, 998_244_353, 1_000_000_007, GOLDILOCKS];
    [&known[..], &boundary_primes(1), &boundary_primes(18)].concat()
}

/// The field of `prime` on every back end that this CPU has.
///
/// A run that is meant for certain back ends lists them in `PAPILIO_TEST_BACKENDS`, with commas
/// between. It fails here if it has any others, or if `PAPILIO_BACKEND` did not get its way.
pub fn on_every_backend(prime: u64) -> impl Iterator<Item = Field> {
    assert!(is_prime(prime));
    if let Ok(expected) = std::env::var("PAPILIO_TEST_BACKENDS") {
        let names: Vec<_> = Token::available().map(|token| token.backend().to_string()).collect();
        assert_eq!(names.join(","), expected, "the back ends under test");
        if let Ok(chosen) = std::env::var("PAPILIO_BACKEND") {
            assert_eq!(Token::current().map(|token| token.backend().to_string()), Ok(chosen));
        }
    }
    Token::available().map(move |token| Field::from_parts(Montgomery::new(prime), token))
}

/// The element whose word is p − 1, which strains a range argument as the value p − 1 does not.
pub fn largest_word(field: Field) -> Elem {
    let r = field.elem(field.ring().encode(1));
    field.div(field.elem(-1), r).expect("R is a unit")
}
