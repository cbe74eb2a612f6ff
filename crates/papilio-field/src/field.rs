//! The field, and arithmetic on single elements.

use papilio_runtime::internal::{Kind, Tuning};

use std::fmt;
use std::hash::{Hash, Hasher};

use crate::backend::Token;
use crate::montgomery::Montgomery;
use crate::primes::is_prime;
use crate::{Backend, Elem, Error, Integer, Result};

/// The integers modulo a prime below 2^64.
///
/// A small `Copy` value that holds all that its arithmetic needs. Two fields are equal when their
/// primes are. Methods on single elements cost O(1) unless they say otherwise.
///
/// ```
/// # use papilio::Field;
/// let field = Field::new(998_244_353)?;
/// let (a, b) = (field.elem(-1), field.elem(2));
/// assert_eq!(field.value(field.div(a, b)?), 499_122_176);
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Field {
    ring: Montgomery,
    token: Token,
    tuning: Tuning,
}

impl Field {
    /// The field with `prime` elements. The primality test is a proof, in O(log p).
    ///
    /// # Errors
    /// [`Error::NotPrime`]; [`Error::UnknownBackend`] as for [`Backend::current`].
    ///
    /// ```
    /// # use papilio::{Error, Field};
    /// assert_eq!(Field::new(u64::MAX - 58)?.modulus(), u64::MAX - 58);
    /// assert_eq!(Field::new(91), Err(Error::NotPrime { modulus: 91 }));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn new(prime: u64) -> Result<Self> {
        if !is_prime(prime) {
            return Err(Error::NotPrime { modulus: prime });
        }
        Ok(Self::from_parts(Montgomery::new(prime), Token::current()?))
    }

    /// The field of a modulus known to be prime, on a given back end.
    #[doc(hidden)]
    #[inline]
    pub fn from_parts(ring: Montgomery, token: Token) -> Self {
        Self { ring, token, tuning: Tuning::new(token.backend(), Kind::of(ring.modulus())) }
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn ring(self) -> Montgomery {
        self.ring
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn token(self) -> Token {
        self.token
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn tuning(self) -> Tuning {
        self.tuning
    }

    /// The prime.
    #[inline(always)]
    pub fn modulus(self) -> u64 {
        self.ring.modulus()
    }

    /// The instructions that this field's vector code runs on.
    pub fn backend(self) -> Backend {
        self.token.backend()
    }

    /// 0.
    #[inline(always)]
    pub fn zero(self) -> Elem {
        Elem::ZERO
    }

    /// 1.
    #[inline(always)]
    pub fn one(self) -> Elem {
        Elem(self.ring.encode(1))
    }

    /// The residue of an integer of any primitive type.
    ///
    /// ```
    /// # let field = papilio::Field::new(17)?;
    /// assert_eq!(field.elem(-1), field.elem(33u8));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    #[inline]
    pub fn elem(self, integer: impl Integer) -> Elem {
        let (negative, magnitude) = integer.split();
        let elem = Elem(self.ring.encode_wide(magnitude));
        if negative { self.neg(elem) } else { elem }
    }

    /// The residues of integers, in O(n).
    ///
    /// ```
    /// # let field = papilio::Field::new(17)?;
    /// assert_eq!(field.values(&field.elems([-1, 0, 20])), [16, 0, 3]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn elems(self, integers: impl IntoIterator<Item: Integer>) -> Vec<Elem> {
        integers.into_iter().map(|integer| self.elem(integer)).collect()
    }

    /// The integer in [0, p) that an element stands for.
    #[inline(always)]
    pub fn value(self, a: Elem) -> u64 {
        self.ring.decode(a.0)
    }

    /// a + b.
    #[inline(always)]
    pub fn add(self, a: Elem, b: Elem) -> Elem {
        Elem(self.ring.add(a.0, b.0))
    }

    /// a − b.
    #[inline(always)]
    pub fn sub(self, a: Elem, b: Elem) -> Elem {
        Elem(self.ring.sub(a.0, b.0))
    }

    /// −a.
    #[inline(always)]
    pub fn neg(self, a: Elem) -> Elem {
        self.sub(Elem::ZERO, a)
    }

    /// a·b.
    #[inline(always)]
    pub fn mul(self, a: Elem, b: Elem) -> Elem {
        Elem(self.ring.mul(a.0, b.0))
    }

    /// base^exponent, in O(log exponent). 0^0 is 1.
    ///
    /// ```
    /// # let field = papilio::Field::new(17)?;
    /// assert_eq!(field.pow(field.elem(3), 16), field.one());
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn pow(self, base: Elem, exponent: u64) -> Elem {
        Elem(self.ring.pow(base.0, exponent))
    }

    /// 1/a, in O(log p). For many elements use [`inv_slice`](Self::inv_slice).
    ///
    /// # Errors
    /// [`Error::DivisionByZero`].
    ///
    /// ```
    /// # let field = papilio::Field::new(17)?;
    /// assert_eq!(field.inv(field.elem(3))?, field.elem(6));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    #[inline]
    pub fn inv(self, a: Elem) -> Result<Elem> {
        self.ring.inv(a.0).map(Elem).ok_or(Error::DivisionByZero)
    }

    /// a/b, in O(log p).
    ///
    /// # Errors
    /// [`Error::DivisionByZero`].
    pub fn div(self, a: Elem, b: Elem) -> Result<Elem> {
        Ok(self.mul(a, self.inv(b)?))
    }
}

impl PartialEq for Field {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.modulus() == other.modulus()
    }
}

impl Eq for Field {}

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.modulus().hash(state);
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Field({})", self.modulus())
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.modulus())
    }
}

/// # Errors
/// [`Error::FieldMismatch`] if the fields differ.
#[inline]
pub fn check_field(left: Field, right: Field) -> Result<()> {
    if left == right {
        return Ok(());
    }
    Err(Error::FieldMismatch { left: left.modulus(), right: right.modulus() })
}
