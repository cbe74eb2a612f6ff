//! Roots in the field.

use papilio_field::internal::Random;
use papilio_field::{Elem, Result};

use super::equal_degree;
use super::graeffe::{Alternative, remove_simple_roots};
use super::square_free::{self, to_be_factored};
use crate::series::valuation;
use crate::{Modulus, Poly};

pub(crate) const DEFAULT_SEED: u64 = 0;

/// The product of the distinct linear factors of the modulus.
pub(super) fn linear_part(modulus: &Modulus) -> Result<Poly> {
    if modulus.degree() <= 1 {
        return Ok(modulus.poly().monic());
    }
    modulus.x_to_the_p()?.try_sub(&Poly::x(modulus.field()))?.gcd(modulus.poly())
}

/// The roots of `f`, a monic product of distinct linear factors that divides `multiple`.
pub(super) fn of_split(f: Poly, multiple: &Modulus, random: &mut Random) -> Result<Vec<Elem>> {
    let field = f.field();
    let (mut roots, rest) = remove_simple_roots(f, Alternative::SplitAtRandom, random)?;
    let factors = equal_degree::split(rest, 1, multiple, random)?;
    roots.extend(factors.iter().map(|factor| field.neg(factor.coeff(0))));
    Ok(roots)
}

impl Poly {
    /// The roots in the field, ascending by value, each with its multiplicity.
    ///
    /// Where p − 1 is a product of small primes and of a number up to about 100n, the expected cost is O(M(n) log p), and
    /// otherwise O(M(n) log n log pn). The method is Las Vegas: the result is always the same, and
    /// only the time depends on chance.
    ///
    /// # Errors
    /// As [`factor`](Self::factor).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(7)?;
    /// let f = Poly::from_roots(field, &field.elems([5, 2, 5])) * Poly::from_ints(field, [1, 0, 1]);
    /// assert_eq!(f.roots()?, [(field.elem(2), 1), (field.elem(5), 2)]);
    /// assert_eq!(f.roots_with_seed(42)?, f.roots()?);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn roots(&self) -> Result<Vec<(Elem, usize)>> {
        self.roots_with_seed(DEFAULT_SEED)
    }

    /// [`roots`](Self::roots) with another seed for its random choices.
    ///
    /// # Errors
    /// As there.
    pub fn roots_with_seed(&self, seed: u64) -> Result<Vec<(Elem, usize)>> {
        let (field, f, mut random) = (self.field(), to_be_factored(self)?, Random::new(seed));
        let zeros = valuation(f.coeffs()).unwrap_or(0);
        let mut coeffs = f.into_coeffs();
        coeffs.drain(..zeros);
        let (f, alternative) = (Self::new(field, coeffs), Alternative::FindLinearPart);
        let mut roots = Vec::from_iter((zeros > 0).then_some((Elem::ZERO, zeros)));
        // Unless roots repeat, this leaves next to nothing to decompose.
        let (simple, f) = remove_simple_roots(f, alternative, &mut random)?;
        roots.extend(simple.into_iter().map(|root| (root, 1)));
        for (part, multiplicity) in square_free::decompose(&f)? {
            let (mut found, rest) = remove_simple_roots(part, alternative, &mut random)?;
            let modulus = Modulus::new(&rest)?;
            found.extend(of_split(linear_part(&modulus)?, &modulus, &mut random)?);
            roots.extend(found.into_iter().map(|root| (root, multiplicity)));
        }
        roots.sort_unstable_by_key(|&(root, _)| field.value(root));
        Ok(roots)
    }
}
