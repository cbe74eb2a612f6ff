//! What a caller can choose for an interpolation, and what it is told.

use std::fmt;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::{Error, Result};

/// The algorithm that finds the terms: T of them, in n variables of degree at most D.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Ben-Or/Tiwari, which takes the fewest probes. For a program, Zippel's method where roots are
    /// slow to find, and [`Slp`](Self::Slp) where the field is too small for either. It turns to
    /// [`Expand`](Self::Expand) where that proves cheaper, or where nothing else can work.
    #[default]
    Auto,
    /// A variable at a time. Each takes at most a probe for each monomial so far and each exponent
    /// that the new variable has. It finds the roots only of those short lists of exponents.
    Zippel,
    /// All variables at once: 2T probes, and T more for each further word that the exponents fill.
    BenOrTiwari,
    /// For a program of L steps, in any characteristic: soft-O(L·n·T·log² D) operations.
    Slp,
    /// The same without chance, in soft-O(L·n²·T²·log² D) operations and O(n·T²·log D) words.
    SlpDeterministic {
        /// A bound on T.
        terms: usize,
    },
    /// No interpolation: a program's sums, products and exact quotients are worked out term by term,
    /// in any characteristic and without chance. The cost follows the pairs of terms in its products.
    Expand,
}

/// The settings of an interpolation. Each method sets one, in O(1).
///
/// ```
/// # use papilio::sparse::{Error, Options, Progress, interpolate};
/// # use papilio::{Elem, Field};
/// # use std::ops::ControlFlow;
/// let black_box = |field: Field, x: &[Elem]| Ok(field.pow(field.add(x[0], x[1]), 500));
/// let impatient = |progress: &Progress| match progress.probes {
///     ..100 => ControlFlow::Continue(()),
///     _ => ControlFlow::Break(()),
/// };
/// let options = Options::new().degrees(&[500, 500]).seed(7).observer(&impatient);
/// let outcome = interpolate(Field::new(998_244_353)?, &black_box, 2, &options);
/// assert!(matches!(outcome, Err(Error::Cancelled)));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Options<'a> {
    pub(crate) method: Method,
    pub(crate) degrees: Option<&'a [u64]>,
    pub(crate) max_degree: u64,
    pub(crate) max_terms: usize,
    pub(crate) max_probes: u64,
    pub(crate) max_primes: usize,
    pub(crate) failure_bound: f64,
    pub(crate) batch: Option<usize>,
    pub(crate) overshoot: Option<f64>,
    pub(crate) seed: u64,
    pub(crate) journal: Option<(&'a Path, Option<&'a str>)>,
    pub(crate) observer: Option<Observer<'a>>,
    pub(crate) cancel: Option<&'a AtomicBool>,
}

type Observer<'a> = &'a (dyn Fn(&Progress) -> ControlFlow<()> + Sync);

impl<'a> Options<'a> {
    /// The most points in one batch.
    pub(crate) const MAX_BATCH: usize = 1 << 16;

    /// The defaults.
    pub fn new() -> Self {
        Self {
            method: Method::Auto,
            degrees: None,
            max_degree: 1 << 16,
            max_terms: 1 << 22,
            max_probes: u64::MAX,
            max_primes: 10_000,
            failure_bound: 1e-18,
            batch: None,
            overshoot: None,
            seed: 0,
            journal: None,
            observer: None,
            cancel: None,
        }
    }

    /// The algorithm. The default is [`Method::Auto`].
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// A bound on the degree in each variable. Without them a program has its own, and those of a
    /// black box are found by about two probes for each exponent that a variable has.
    pub fn degrees(self, bounds: &'a [u64]) -> Self {
        Self { degrees: Some(bounds), ..self }
    }

    /// The bound that is assumed for each variable of a black box without
    /// [`degrees`](Self::degrees). The default is 2^16. The prime must be above twice their sum.
    pub fn max_degree(self, limit: u64) -> Self {
        Self { max_degree: limit, ..self }
    }

    /// The most terms of the result. The default is 2^22.
    pub fn max_terms(self, limit: usize) -> Self {
        Self { max_terms: limit, ..self }
    }

    /// The most probes, over all primes. By default there is no limit.
    pub fn max_probes(self, limit: u64) -> Self {
        Self { max_probes: limit, ..self }
    }

    /// The most primes of an interpolation over Z or Q, of 62 bits each. The default is 10,000.
    pub fn max_primes(self, limit: usize) -> Self {
        Self { max_primes: limit, ..self }
    }

    /// The probability of a wrong result that the checks aim below, between 10^−300 and 1/2. The
    /// default is 10^−18.
    pub fn failure_bound(self, bound: f64) -> Self {
        let failure_bound = if bound > 1e-300 { bound.min(0.5) } else { 1e-300 };
        Self { failure_bound, ..self }
    }

    /// The points in a batch while the number of terms is unknown, from 1 to 2^16. Up to that many
    /// probes are wasted. The default of 8 to 14 keeps Ben-Or/Tiwari within 2T + 16; a cluster
    /// wants at least one for each worker.
    pub fn batch(self, len: usize) -> Self {
        Self { batch: Some(len.clamp(1, Self::MAX_BATCH)), ..self }
    }

    /// Lets those batches grow to this share of the probes so far, which may then be wasted. The
    /// default is 0, and 1/16 for a program under [`Method::Auto`].
    pub fn overshoot(self, share: f64) -> Self {
        Self { overshoot: Some(share), ..self }
    }

    /// The seed of all random choices. The default is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Keeps every probe in a file, for 32 bytes each, so that a repeated run resumes.
    ///
    /// The file is refused with [`Error::Journal`] if the prime, variables,
    /// degree bounds, method, seed, program or `label` differ. Limits and batches may change. A label
    /// vouches that the function is the same. Without a label or a program, one probe is repeated to
    /// see that. The methods that run a program on polynomials make no probes to keep.
    ///
    /// ```
    /// # use papilio::sparse::{Options, interpolate};
    /// # use papilio::{Elem, Field};
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("probes");
    /// let black_box = |field: Field, x: &[Elem]| Ok(field.pow(field.add(x[0], x[1]), 20));
    /// let (field, options) = (Field::new(998_244_353)?, Options::new().journal(&path, Some("f")));
    /// assert!(interpolate(field, &black_box, 2, &options.max_probes(50)).is_err());
    /// assert!(interpolate(field, &black_box, 2, &options)?.replayed > 30);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn journal(self, path: &'a Path, label: Option<&'a str>) -> Self {
        Self { journal: Some((path, label)), ..self }
    }

    /// Is called on the caller's thread after each batch and at each stage, and cancels the run by
    /// returning `Break`.
    pub fn observer(self, observer: Observer<'a>) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Cancels the run once another thread sets the flag. It is read before each probe of a
    /// closure, and wherever the observer is called.
    pub fn cancel_flag(self, flag: &'a AtomicBool) -> Self {
        Self { cancel: Some(flag), ..self }
    }
}

impl Options<'_> {
    /// Checks that the limit allows so many terms.
    pub(crate) fn check_terms(&self, terms: usize) -> Result<()> {
        let limit = self.max_terms;
        if terms > limit { Err(Error::TooManyTerms { limit }) } else { Ok(()) }
    }

    /// Tells the observer, and looks at the flag.
    pub(crate) fn report(&self, progress: &Progress) -> Result<()> {
        let is_cancelled = self.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed))
            || self.observer.is_some_and(|observer| observer(progress).is_break());
        if is_cancelled { Err(Error::Cancelled) } else { Ok(()) }
    }
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("method", &self.method)
            .field("degrees", &self.degrees)
            .field("seed", &self.seed)
            .finish_non_exhaustive()
    }
}

/// How far an interpolation has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing.
    pub stage: Stage,
    /// The probes so far, over all primes.
    pub probes: u64,
    /// The terms that have shown so far at this prime.
    pub terms: usize,
    /// The primes at which it has looked for the polynomial.
    pub primes: usize,
}

/// A part of an interpolation. They may come in any order, and repeat.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Finding the exponents of one variable.
    #[default]
    Degrees,
    /// Probing for the terms.
    Probing,
    /// Turning values into exponents and coefficients.
    Solving,
    /// Comparing a candidate with the black box.
    Checking,
}

/// A polynomial that was found, with what it took.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Interpolation<P> {
    /// The polynomial.
    pub poly: P,
    /// The method that found its terms, or `None` if a given support had them all.
    pub method: Option<Method>,
    /// How often the black box was evaluated. A run of a program on polynomials counts once.
    pub probes: u64,
    /// How many of those came from the [journal](Options::journal) instead.
    pub replayed: u64,
    /// The primes at which the polynomial was looked for.
    pub primes: usize,
    /// A bound on the probability that a run like this returns a wrong polynomial, if the function
    /// is a polynomial within the degree bounds.
    pub failure_bound: f64,
}
