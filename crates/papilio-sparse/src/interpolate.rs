//! The entry points of an interpolation modulo a prime.

use papilio_field::Field;
use papilio_runtime::internal::check_len;

use crate::black_box::BlackBox;
use crate::error::Result;
use crate::options::{Interpolation, Options};
use crate::poly::{Monomials, SparsePoly, check_variables};
use crate::race::find;

/// The polynomial in so many `variables` that `black_box` evaluates.
///
/// Monte Carlo: the result is compared with the black box at fresh random points, and is wrong with
/// a probability of at most [`Interpolation::failure_bound`]. With [`Options::degrees`] given, and
/// exponents that fit one word, T terms take at most 2T + 16 probes. Outside the black box the time
/// is quasi-linear in T. [`Method`](crate::Method) has the details.
///
/// # Errors
/// [`BlackBox`](crate::Error::BlackBox) with the black box's own error;
/// [`Cancelled`](crate::Error::Cancelled); [`TooManyTerms`](crate::Error::TooManyTerms) and
/// [`TooManyProbes`](crate::Error::TooManyProbes) at the limits of the options; and the other variants
/// of [`Error`](crate::Error) where the field is too small or the function is no such polynomial.
///
/// ```
/// use papilio::sparse::{Options, interpolate};
/// use papilio::{Elem, Field};
///
/// let black_box = |field: Field, point: &[Elem]| {
///     let [x, y] = [0, 1].map(|i| field.scalar(point[i]));
///     Ok(((x.pow(3) - y.pow(3)) * (x - y).inv()? + x.pow(1000)).elem())
/// };
/// let found = interpolate(Field::new(998_244_353)?, &black_box, 2, &Options::new())?;
/// assert_eq!(found.poly.to_string(), "x1^1000 + x1^2 + x1*x2 + x2^2");
/// assert!(found.probes < 50 && found.failure_bound < 1e-18);
/// # Ok::<(), papilio::sparse::Error>(())
/// ```
pub fn interpolate(
    field: Field,
    black_box: &dyn BlackBox,
    variables: usize,
    options: &Options<'_>,
) -> Result<Interpolation<SparsePoly>> {
    let assemble = |monomials: &_, coeffs: &_| SparsePoly::new(field, monomials, coeffs);
    find(field, black_box, variables, options, assemble, |run| run.interpolate(field))
}

/// [`interpolate`], given the exponents of T monomials that are likely to include all that occur:
/// T probes and a check, and O(M(T) log T) more. If the check fails, it goes on without them.
///
/// # Errors
/// As [`interpolate`]; a length mismatch unless each monomial has an exponent for each variable.
///
/// ```
/// # use papilio::sparse::{Options, interpolate_with_support};
/// # use papilio::{Elem, Field};
/// let black_box = |field: Field, x: &[Elem]| Ok(field.sub(field.mul(x[0], x[1]), field.one()));
/// let (field, support) = (Field::new(4_179_340_454_199_820_289)?, [[1, 1], [1, 0], [0, 0]]);
/// let found = interpolate_with_support(field, &black_box, 2, support, &Options::new())?;
/// assert_eq!((found.poly.len(), found.probes), (2, 3 + 2));
/// # Ok::<(), papilio::sparse::Error>(())
/// ```
pub fn interpolate_with_support(
    field: Field,
    black_box: &dyn BlackBox,
    variables: usize,
    support: impl IntoIterator<Item: AsRef<[u64]>>,
    options: &Options<'_>,
) -> Result<Interpolation<SparsePoly>> {
    check_variables(variables)?;
    let mut monomials = Monomials::new(variables);
    for exponents in support {
        check_len(variables, exponents.as_ref().len())?;
        monomials.reserve()?;
        monomials.push(exponents.as_ref());
    }
    monomials = monomials.distinct()?;
    let assemble = |monomials: &_, coeffs: &_| SparsePoly::new(field, monomials, coeffs);
    find(field, black_box, variables, options, assemble, |run| {
        run.assume_at_least(&monomials.degrees());
        run.interpolate_with_support(field, &monomials)
    })
}
