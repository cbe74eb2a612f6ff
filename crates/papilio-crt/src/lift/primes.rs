//! The primes of a lift: those with the most roots of unity first, and random ones to confirm.

use std::collections::HashSet;
use std::sync::{Arc, Mutex, Once, OnceLock, PoisonError};

use papilio_field::internal::{Montgomery, Random, Token, is_prime};
use papilio_field::{Backend, Error, Field, Result};
use papilio_runtime::internal::{checkpoint, on_release};

/// The primes m·2^k + 1 of the usual length with m below this power of two are found only once.
/// There are about 7,500.
const CACHED_LEVELS: usize = 18;

/// A random prime has an m of this many bits, if the shape allows.
const RANDOM_LEVEL: u32 = 30;

/// Candidates that are drawn before the next prime in order stands in for a random one.
const RANDOM_DRAWS: usize = 2000;

type Levels = [OnceLock<Vec<Montgomery>>; CACHED_LEVELS];

/// The cache, which all threads share. A release lets go of it, and a lift under way keeps it alive.
fn cached_levels() -> Arc<Levels> {
    static LEVELS: Mutex<Option<Arc<Levels>>> = Mutex::new(None);
    static HOOK: Once = Once::new();
    HOOK.call_once(|| on_release(|| *LEVELS.lock().unwrap_or_else(PoisonError::into_inner) = None));
    Arc::clone(LEVELS.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert_default())
}

/// The length of the primes that give the most bits in a given time.
pub(super) fn fastest_bits(token: Token) -> u32 {
    if token.backend() == Backend::Portable { 62 } else { 50 }
}

/// Distinct primes m·2^(`bits` − level) + 1, where m is odd and has `level` bits.
pub(super) struct Primes {
    token: Token,
    bits: u32,
    two_adicity: u32,
    level: u32,
    /// How far the level has been read: in primes if it is cached, else in candidates.
    position: u64,
    random: Random,
    drawn: HashSet<u64>,
    /// Only for the usual length.
    levels: Option<Arc<Levels>>,
}

impl Primes {
    pub(super) fn new(token: Token, bits: u32, two_adicity: u32, seed: u64) -> Self {
        let (random, drawn) = (Random::new(seed), HashSet::new());
        let levels = (bits == fastest_bits(token)).then(cached_levels);
        Self { token, bits, two_adicity, level: 1, position: 0, random, drawn, levels }
    }

    fn last_level(&self) -> u32 {
        if self.bits > 64 { 0 } else { self.bits.saturating_sub(self.two_adicity.max(1)) }
    }

    /// The candidates of a level, from the largest down.
    fn candidate(&self, level: u32, position: u64) -> Option<u64> {
        let multiple = ((1 << level) - 1u64).checked_sub(2 * position)?;
        (multiple >> (level - 1) == 1).then(|| (multiple << (self.bits - level)) + 1)
    }

    fn cached(&self, level: u32) -> Option<&[Montgomery]> {
        let slot = self.levels.as_ref()?.get(level as usize)?;
        Some(slot.get_or_init(|| {
            let candidates = (0..).map_while(|position| self.candidate(level, position));
            candidates.filter(|&candidate| is_prime(candidate)).map(Montgomery::new).collect()
        }))
    }

    pub(super) fn next(&mut self) -> Result<Field> {
        while self.level <= self.last_level() {
            checkpoint(1 << 8);
            let found = match self.cached(self.level) {
                Some(rings) => rings.get(self.position as usize).map(|&ring| Some(ring)),
                None => (self.candidate(self.level, self.position))
                    .map(|candidate| is_prime(candidate).then(|| Montgomery::new(candidate))),
            };
            self.position += 1;
            match found {
                None => (self.level, self.position) = (self.level + 1, 0),
                Some(Some(ring)) if !self.drawn.contains(&ring.modulus()) => {
                    return Ok(Field::from_parts(ring, self.token));
                }
                Some(_) => {}
            }
        }
        Err(Error::OutOfPrimes { bits: self.bits, two_adicity: self.two_adicity })
    }

    /// A prime that no input can be built to defeat without the seed.
    pub(super) fn random(&mut self) -> Result<Field> {
        // A level that the order has not reached holds no prime that it has given.
        let level = RANDOM_LEVEL.max(self.level + 1).min(self.last_level());
        for _ in 0..if level > self.level { RANDOM_DRAWS } else { 0 } {
            let position = self.random.below(1 << (level - 2));
            if let Some(prime) = self.candidate(level, position).filter(|&n| is_prime(n))
                && self.drawn.insert(prime)
            {
                return Ok(Field::from_parts(Montgomery::new(prime), self.token));
            }
        }
        self.next()
    }
}
