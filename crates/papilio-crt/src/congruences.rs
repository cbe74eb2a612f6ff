//! Chinese remaindering with moduli of any size, coprime or not.

use std::collections::HashSet;

use dashu_int::{IBig, UBig};
use papilio_field::{Error, Field, Result};
use papilio_runtime::internal::{check_len, ensure_allocatable, join_if, worth_threads};

use crate::CrtBasis;
use crate::basis::WORDS_PER_PRIME;
use crate::big::{self, View, WORDS_PER_GCD_WORD, div_rem, gcd_with_inverse, mul, rem_euclid};

/// The work of a merge for each congruence, in words of a transform.
const WORK_PER_CONGRUENCE: usize = 256;

/// From this many moduli, it pays to see whether they are primes.
const BASIS_MODULI: usize = 32;

/// The integers with one residue modulo a positive number.
///
/// ```
/// use papilio::{Congruence, IBig, UBig};
///
/// let solutions = Congruence::solve(&[11, 17].map(IBig::from), &[12u8, 18].map(UBig::from))?;
/// assert_eq!((solutions.residue(), solutions.modulus()), (&35u8.into(), &36u8.into()));
/// assert_eq!(solutions.signed_residue(), IBig::from(-1));
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Congruence {
    residue: UBig,
    modulus: UBig,
}

impl Congruence {
    /// The integers that have all these residues. The moduli need not be coprime, nor the residues
    /// reduced. For moduli of n words in all, it costs O(I(n) log² n), and
    /// O(I(n) log n) if they are distinct word-size primes.
    ///
    /// # Errors
    /// [`Error::ResiduesDisagree`] with two congruences that contradict each other;
    /// [`Error::ZeroModulusAt`]; [`Error::LengthMismatch`]; [`Error::OutOfMemory`].
    pub fn solve(residues: &[IBig], moduli: &[UBig]) -> Result<Self> {
        check_len(moduli.len(), residues.len())?;
        if let Some(index) = moduli.iter().position(UBig::is_zero) {
            return Err(Error::ZeroModulusAt { index });
        }
        let words: usize = moduli.iter().map(|modulus| modulus.as_words().len()).sum();
        ensure_allocatable(
            WORDS_PER_GCD_WORD * words as u64 + WORDS_PER_PRIME * moduli.len() as u64,
        )?;
        if let Some(basis) = basis_of(moduli) {
            let words = residues.iter().zip(basis.fields());
            let words: Vec<u64> = words.map(|(x, &f)| f.value(View::from(x).residue(f))).collect();
            return Ok(Self {
                residue: basis.reconstruct(&words)?,
                modulus: basis.modulus().clone(),
            });
        }
        let single = |(residue, modulus): (&IBig, &UBig)| Self {
            residue: rem_euclid(residue, modulus),
            modulus: modulus.clone(),
        };
        merge_all(&residues.iter().zip(moduli).map(single).collect::<Vec<_>>(), 0)
    }

    /// The least solution that is not negative.
    pub fn residue(&self) -> &UBig {
        &self.residue
    }

    /// The solution in (−M/2, M/2], where M is the [`modulus`](Self::modulus).
    pub fn signed_residue(&self) -> IBig {
        big::symmetric(self.residue.clone(), &self.modulus)
    }

    /// The least common multiple of the moduli.
    pub fn modulus(&self) -> &UBig {
        &self.modulus
    }

    fn merge(&self, other: &Self) -> Option<Self> {
        let (common, inverse) = gcd_with_inverse(&self.modulus, &other.modulus);
        let gap = rem_euclid(&(other.residue.as_ibig() - &self.residue), &other.modulus);
        let (gap, excess) = div_rem(&gap, &common);
        excess.is_zero().then(|| {
            let new_part = div_rem(&other.modulus, &common).0;
            let steps = div_rem(&mul(&gap, &inverse), &new_part).1;
            let residue = &self.residue + mul(&steps, &self.modulus);
            Self { residue, modulus: mul(&self.modulus, &new_part) }
        })
    }
}

/// The basis of the moduli, if they are many distinct word-size primes.
fn basis_of(moduli: &[UBig]) -> Option<CrtBasis> {
    if moduli.len() < BASIS_MODULI {
        return None;
    }
    let field = |modulus: &UBig| Field::new(modulus.try_into().ok()?).ok();
    let fields: Vec<Field> = moduli.iter().map(field).collect::<Option<_>>()?;
    let is_distinct = fields.iter().collect::<HashSet<_>>().len() == fields.len();
    is_distinct.then(|| CrtBasis::for_count(&fields, 1))
}

/// `offset` is the index of the first congruence.
fn merge_all(all: &[Congruence], offset: usize) -> Result<Congruence> {
    let (low, high) = match all {
        [] => return Ok(Congruence { residue: UBig::ZERO, modulus: UBig::ONE }),
        [only] => return Ok(only.clone()),
        _ => all.split_at(all.len() / 2),
    };
    let (left, right) = join_if(
        worth_threads(all.len() * WORK_PER_CONGRUENCE),
        || merge_all(low, offset),
        || merge_all(high, offset + low.len()),
    );
    let left = left?;
    if let Some(both) = left.merge(&right?) {
        return Ok(both);
    }
    let second = first_conflict(high, &left)?;
    let first = first_conflict(low, &high[second])?;
    Err(Error::ResiduesDisagree { first: offset + first, second: offset + low.len() + second })
}

/// Congruences that agree in pairs have a common solution, so if `all` together contradict
/// `other`, one of them does.
fn first_conflict(all: &[Congruence], other: &Congruence) -> Result<usize> {
    let (low, high) = all.split_at(all.len() / 2);
    if low.is_empty() {
        Ok(0)
    } else if other.merge(&merge_all(low, 0)?).is_none() {
        first_conflict(low, other)
    } else {
        Ok(low.len() + first_conflict(high, other)?)
    }
}
