//! The settings of a lift.

use std::fmt;
use std::ops::ControlFlow;

use dashu_int::UBig;

use super::image::LiftProgress;

type Observer<'a> = &'a (dyn Fn(&LiftProgress) -> ControlFlow<()> + Sync);

/// Finds a list of integers or fractions from a function that gives their residues in any field.
///
/// The driver chooses the primes, calls the function for several at once on the current rayon pool,
/// and combines the [`Image`](crate::Image)s. The function returns `None` to reject a prime, and an
/// error of any type to end the lift: so a division by zero that only the prime causes is a `None`,
/// not a `?`. It gets big inputs into the field by [`reduce`](crate::reduce) and the methods of
/// that name. A result of n entries of k words takes about k calls, and O(n·I(k) log k) more.
///
/// | Stops | Made by | The result is |
/// |---|---|---|
/// | At a bound | [`bounded`](Self::bounded) | Proven, if the bound holds |
/// | When stable, and confirmed at a random prime | [`until_stable`](Self::until_stable) | Monte Carlo |
/// | When the caller's check passes | Either, and a `_checked` method | As sure as the check |
///
/// ```
/// use papilio::{Error, Field, Image, Lift};
///
/// // 1 + 1/2 + … + 1/30
/// let harmonic = |field: Field| {
///     let mut terms = field.elems(1..=30);
///     field.inv_slice(&mut terms)?;
///     let sum = terms.into_iter().fold(field.zero(), |sum, term| field.add(sum, term));
///     Ok::<_, Error>(Some(Image::new(vec![sum])))
/// };
/// let lifted = Lift::until_stable().rationals(harmonic)?;
/// assert_eq!(lifted.values[0].to_string(), "9304682830147/2329089562800");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Lift<'a> {
    pub(super) bound: Option<UBig>,
    pub(super) expected_bits: usize,
    pub(super) max_primes: Option<usize>,
    pub(super) max_rejections: usize,
    pub(super) prime_bits: Option<u32>,
    pub(super) two_adicity: u32,
    pub(super) seed: u64,
    pub(super) parallel: bool,
    pub(super) observer: Option<Observer<'a>>,
}

impl<'a> Lift<'a> {
    /// Stops once the primes prove a result whose entries, or their numerators and denominators,
    /// are at most `bound` in size. If some primes are unlucky, one among them must not be.
    pub fn bounded(bound: impl Into<UBig>) -> Self {
        Self { bound: Some(bound.into()), ..Self::until_stable() }
    }

    /// Stops once every entry is well below the product of the primes, and a fresh random prime
    /// agrees. It takes at most a quarter more primes than the result needs, or one for each thread.
    ///
    /// With the default primes, a wrong candidate passes with a probability below b/10^8, where b
    /// bounds the bits of it and of the true result.
    pub fn until_stable() -> Self {
        Self {
            bound: None,
            expected_bits: 0,
            max_primes: None,
            max_rejections: 1000,
            prime_bits: None,
            two_adicity: 0,
            seed: 0,
            parallel: true,
            observer: None,
        }
    }

    /// Without a bound, makes no attempt before the primes could hold integers of this length.
    pub fn expected_bits(self, bits: usize) -> Self {
        Self { expected_bits: bits, ..self }
    }

    /// The most calls of the function. The default is 50,000, plus twice what the bound takes.
    pub fn max_primes(self, limit: usize) -> Self {
        Self { max_primes: Some(limit), ..self }
    }

    /// Gives up after this many rejected or unlucky primes in a row. The default is 1,000.
    pub fn max_rejections(self, limit: usize) -> Self {
        Self { max_rejections: limit, ..self }
    }

    /// Takes primes of exactly this length, up to 64. The default is the fastest on this CPU: 50
    /// with vector instructions, and 62 without. Short primes are often unlucky, which tests a function.
    pub fn prime_bits(self, bits: u32) -> Self {
        Self { prime_bits: Some(bits), ..self }
    }

    /// Takes only primes with this power of two in p − 1. In any case, those with the highest
    /// power come first.
    pub fn two_adicity(self, exponent: u32) -> Self {
        Self { two_adicity: exponent, ..self }
    }

    /// The seed of the confirming primes. The default is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// With `false`, calls the function for one prime after another on the calling thread.
    pub fn parallel(self, parallel: bool) -> Self {
        Self { parallel, ..self }
    }

    /// Is told of the progress after each round of primes, and cancels the lift by a `Break`.
    pub fn observer(self, observer: Observer<'a>) -> Self {
        Self { observer: Some(observer), ..self }
    }
}

impl fmt::Debug for Lift<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lift").field("bound", &self.bound).finish_non_exhaustive()
    }
}
