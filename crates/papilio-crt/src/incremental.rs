//! Chinese remaindering one prime at a time.

use dashu_int::{IBig, UBig};
use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Need, check_len};

use crate::basis::reduce_many;
use crate::big::integer_need;
use crate::view::View;

/// Integers that are known modulo a growing product M of primes.
///
/// Use it to look at the values after every prime. k primes cost O(k²) for each integer, where
/// [`CrtBasis`](crate::CrtBasis) and [`Lift`](crate::Lift) are quasi-linear.
///
/// ```
/// use papilio::{Field, IBig, IncrementalCrt};
///
/// let mut crt = IncrementalCrt::new(2);
/// for (prime, changes) in [(11, true), (13, true), (17, false)] {
///     let field = Field::new(prime)?;
///     assert_eq!(crt.push(field, &field.elems([-70, 3]))?, changes);
/// }
/// assert_eq!(crt.values(), [-70, 3].map(IBig::from));
/// assert_eq!(crt.modulus().to_string(), "2431");
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct IncrementalCrt {
    len: usize,
    /// Empty until the first image shows that there is memory for `len`.
    values: Vec<IBig>,
    modulus: UBig,
    fields: Vec<Field>,
}

impl IncrementalCrt {
    /// `len` integers of which nothing is known.
    pub fn new(len: usize) -> Self {
        Self { len, values: Vec::new(), modulus: UBig::ONE, fields: Vec::new() }
    }

    /// Adds the residues modulo one more prime, in time linear in the size of the values. Returns
    /// whether any value has changed.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], [`Error::RepeatedPrime`], [`Error::OutOfMemory`]. Nothing changes
    /// then.
    pub fn push(&mut self, field: Field, image: &[Elem]) -> Result<bool> {
        check_len(self.len, image.len())?;
        if let Some(first) = self.fields.iter().position(|&known| known == field) {
            return Err(Error::RepeatedPrime { first, second: self.fields.len() });
        }
        Need::request_for(self.len, || Need::of::<View<'_>>(self.len) + Need::words(self.len))?;
        let mut steps = reduce_many(field, &self.values);
        steps.resize(self.len, Elem::ZERO);
        kernels::sub_from(field, &mut steps, image);
        kernels::scale(field, &mut steps, field.inv(View::from(&self.modulus).residue(field))?);

        let modulus = &self.modulus * field.modulus();
        let highest = IBig::from(&modulus >> 1);
        let words = modulus.as_words().len();
        Need::request_for(self.len.saturating_mul(words), || self.growth_need(&steps, words))?;

        // Nothing from here on can be cancelled.
        self.values.resize(self.len, IBig::ZERO);
        for (value, &step) in self.values.iter_mut().zip(&steps) {
            *value += &self.modulus * field.value(step);
            if *value > highest {
                *value -= &modulus;
            }
        }
        self.modulus = modulus;
        self.fields.push(field);
        Ok(steps.iter().any(|step| !step.is_zero()))
    }

    /// What the values gain if those with a step grow to `words` words.
    fn growth_need(&self, steps: &[Elem], words: usize) -> Need {
        let held = |index: usize| {
            let words = self.values.get(index).map_or(0, |value| View::from(value).words.len());
            Need::words(words).when(words > 2).in_words()
        };
        let changed = (0..self.len).filter(|&index| !steps[index].is_zero());
        let gain = |index| Need::words(integer_need(words).in_words().saturating_sub(held(index)));
        Need::of::<IBig>(self.len - self.values.len()) + changed.map(gain).sum()
    }

    /// The integers in (−M/2, M/2] with the residues so far. There are none before the first prime.
    pub fn values(&self) -> &[IBig] {
        &self.values
    }

    /// M.
    pub fn modulus(&self) -> &UBig {
        &self.modulus
    }
}
