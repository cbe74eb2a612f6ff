//! Sparse interpolation of a callback.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::path::Path;
use std::ptr::null;

use papilio::sparse::{
    Batch, BlackBox, Error, Interpolation, Options, ProbeError, interpolate,
    interpolate_over_rationals,
};
use papilio::{Elem, Field};
use papilio_runtime::internal::Need;

use crate::integer::{Int, with_views};
use crate::memory::{self, array, elem, non_null};
use crate::owned::{Owned, Returned};
use crate::status::{Failure, Result, Status};

/// What a probe returns where the function has no value.
pub(crate) const PAPILIO_POLE: c_int = 1;

c_type!(
    /// Writes the value of a function at a point modulo a prime, and returns 0. It may return
    /// PAPILIO_POLE instead, and any other number ends the run with PAPILIO_CALLBACK. It may call
    /// Papilio, but must not throw or longjmp.
    type Probe = fn(value: *mut u64, point: *const u64, prime: u64, data: *mut c_void) -> c_int;
);

c_type!(
    /// The settings of a sparse interpolation. Zero or null is the default of each.
    struct SparseOptions {
        /// A bound on the degree in each variable. With them, T terms take about 2T probes.
        degrees: *const u64,
        /// The most terms: by default 2^22.
        max_terms: usize,
        /// The most probes: by default no limit.
        max_probes: u64,
        /// The seed of all random choices.
        seed: u64,
        /// Whether several threads may probe at once. By default only the caller's does.
        parallel: bool,
        /// The path, in UTF-8, of a file that keeps the probes, so that a repeated call resumes.
        journal: *const c_char,
        /// What names the function in the journal. Without it, one probe is repeated to recognise it.
        journal_label: *const c_char,
        /// Kept for the settings of later releases. It must be zero.
        reserved: [u64; 8],
    }
);

c_type!(
    /// A polynomial in many variables that Papilio has allocated, in descending lexicographic order.
    struct Sparse {
        /// The number of terms.
        length: usize,
        /// The number of variables.
        variables: usize,
        /// The exponents of the first term, then of the second, and so on.
        exponents: *const u64,
        /// Modulo a prime, the coefficients. Otherwise null.
        coeffs: *const u64,
        /// Over the rationals, the numerator and the denominator of each term in turn. Otherwise null.
        fractions: *const Int,
        /// The probes that it took.
        probes: u64,
        /// A bound on the probability that it is wrong.
        failure_bound: f64,
    }
);

impl Sparse {
    fn new<P>(found: &Interpolation<P>, length: usize, variables: usize, all: &[u64]) -> Self {
        let &Interpolation { probes, failure_bound, .. } = found;
        let (exponents, coeffs, fractions) = (all.as_ptr(), null(), null());
        Self { length, variables, exponents, coeffs, fractions, probes, failure_bound }
    }
}

struct Callback {
    probe: unsafe extern "C" fn(*mut u64, *const u64, u64, *mut c_void) -> c_int,
    data: *mut c_void,
    parallel: bool,
}

// SAFETY: other threads call it only if `parallel`, by which the caller vouches for that.
unsafe impl Sync for Callback {}

impl BlackBox for Callback {
    fn probe(&self, field: Field, point: &[Elem]) -> std::result::Result<Elem, ProbeError> {
        let (mut value, point) = (0, field.values(point));
        // SAFETY: the callback gets what its type promises, and the caller's own data.
        match unsafe { (self.probe)(&mut value, point.as_ptr(), field.modulus(), self.data) } {
            0 => elem(field, value, "the value of a probe").map_err(ProbeError::failed),
            PAPILIO_POLE => Err(ProbeError::Pole),
            code => Err(ProbeError::failed(format!("the probe returned {code}"))),
        }
    }

    fn probe_batch(&self, batch: &Batch<'_>) -> std::result::Result<Vec<Option<Elem>>, Error> {
        if self.parallel {
            return (|field: Field, point: &[Elem]| self.probe(field, point)).probe_batch(batch);
        }
        let value = |index| batch.probe_with(index, |point| self.probe(batch.field(), point));
        (0..batch.len()).map(value).collect()
    }
}

unsafe fn text<'a>(pointer: *const c_char) -> Result<Option<&'a str>> {
    // SAFETY: it is not null, so the caller vouches for a string that ends in a zero.
    let text =
        (!pointer.is_null()).then(|| unsafe { CStr::from_ptr(pointer) }.to_str()).transpose();
    text.map_err(|_| Failure(Status::PAPILIO_INVALID, "a string is not UTF-8".to_owned()))
}

unsafe fn prepare<'a>(
    out: *mut *mut Sparse,
    probe: Probe,
    data: *mut c_void,
    variables: usize,
    given: *const SparseOptions,
) -> Result<(Callback, Options<'a>)> {
    // Probes are too dear to learn of this afterwards.
    non_null(out, "out")?;
    let probe = probe.ok_or_else(|| memory::null("probe"))?;
    // SAFETY: zero is valid for every member, and the caller vouches for options that are not null.
    let given = unsafe { if given.is_null() { std::mem::zeroed() } else { given.read() } };
    if given.reserved != [0; 8] {
        let message = "the reserved part of the options is not zero".to_owned();
        return Err(Failure(Status::PAPILIO_INVALID, message));
    }
    let mut options = Options::new().seed(given.seed);
    if !given.degrees.is_null() {
        // SAFETY: the caller vouches for a bound for each variable, until the run ends.
        options = options.degrees(unsafe { array(given.degrees, variables, "degrees") }?);
    }
    if given.max_terms > 0 {
        options = options.max_terms(given.max_terms);
    }
    if given.max_probes > 0 {
        options = options.max_probes(given.max_probes);
    }
    // SAFETY: the caller vouches for the path, until the run ends.
    if let Some(path) = unsafe { text(given.journal) }? {
        // SAFETY: likewise for the label.
        options = options.journal(Path::new(path), unsafe { text(given.journal_label) }?);
    }
    Ok((Callback { probe, data, parallel: given.parallel }, options))
}

export!(
    /// The polynomial modulo a prime that `probe` evaluates. `data` is passed on to it, and `options`
    /// may be null. The result is checked at random points.
    fn papilio_sparse_interpolate(
        out: Out<Owned<Sparse>>,
        probe: Probe,
        data: *mut c_void,
        variables: usize,
        options: *const SparseOptions,
        field: &Field,
    ) {
        // SAFETY: the caller vouches for the pointers and for `probe`, until the run ends.
        let (callback, options) = unsafe { prepare(out, probe, data, variables, options) }?;
        let found = interpolate(*field, &callback, variables, &options)?;
        Need::words(found.poly.len()).times(variables + 1).request()?;
        let mut exponents = Vec::with_capacity(found.poly.len() * variables);
        exponents.extend(found.poly.support().flatten());
        let coeffs = field.values(found.poly.coeffs());
        let sparse = Sparse::new(&found, coeffs.len(), variables, &exponents);
        Owned::with_storage(Sparse { coeffs: coeffs.as_ptr(), ..sparse }, (exponents, coeffs))
    }

    /// The same over the rationals. `probe` is called with several primes of 62 bits.
    fn papilio_sparse_interpolate_over_rationals(
        out: Out<Owned<Sparse>>,
        probe: Probe,
        data: *mut c_void,
        variables: usize,
        options: *const SparseOptions,
    ) {
        // SAFETY: the caller vouches for the pointers and for `probe`, until the run ends.
        let (callback, options) = unsafe { prepare(out, probe, data, variables, options) }?;
        let found = interpolate_over_rationals(&callback, variables, &options)?;
        let (terms, len) = (|| found.poly.terms(), found.poly.len());
        Need::words(len).times(variables).request()?;
        let mut exponents = Vec::with_capacity(len * variables);
        exponents.extend(terms().flat_map(|(_, monomial)| monomial));
        let parts = terms().flat_map(|(c, _)| [c.numerator(), c.denominator().as_ibig()]);
        let (views, parts) = with_views(parts.cloned())?;
        let sparse = Sparse::new(&found, found.poly.len(), variables, &exponents);
        Owned::with_storage(
            Sparse { fractions: views.as_ptr(), ..sparse },
            (exponents, views, parts),
        )
    }

    /// Frees a sparse polynomial.
    extern "C" fn papilio_sparse_free(sparse: Returned<Sparse>) {
        drop(sparse);
    }
);
