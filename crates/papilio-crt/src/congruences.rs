//! Chinese remaindering with moduli of any size, coprime or not.

use dashu_int::{IBig, UBig};
use papilio_field::{Error, Field, Result};
use papilio_runtime::internal::{Entry, Need, Tuning, check_len, checkpoint, join_if};

use crate::basis::{BasisNeed, CrtBasis, prime_bits};
use crate::big::{
    self, Euclid, div_rem, div_rem_need, gcd_with_inverse, integer_need, mul, mul_need, rem_euclid,
};
use crate::lists::{first_repeat, try_collect};
use crate::twiddles::{product_tables_need, request_arithmetic};
use crate::view::View;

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
        if let Some(basis) = basis_of(moduli)? {
            let words = residues.iter().zip(basis.fields());
            let words: Vec<u64> = words.map(|(x, &f)| f.value(View::from(x).residue(f))).collect();
            return Ok(Self {
                residue: basis.reconstruct(&words)?,
                modulus: basis.modulus().clone(),
            });
        }
        // The last merge takes as much as those that threads do side by side, or more.
        let words = moduli.iter().map(|modulus| modulus.as_words().len()).sum();
        Need::request_for(words, || {
            merge_need(words / 2, words / 2) + product_tables_need(forks(moduli.len()), words)
        })?;
        merge_all(residues, moduli, 0)
    }

    fn single(residue: &IBig, modulus: &UBig) -> Result<Self> {
        let [long, words] = [View::from(residue), modulus.into()].map(|it| it.words.len());
        request_arithmetic(long + words, || {
            integer_need(long + words) + div_rem_need(long, words)
        })?;
        Ok(Self { residue: rem_euclid(residue, modulus), modulus: modulus.clone() })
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

    fn merge(&self, other: &Self) -> Result<Option<Self>> {
        let [a, b] = [self, other].map(|it| it.modulus.as_words().len());
        request_arithmetic(a + b, || merge_need(a, b))?;
        checkpoint(1 << 10);
        let (common, inverse) = gcd_with_inverse(&self.modulus, &other.modulus);
        let gap = rem_euclid(&(other.residue.as_ibig() - &self.residue), &other.modulus);
        let (gap, excess) = div_rem(&gap, &common);
        Ok(excess.is_zero().then(|| {
            let new_part = div_rem(&other.modulus, &common).0;
            let steps = div_rem(&mul(&gap, &inverse), &new_part).1;
            let residue = &self.residue + mul(&steps, &self.modulus);
            Self { residue, modulus: mul(&self.modulus, &new_part) }
        }))
    }
}

fn forks(congruences: usize) -> bool {
    Tuning::general().forks(Entry::CongruenceThreads, congruences)
}

/// The need of [`Congruence::merge`] for moduli of these lengths.
fn merge_need(a: usize, b: usize) -> Need {
    let inverse = div_rem_need(a, b).or(Euclid::need(b, b, 1));
    let steps = mul_need(b, b).or(integer_need(2 * b) + div_rem_need(2 * b, b));
    let parts = integer_need(b).times(3) + steps.or(integer_need(a + b) + mul_need(a, b));
    inverse.or(parts)
}

/// The basis of the moduli, if they are many distinct word-size primes.
fn basis_of(moduli: &[UBig]) -> Result<Option<CrtBasis>> {
    if moduli.len() < BASIS_MODULI || moduli.iter().any(|modulus| modulus.as_words().len() > 1) {
        return Ok(None);
    }
    let field = |modulus: &UBig| {
        checkpoint(1 << 10);
        Field::new(modulus.as_words()[0]).ok()
    };
    let fields = try_collect(moduli.len(), moduli.iter().map_while(field))?;
    if fields.len() < moduli.len() || first_repeat(fields.iter())?.is_some() {
        return Ok(None);
    }
    BasisNeed::request(fields.len(), prime_bits(&fields), 1)?;
    Ok(Some(CrtBasis::for_count(&fields, 1)))
}

/// `offset` is the index of the first congruence.
fn merge_all(residues: &[IBig], moduli: &[UBig], offset: usize) -> Result<Congruence> {
    let half = match (residues, moduli) {
        ([], _) => return Ok(Congruence { residue: UBig::ZERO, modulus: UBig::ONE }),
        ([residue], [modulus]) => return Congruence::single(residue, modulus),
        _ => moduli.len() / 2,
    };
    let (residues, moduli) = (residues.split_at(half), moduli.split_at(half));
    let (left, right) = join_if(
        forks(half + moduli.1.len()),
        || merge_all(residues.0, moduli.0, offset),
        || merge_all(residues.1, moduli.1, offset + half),
    );
    let left = left?;
    if let Some(both) = left.merge(&right?)? {
        return Ok(both);
    }
    let second = first_conflict(residues.1, moduli.1, &left)?;
    let culprit = Congruence::single(&residues.1[second], &moduli.1[second])?;
    let first = first_conflict(residues.0, moduli.0, &culprit)?;
    Err(Error::ResiduesDisagree { first: offset + first, second: offset + half + second })
}

/// Congruences that agree in pairs have a common solution, so if these together contradict `other`,
/// one of them does.
fn first_conflict(residues: &[IBig], moduli: &[UBig], other: &Congruence) -> Result<usize> {
    let half = moduli.len() / 2;
    if half == 0 {
        Ok(0)
    } else if other.merge(&merge_all(&residues[..half], &moduli[..half], 0)?)?.is_none() {
        first_conflict(&residues[..half], &moduli[..half], other)
    } else {
        Ok(half + first_conflict(&residues[half..], &moduli[half..], other)?)
    }
}
