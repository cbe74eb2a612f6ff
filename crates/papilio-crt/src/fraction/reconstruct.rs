//! Rational reconstruction within bounds, after Wang: Euclid's algorithm, stopped half way.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};
use papilio_field::{Error, Result};
use papilio_runtime::internal::{Growing, Need, checkpoint};

use super::rational::Rational;
use crate::big::{
    Euclid, div_rem, div_rem_need, integer_need, mul, mul_need, mul_signed, rem_euclid, sqrt,
    symmetric,
};
use crate::twiddles::request_arithmetic;
use crate::view::View;

/// The greatest size of a numerator, and the greatest denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FractionBounds {
    numerator: UBig,
    denominator: UBig,
}

impl FractionBounds {
    /// Separate bounds. They fix one fraction if twice their product is at most the modulus M.
    /// The only tie is between the integers ±M/2, and it goes to the positive one.
    pub fn new(numerator: impl Into<UBig>, denominator: impl Into<UBig>) -> Self {
        Self { numerator: numerator.into(), denominator: denominator.into() }
    }

    /// The widest equal bounds for a modulus M, which are √(M/2). Costs one square root.
    pub fn balanced(modulus: &UBig) -> Self {
        let bound = sqrt(&(modulus >> 1));
        Self { numerator: bound.clone(), denominator: bound }
    }

    fn check(&self, modulus: &UBig) -> Result<()> {
        check_modulus(modulus, Some(self))?;
        let is_unique = &(mul(&self.numerator, &self.denominator) << 1) <= modulus;
        if is_unique { Ok(()) } else { Err(Error::AmbiguousBounds) }
    }

    /// The least n and d within the bounds with n ≡ d·residue. All others are multiples of them.
    fn least_pair(&self, residue: &IBig, modulus: &UBig) -> Result<(Rational, UBig)> {
        let [long, words] = [View::from(residue), modulus.into()].map(|it| it.words.len());
        request_arithmetic(long, || integer_need(long + words) + div_rem_need(long, words))?;
        let mut euclid = Euclid::new([modulus.clone(), rem_euclid(residue, modulus)], 1);
        euclid.reduce_to(&self.numerator, &mut ());
        if euclid.cofactor(euclid.lower()).unsigned_abs() > self.denominator {
            return Err(Error::NoFraction);
        }
        Ok(lower_fraction(&euclid))
    }
}

/// Checks the modulus, and asks for one reconstruction.
pub(super) fn check_modulus(modulus: &UBig, bounds: Option<&FractionBounds>) -> Result<()> {
    if let Ok(modulus @ ..2) = u64::try_from(modulus) {
        return Err(Error::ModulusTooSmall { modulus });
    }
    let words = modulus.as_words().len();
    let numerator = bounds.map(|bounds| bounds.numerator.as_words().len());
    request_arithmetic(words, || reconstruction_need(words, numerator))
}

/// The need of a reconstruction, from the lengths of the modulus and of a bound on the numerator.
pub(crate) fn reconstruction_need(words: usize, numerator: Option<usize>) -> Need {
    // Without a bound, the first pair is kept for a second run.
    let Some(top) = numerator else {
        return integer_need(words).times(2) + Euclid::need(words, words, 1);
    };
    let bottom = words.saturating_sub(top) + 1;
    let lowest_terms =
        integer_need(words).times(3) + Rational::cancelled_need(top.min(words), bottom);
    Euclid::need(words, bottom, 1).or(lowest_terms).or(mul_need(top, bottom))
}

/// The smaller number over its cofactor, and the divisor of the modulus that they share.
pub(super) fn lower_fraction(euclid: &Euclid) -> (Rational, UBig) {
    let (sign, denominator) = euclid.cofactor(euclid.lower()).into_parts();
    Rational::cancelled(IBig::from_parts(sign, euclid.pair[euclid.lower()].clone()), denominator)
}

/// A pair with a common factor solves the congruence, but its fraction does not.
pub(super) fn if_coprime((fraction, common): (Rational, UBig)) -> Result<Rational> {
    if common.is_one() { Ok(fraction) } else { Err(Error::NoFraction) }
}

impl Rational {
    /// The fraction within the bounds that has this residue, which need not be reduced, in
    /// O(I(n) log n).
    ///
    /// # Errors
    /// [`Error::NoFraction`], [`Error::AmbiguousBounds`], [`Error::ModulusTooSmall`],
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{FractionBounds, Rational, UBig};
    /// let modulus = UBig::from(1009u16);
    /// let found = Rational::reconstruct(&(-337).into(), &modulus, &FractionBounds::balanced(&modulus))?;
    /// assert_eq!(found.to_string(), "-2/3");
    /// let found = Rational::reconstruct(&605.into(), &modulus, &FractionBounds::new(250u8, 2u8))?;
    /// assert_eq!(found.to_string(), "201/2");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn reconstruct(residue: &IBig, modulus: &UBig, bounds: &FractionBounds) -> Result<Self> {
        bounds.check(modulus)?;
        if_coprime(bounds.least_pair(residue, modulus)?)
    }

    /// A fraction from a residue that may be wrong modulo some of the primes of the modulus, and
    /// the product W of those primes (Böhm, Decker, Fieker and Pfister). Costs O(I(n) log n).
    ///
    /// It finds n/d if W·n and W·d are within the bounds. Check a result whose W is not 1: most
    /// residues give some fraction.
    ///
    /// # Errors
    /// As [`reconstruct`](Self::reconstruct).
    ///
    /// ```
    /// # use papilio::{Congruence, FractionBounds, IBig, Rational, UBig};
    /// // 1/2 modulo each prime but 103.
    /// let primes = [101u8, 103, 107, 109].map(UBig::from);
    /// let all = Congruence::solve(&[51, 7, 54, 55].map(IBig::from), &primes)?;
    /// let bounds = FractionBounds::balanced(all.modulus());
    /// let (half, wrong) = Rational::reconstruct_with_errors(&all.signed_residue(), all.modulus(), &bounds)?;
    /// assert_eq!((half, wrong), (Rational::new(1, 2)?, 103u8.into()));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn reconstruct_with_errors(
        residue: &IBig,
        modulus: &UBig,
        bounds: &FractionBounds,
    ) -> Result<(Self, UBig)> {
        bounds.check(modulus)?;
        bounds.least_pair(residue, modulus)
    }

    /// Numerators and their least common denominator, all within the bounds, with these residues.
    ///
    /// An entry costs O(I(n)), and O(I(n) log n) if it brings a new factor of the denominator.
    ///
    /// # Errors
    /// As [`reconstruct`](Self::reconstruct).
    ///
    /// ```
    /// # use papilio::{FractionBounds, IBig, Rational, UBig};
    /// let modulus = UBig::from(1009u16);
    /// let residues = [505, 673, -2].map(IBig::from); // 1/2, 1/3, -2
    /// let (numerators, denominator) =
    ///     Rational::reconstruct_vector(&residues, &modulus, &FractionBounds::balanced(&modulus))?;
    /// assert_eq!((numerators, denominator), ([3, 2, -12].map(IBig::from).into(), 6u8.into()));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn reconstruct_vector(
        residues: &[IBig],
        modulus: &UBig,
        bounds: &FractionBounds,
    ) -> Result<(Vec<IBig>, UBig)> {
        bounds.check(modulus)?;
        let (mut common, mut left) = (UBig::ONE, bounds.clone());
        // Each numerator over the denominator so far, and the factor that it has added to that.
        let (mut found, mut memory) = (Vec::new(), Growing::default());
        memory.reserve(&mut found, residues.len())?;
        let words = modulus.as_words().len();
        for residue in residues {
            let [long, factor] = [View::from(residue), (&common).into()].map(|it| it.words.len());
            request_arithmetic(long + factor, || times_modulo_need(long, factor, words))?;
            checkpoint(1 << 6);
            let mut entry = (times_modulo(residue, &common, modulus), UBig::ONE);
            if (&entry.0).unsigned_abs() > bounds.numerator {
                check_modulus(modulus, Some(bounds))?;
                entry = if_coprime(left.least_pair(&entry.0, modulus)?)?.into_parts();
                common = mul(&common, &entry.1);
                left.denominator = div_rem(&bounds.denominator, &common).0;
            }
            memory.count_taken(integer_need(
                View::from(&entry.0).words.len() + entry.1.as_words().len() - 1,
            ))?;
            found.push(entry);
        }
        let mut later = UBig::ONE;
        for (numerator, factor) in found.iter_mut().rev() {
            memory.count(Need::words(later.as_words().len() - 1))?;
            *numerator = mul_signed(numerator, later.as_ibig());
            later = mul(&later, factor);
        }
        let numerators: Vec<IBig> = found.into_iter().map(|(numerator, _)| numerator).collect();
        let fits = |numerator: &IBig| numerator.unsigned_abs() <= bounds.numerator;
        let all_fit = common <= bounds.denominator && numerators.iter().all(fits);
        if all_fit { Ok((numerators, common)) } else { Err(Error::NoFraction) }
    }
}

/// The residue of least size of a product.
pub(crate) fn times_modulo(residue: &IBig, factor: &UBig, modulus: &UBig) -> IBig {
    symmetric(rem_euclid(&mul_signed(residue, factor.as_ibig()), modulus), modulus)
}

/// The need of [`times_modulo`].
pub(crate) fn times_modulo_need(residue: usize, factor: usize, modulus: usize) -> Need {
    let words = residue + factor;
    mul_need(residue, factor).or(integer_need(words).times(2) + div_rem_need(words, modulus))
}
