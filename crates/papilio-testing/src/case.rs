//! Seeded random inputs for quickcheck.

use std::cell::Cell;
use std::fmt;
use std::sync::LazyLock;

use papilio_field::internal::Random;
use papilio_field::{Elem, Field};
use quickcheck::{Arbitrary, Gen, QuickCheck};

use crate::primes::{largest_word, on_every_backend, primes};

static FIELDS: LazyLock<Vec<Field>> =
    LazyLock::new(|| primes().into_iter().flat_map(on_every_backend).collect());

/// One run of a property: a field on some back end, and a source of inputs.
#[derive(Clone)]
pub struct Case {
    /// One of [`primes`], on one of the CPU's back ends.
    pub field: Field,
    /// For inputs that the methods do not cover.
    pub random: Random,
    seed: u64,
    /// Lengths are halved this many times, which is how a failing case shrinks.
    halvings: u32,
}

impl Case {
    fn new(field: Field, seed: u64, halvings: u32) -> Self {
        Self { field, random: Random::new(seed), seed, halvings }
    }

    /// A length up to `max`: large, small, or next to a power of two, where crossovers lie.
    pub fn len(&mut self, max: usize) -> usize {
        let max = max as u64;
        let power = 1 << self.random.below(u64::from((max + 1).ilog2()) + 1);
        let len = match self.random.below(4) {
            0 => self.random.below(power + 1),
            1 => power + self.random.below(3) - 1,
            _ => self.random.below(max + 1),
        };
        (len.min(max) >> self.halvings) as usize
    }

    /// An element, often an extreme one.
    pub fn elem(&mut self) -> Elem {
        match self.random.below(8) {
            0 => Elem::ZERO,
            1 => self.field.one(),
            2 => self.field.elem(-1),
            3 => largest_word(self.field),
            _ => self.random.elem(self.field),
        }
    }

    /// `len` elements: uniform, all extreme, or a mix of one extreme and zero.
    pub fn elems(&mut self, len: usize) -> Vec<Elem> {
        let largest = largest_word(self.field);
        match self.random.below(8) {
            0 => vec![largest; len],
            1 => vec![self.field.elem(-1); len],
            2 => (0..len).map(|_| [largest, Elem::ZERO][self.random.below(2) as usize]).collect(),
            _ => self.random.elems(self.field, len),
        }
    }

    /// [`elems`](Self::elems) of some [`len`](Self::len) up to `max`.
    pub fn up_to(&mut self, max: usize) -> Vec<Elem> {
        let len = self.len(max);
        self.elems(len)
    }

    /// `len` distinct elements, or the whole field if it has fewer.
    pub fn distinct(&mut self, len: usize) -> Vec<Elem> {
        let mut seen = std::collections::HashSet::new();
        let len = (len as u64).min(self.field.modulus()) as usize;
        std::iter::repeat_with(|| self.random.elem(self.field))
            .filter(|&elem| seen.insert(elem))
            .take(len)
            .collect()
    }
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { field, seed, halvings, .. } = self;
        write!(f, "{field} on {}, seed {seed}, lengths halved {halvings} times", field.backend())
    }
}

thread_local! {
    static NEXT_FIELD: Cell<usize> = const { Cell::new(0) };
}

impl Arbitrary for Case {
    /// Steps through the fields by a prime stride, so that a few runs spread over all kinds and
    /// 176 runs meet every one.
    fn arbitrary(generator: &mut Gen) -> Self {
        let index = NEXT_FIELD.replace((NEXT_FIELD.get() + 37) % FIELDS.len());
        Self::new(FIELDS[index], u64::arbitrary(generator) ^ index as u64, 0)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let smaller =
            (self.halvings < 20).then(|| Self::new(self.field, self.seed, self.halvings + 1));
        Box::new(smaller.into_iter())
    }
}

/// Checks that `holds` passes its assertions on `runs` cases.
///
/// The cases are the same on every run. `PAPILIO_TEST_SEED` gives others. An emulator, which is
/// many times slower, takes one in `PAPILIO_TEST_ONE_IN` of them.
pub fn property(runs: u64, holds: fn(Case)) {
    let number = |name| std::env::var(name).ok().map(|text| text.parse::<u64>().expect("a number"));
    let seed = number("PAPILIO_TEST_SEED").unwrap_or(0);
    let runs = runs.div_ceil(number("PAPILIO_TEST_ONE_IN").unwrap_or(1));
    NEXT_FIELD.set(seed as usize % FIELDS.len());
    let generator = Gen::from_size_and_seed(100, seed);
    QuickCheck::new().rng(generator).tests(runs).max_tests(runs).quickcheck(holds);
}
