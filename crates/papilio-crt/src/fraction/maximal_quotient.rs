//! Rational reconstruction without bounds, after Monagan: a small fraction shows itself by a large
//! quotient in Euclid's algorithm.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use papilio_field::{Error, Result};

use super::rational::Rational;
use super::reconstruct::{check_modulus, if_coprime, lower_fraction};
use crate::big::{Euclid, Quotients, rem_euclid};

/// A quotient that is longer than this is known well enough from its length.
const FLOAT_BITS: usize = 64;

/// Finds the first of the largest quotients, and roughly where it is.
struct Largest {
    best: UBig,
    /// log2 of the denominator that goes with `best`.
    best_size: f64,
    /// The quotient that is being added up, and its side.
    current: UBig,
    side: usize,
    /// log2 of the present denominator, and the one before as a share of it.
    size: f64,
    share: f64,
}

impl Largest {
    fn close(&mut self) {
        let quotient = std::mem::take(&mut self.current);
        let dropped = quotient.bit_len().saturating_sub(FLOAT_BITS);
        let growth = (&quotient >> dropped).to_f64().value() + self.share;
        if quotient > self.best {
            (self.best, self.best_size) = (quotient, self.size);
        }
        self.size += growth.log2() + dropped as f64;
        self.share = growth.recip();
    }
}

impl Quotients for Largest {
    fn step(&mut self, side: usize, multiple: &UBig) {
        if side != self.side {
            self.close();
            self.side = side;
        }
        self.current += multiple;
    }
}

impl Rational {
    /// The fraction n/d with this residue for which |n|·d is far below the modulus M, whatever the
    /// sizes of n and d. Costs O(I(n) log n).
    ///
    /// It takes the largest quotient of Euclid's algorithm, about M/(|n|·d), if that is at least
    /// 2^`margin_bits`·log₂ M. A random residue passes with a probability of about 2^−`margin_bits`.
    ///
    /// # Errors
    /// [`Error::NoFraction`], [`Error::ModulusTooSmall`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Rational, UBig};
    /// let field = papilio::Field::new((1 << 61) - 1)?;
    /// let fraction = Rational::new(10_000_000_000i64, 7)?;
    /// let residue = field.value(fraction.reduce(field)?).into();
    /// assert_eq!(Rational::reconstruct_unbounded(&residue, &field.modulus().into(), 16)?, fraction);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn reconstruct_unbounded(residue: &IBig, modulus: &UBig, margin_bits: u32) -> Result<Self> {
        check_modulus(modulus, None)?;
        let is_large =
            |quotient: &UBig| quotient >> margin_bits as usize >= modulus.bit_len().into();
        let pair = [modulus.clone(), rem_euclid(residue, modulus)];
        if pair[1].is_zero() {
            return if is_large(modulus) { Ok(Self::default()) } else { Err(Error::NoFraction) };
        }
        let (best, current) = (UBig::ZERO, UBig::ZERO);
        let mut largest = Largest { best, best_size: 0.0, current, side: 0, size: 0.0, share: 0.0 };
        let mut euclid = Euclid::new(pair.clone(), 0);
        euclid.reduce_above(0, &mut largest);
        // The two numbers are now equal, and the last quotient lacks 1.
        largest.current += UBig::ONE;
        largest.close();
        if !is_large(&largest.best) {
            return Err(Error::NoFraction);
        }
        // The dividend of that quotient is at most M/d, so this stops a few steps before it.
        let mut euclid = Euclid::new(pair, 1);
        euclid.reduce_above(
            (modulus.bit_len() + 2).saturating_sub(largest.best_size as usize),
            &mut (),
        );
        loop {
            let before = euclid.clone();
            if euclid.divide(&mut ()) == largest.best {
                return if_coprime(lower_fraction(&before));
            }
        }
    }
}
