//! Rabin's test of the degrees of the factors, and the search for irreducible polynomials.

use papilio_field::internal::{Random, prime_factors};
use papilio_field::{Error, Field, Result};
use papilio_runtime::internal::Need;

use super::roots::linear_part;
use super::square_free::to_be_factored;
use crate::modulus::Frobenius;
use crate::{Modulus, Poly};

/// At least one in 2n monic polynomials of degree n is irreducible, so 180·n tries all fail with a
/// probability below 2^−128.
const TRIES_PER_DEGREE: u32 = 180;

/// Up to this degree, Ben-Or's test to the end is faster than Rabin's.
const BEN_OR_DEGREE: usize = 128;

/// Whether the modulus is a product of distinct irreducible polynomials of this degree, which is not 0.
pub(super) fn has_only_degree(modulus: &Modulus, degree: usize) -> Result<bool> {
    let (x, degree) = (modulus.reduce(&Poly::x(modulus.field()))?, degree as u64);
    if modulus.frobenius(&x, degree)? != x {
        return Ok(false);
    }
    for prime in prime_factors(degree) {
        if (modulus.frobenius(&x, degree / prime)? - &x).gcd(modulus.poly())?.len() > 1 {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether a monic polynomial of degree n ≥ 2 is irreducible.
///
/// Of all polynomials, only about one in 2k has no factor of a degree up to k. So Ben-Or's search for
/// such factors comes first, for as long as it costs less than Rabin's test would.
fn is_irreducible(f: &Poly) -> Result<bool> {
    let (modulus, x, n) = (Modulus::new(f)?, Poly::x(f.field()), f.len() - 1);
    if linear_part(&modulus)?.len() > 1 {
        return Ok(false);
    }
    let (mut power, mut reached) = (modulus.reduce(modulus.x_to_the_p()?)?, 1);
    let last = if n <= BEN_OR_DEGREE { n / 2 } else { n.ilog2() as usize + 2 };
    // Few polynomials outlast the first steps, so those get a short table of their own.
    for stop in [if n > BEN_OR_DEGREE / 4 { 4 } else { 0 }, last] {
        if stop <= reached {
            continue;
        }
        let frobenius = Frobenius::new(&modulus, stop - reached)?;
        while reached < stop {
            let (mut product, end) = (Poly::one(f.field()), stop.min(2 * reached));
            for _ in reached..end {
                power = frobenius.try_apply(&modulus, &power)?;
                product = modulus.mul(&product, &(&power - &x))?;
            }
            if product.gcd(f)?.len() > 1 {
                return Ok(false);
            }
            reached = end;
        }
    }
    Ok(reached == n / 2 || has_only_degree(&modulus, n)?)
}

impl Poly {
    /// Whether the polynomial is irreducible, which no constant is.
    ///
    /// The test is deterministic. It costs a power with exponent p, and O(log n) modular
    /// compositions for each prime that divides the degree n. Most reducible polynomials cost less.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// assert!(Poly::from_ints(Field::new(7)?, [1, 0, 1]).is_irreducible()?);
    /// assert!(!Poly::from_ints(Field::new(5)?, [1, 0, 1]).is_irreducible()?);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn is_irreducible(&self) -> Result<bool> {
        if self.len() <= 2 { Ok(self.len() == 2) } else { is_irreducible(&to_be_factored(self)?) }
    }

    /// A monic irreducible polynomial of this degree n, drawn uniformly. The same seed gives the same
    /// one on every machine.
    ///
    /// The method is Las Vegas. It tests about n polynomials, most of them by a power with exponent p
    /// and a few gcds.
    ///
    /// # Errors
    /// [`Error::ZeroArgument`], [`Error::OutOfMemory`]; [`Error::NoLuck`], with a probability below
    /// 2^−128.
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let f = Poly::random_irreducible(Field::new(2)?, 2, 42)?;
    /// assert_eq!(f.to_string(), "x^2 + x + 1");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn random_irreducible(field: Field, degree: usize, seed: u64) -> Result<Self> {
        if degree == 0 {
            return Err(Error::ZeroArgument { what: "degree of an irreducible polynomial" });
        }
        Need::words(degree.saturating_add(1)).request()?;
        let tries = TRIES_PER_DEGREE.saturating_mul(degree.try_into().unwrap_or(u32::MAX));
        let mut random = Random::new(seed);
        for _ in 0..tries {
            let mut coeffs = random.elems(field, degree + 1);
            coeffs[degree] = field.one();
            let f = Self::new(field, coeffs);
            if degree == 1 || is_irreducible(&f)? {
                return Ok(f);
            }
        }
        Err(Error::NoLuck { tries })
    }
}
