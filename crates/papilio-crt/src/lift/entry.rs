//! The ways to start a lift.

use dashu_int::IBig;
use papilio_field::{Error, Field};
use papilio_runtime::internal::{checkpoint, try_map};

use super::image::{Image, Lifted};
use super::options::Lift;
use super::run::Round;
use crate::fraction::Rational;

impl Lift<'_> {
    /// The integers with the images that the function gives.
    ///
    /// # Errors
    /// Those of the function; [`Error::PrimeLimit`], [`Error::RejectionLimit`],
    /// [`Error::OutOfPrimes`], [`Error::OutOfMemory`], [`Error::UnknownBackend`], [`Error::Cancelled`];
    /// [`Error::BoundExceeded`] if the residues show that the bound is wrong.
    ///
    /// ```
    /// # use papilio::{Error, Field, IBig, Image, Lift, UBig};
    /// let power = |field: Field| Ok::<_, Error>(Some(Image::new(vec![field.pow(field.elem(-3), 101)])));
    /// let lifted = Lift::bounded(UBig::ONE << 161).integers(power)?;
    /// assert_eq!(lifted.values, [IBig::from(-3).pow(101)]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn integers<R: Ord + Clone + Send, E: From<Error> + Send>(
        &self,
        image: impl Fn(Field) -> Result<Option<Image<R>>, E> + Sync,
    ) -> Result<Lifted<IBig, R>, E> {
        self.run(&|fields| self.each(fields.to_vec(), &image), None)
    }

    /// The fractions with the images that the function gives. It must reject the primes that divide
    /// a denominator.
    ///
    /// # Errors
    /// As [`integers`](Self::integers).
    pub fn rationals<R: Ord + Clone + Send, E: From<Error> + Send>(
        &self,
        image: impl Fn(Field) -> Result<Option<Image<R>>, E> + Sync,
    ) -> Result<Lifted<Rational, R>, E> {
        self.run(&|fields| self.each(fields.to_vec(), &image), None)
    }

    /// [`integers`](Self::integers), with `check` in the place of the confirming prime. The lift
    /// goes on for as long as it returns `false`, past a bound too.
    ///
    /// # Errors
    /// Those of the two functions, and the limits of [`integers`](Self::integers).
    ///
    /// ```
    /// # use papilio::{Error, Field, IBig, Image, Lift};
    /// let third = |field: Field| Ok(Some(Image::new(vec![field.div(field.elem(u128::MAX), field.elem(3))?])));
    /// let lifted = Lift::until_stable()
    ///     .integers_checked(third, |found| Ok::<_, Error>(&found.values[0] * 3 == IBig::from(u128::MAX)))?;
    /// assert_eq!(lifted.values, [IBig::from(u128::MAX / 3)]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn integers_checked<R: Ord + Clone + Send, E: From<Error> + Send>(
        &self,
        image: impl Fn(Field) -> Result<Option<Image<R>>, E> + Sync,
        mut check: impl FnMut(&Lifted<IBig, R>) -> Result<bool, E>,
    ) -> Result<Lifted<IBig, R>, E> {
        self.run(&|fields| self.each(fields.to_vec(), &image), Some(&mut check))
    }

    /// [`rationals`](Self::rationals), with a check as for
    /// [`integers_checked`](Self::integers_checked).
    ///
    /// # Errors
    /// As there.
    pub fn rationals_checked<R: Ord + Clone + Send, E: From<Error> + Send>(
        &self,
        image: impl Fn(Field) -> Result<Option<Image<R>>, E> + Sync,
        mut check: impl FnMut(&Lifted<Rational, R>) -> Result<bool, E>,
    ) -> Result<Lifted<Rational, R>, E> {
        self.run(&|fields| self.each(fields.to_vec(), &image), Some(&mut check))
    }

    pub(crate) fn each<J: Send, R: Send, E: Send>(
        &self,
        jobs: Vec<J>,
        image: impl Fn(J) -> Result<Option<Image<R>>, E> + Sync,
    ) -> Round<R, E> {
        try_map(self.parallel && jobs.len() > 1, jobs, |job| {
            // Nothing is known of the function's time.
            checkpoint(usize::MAX);
            image(job)
        })
    }
}

/// A lift to fractions whose `images` come a round at a time on the calling thread, and that goes on
/// until `check` accepts a result.
///
/// # Errors
/// Those of the two functions, and of [`Lift::rationals`].
pub fn lift_rounds<E: From<Error>>(
    lift: &Lift<'_>,
    images: &dyn Fn(&[Field]) -> Round<(), E>,
    check: &mut dyn FnMut(&Lifted<Rational>) -> Result<bool, E>,
) -> Result<Lifted<Rational>, E> {
    lift.run(images, Some(check))
}
