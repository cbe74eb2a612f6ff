//! Remainders by many polynomials at once, and the Chinese remainder theorem.

mod tree;

use std::sync::OnceLock;

use papilio_field::internal::check_field;
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Need, check_len, checkpoint, get_or_race, zeroed};
pub(crate) use tree::{ModulusTree, Parts, cut};

use crate::Poly;
use crate::division::{Remainder, divide, divide_need};
use crate::product::{mul, mul_need};

/// Polynomial moduli of any degrees: prepared once, then used to take any number of polynomials to
/// their remainders and back.
///
/// For k moduli of total degree n, preparing and each operation cost O(M(n) log k), and the tree
/// takes O(n log k) words. Only the way back needs the moduli coprime.
///
/// ```
/// use papilio::{Field, Poly, PolyCrt};
///
/// let field = Field::new(101)?;
/// let moduli = [Poly::from_ints(field, [1, 0, 1]), Poly::from_ints(field, [-2, 1])];
/// let crt = PolyCrt::new(field, &moduli)?;
/// assert_eq!(crt.product(), &moduli[0] * &moduli[1]);
/// let f = Poly::from_ints(field, [3, 1, 1]);
/// let remainders = crt.reduce(&f)?;
/// assert_eq!(remainders, [Poly::from_ints(field, [2, 1]), Poly::from_ints(field, [9])]);
/// assert_eq!(crt.reconstruct(&remainders)?, f);
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PolyCrt {
    field: Field,
    /// Monic.
    moduli: Vec<Poly>,
    tree: ModulusTree,
    /// Modulo each modulus, the inverse of the product of the others.
    inverses: OnceLock<Result<Vec<Poly>>>,
}

/// The memory of `count` polynomials with `len` coefficients in all.
fn polys_need(count: usize, len: usize) -> Need {
    Need::of::<Poly>(count) + Need::words(len)
}

impl PolyCrt {
    /// Prepares `moduli`.
    ///
    /// # Errors
    /// [`Error::ZeroModulusAt`], [`Error::FieldMismatch`], [`Error::OutOfMemory`].
    pub fn new(field: Field, moduli: &[Poly]) -> Result<Self> {
        let mut degree = 0;
        for (index, modulus) in moduli.iter().enumerate() {
            check_field(field, modulus.field())?;
            degree += modulus.degree().ok_or(Error::ZeroModulusAt { index })?;
        }
        Need::request_for(degree + moduli.len(), || {
            let tree =
                ModulusTree::footprint(field, moduli.iter().map(|modulus| modulus.len() - 1));
            polys_need(moduli.len(), degree + moduli.len()) + tree.total()
        })?;
        let moduli: Vec<Poly> = moduli.iter().map(Poly::monic).collect();
        let tree = ModulusTree::new(field, moduli.iter().map(|m| m.coeffs().to_vec()).collect());
        Ok(Self { field, moduli, tree, inverses: OnceLock::new() })
    }

    /// The field.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The product of the moduli, made monic, in O(n).
    pub fn product(&self) -> Poly {
        Poly::new(self.field, self.tree.product().to_vec())
    }

    /// The remainder of `f` by each modulus. A length m above n adds O(m log n).
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], [`Error::OutOfMemory`].
    pub fn reduce(&self, f: &Poly) -> Result<Vec<Poly>> {
        check_field(self.field, f.field())?;
        self.request(f.len())?;
        Ok(self.polys(self.tree.descend(f.coeffs(), Parts::Residues)))
    }

    /// The polynomial of degree less than n that is congruent to each of `residues` modulo its
    /// modulus. The first call also costs an [inverse](Poly::inv_mod) modulo each.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a residue for each modulus;
    /// [`Error::SharedFactor`], [`Error::FieldMismatch`], [`Error::OutOfMemory`].
    pub fn reconstruct(&self, residues: &[Poly]) -> Result<Poly> {
        let field = self.field;
        check_len(self.moduli.len(), residues.len())?;
        residues.iter().try_for_each(|residue| check_field(field, residue.field()))?;
        let inverses = self.inverses()?;
        self.request(0)?;
        let mut data = zeroed(self.tree.product().len() - 1);
        for (i, part) in cut(&mut data, self.degrees()).enumerate() {
            let (lens, modulus) = ([residues[i].len(), inverses[i].len()], self.moduli[i].len());
            let len = (lens[0] + lens[1]).saturating_sub(1);
            checkpoint(len);
            Need::request_for(len, || {
                mul_need(field, lens)
                    .or(Need::words(len) + divide_need(field, [len, modulus], Remainder::Wanted))
            })?;
            let mut weight = mul(field, residues[i].coeffs(), inverses[i].coeffs());
            divide(field, &mut weight, self.moduli[i].coeffs(), Remainder::Wanted);
            part.iter_mut().zip(weight).for_each(|(place, c)| *place = c);
        }
        self.tree.ascend(&mut data, Parts::Residues);
        Ok(Poly::new(field, data))
    }

    /// Asks for a way through the tree with `len` coefficients, and for the parts as polynomials.
    fn request(&self, len: usize) -> Result<()> {
        let (count, degree) = (self.moduli.len(), self.tree.product().len() - 1);
        Need::request_for(len.max(degree + count), || {
            Need::words(degree) + self.tree.use_need(len).or(polys_need(count, degree))
        })
    }

    /// A lack of memory may pass, so it is not kept as the outcome.
    fn inverses(&self) -> Result<&[Poly]> {
        if self.inverses.get().is_none() {
            match self.invert_cofactors() {
                Err(error @ Error::OutOfMemory { .. }) => return Err(error),
                outcome => drop(self.inverses.set(outcome)),
            }
        }
        get_or_race(&self.inverses, || self.invert_cofactors()).as_deref().map_err(Error::clone)
    }

    fn degrees(&self) -> impl Iterator<Item = usize> {
        self.moduli.iter().map(|modulus| modulus.len() - 1)
    }

    fn polys(&self, mut flat: Vec<Elem>) -> Vec<Poly> {
        let mut polys = Vec::with_capacity(self.moduli.len());
        polys.extend(
            cut(&mut flat, self.degrees()).map(|part| Poly::new(self.field, part.to_vec())),
        );
        polys
    }

    fn invert_cofactors(&self) -> Result<Vec<Poly>> {
        self.request(self.tree.product().len())?;
        let mut inverses = self.polys(self.tree.cofactors(self.degrees()));
        for (index, (cofactor, modulus)) in inverses.iter_mut().zip(&self.moduli).enumerate() {
            *cofactor = match cofactor.inv_mod(modulus) {
                Err(Error::NotCoprime { .. }) => return Err(self.shared_factor(index)?),
                inverse => inverse?.truncate(modulus.len()),
            };
        }
        Ok(inverses)
    }

    /// Finds the partner of the first modulus that shares a factor with another.
    fn shared_factor(&self, first: usize) -> Result<Error> {
        let remainders = self.reduce(&self.moduli[first])?;
        for (second, remainder) in remainders.iter().enumerate().skip(first + 1) {
            if remainder.gcd(&self.moduli[second])?.len() > 1 {
                return Ok(Error::SharedFactor { first, second });
            }
        }
        unreachable!("a prime factor of a product divides one of its factors")
    }
}
