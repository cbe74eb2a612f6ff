//! The fields over which a program is expanded.

use papilio_crt::internal::fraction_need;
use papilio_crt::{Rational, UBig};
use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::Need;

use crate::program::residue;

/// A prime field, or the rationals.
pub(crate) trait Coefficients: Copy {
    /// The default is zero.
    type Coeff: Clone + Default + PartialEq;

    /// `None` for the rationals.
    fn prime_field(self) -> Option<Field>;
    /// The number with these words, lowest first.
    fn natural(self, words: &[u64]) -> Self::Coeff;
    fn negative(self, a: Self::Coeff) -> Self::Coeff;
    fn sum(self, a: &Self::Coeff, b: &Self::Coeff) -> Self::Coeff;
    fn product(self, a: &Self::Coeff, b: &Self::Coeff) -> Self::Coeff;
    fn inverse(self, a: &Self::Coeff) -> Result<Self::Coeff>;
    fn power(self, base: &Self::Coeff, exponent: u64) -> Result<Self::Coeff>;

    /// What a coefficient holds outside its list.
    fn need(_: &Self::Coeff) -> Need {
        Need::NONE
    }

    /// The length in bits, where products add the lengths.
    fn growth(_: &Self::Coeff) -> u64 {
        0
    }
}

impl Coefficients for Field {
    type Coeff = Elem;

    fn prime_field(self) -> Option<Field> {
        Some(self)
    }

    fn natural(self, words: &[u64]) -> Elem {
        residue(self, words)
    }

    fn negative(self, a: Elem) -> Elem {
        self.neg(a)
    }

    fn sum(self, a: &Elem, b: &Elem) -> Elem {
        self.add(*a, *b)
    }

    fn product(self, a: &Elem, b: &Elem) -> Elem {
        self.mul(*a, *b)
    }

    fn inverse(self, a: &Elem) -> Result<Elem> {
        self.inv(*a)
    }

    fn power(self, base: &Elem, exponent: u64) -> Result<Elem> {
        Ok(self.pow(*base, exponent))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Rationals;

impl Coefficients for Rationals {
    type Coeff = Rational;

    fn prime_field(self) -> Option<Field> {
        None
    }

    fn natural(self, words: &[u64]) -> Rational {
        UBig::from_words(words).into()
    }

    fn negative(self, a: Rational) -> Rational {
        -a
    }

    fn sum(self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }

    fn product(self, a: &Rational, b: &Rational) -> Rational {
        if *b == Rational::ONE { a.clone() } else { a * b }
    }

    fn inverse(self, a: &Rational) -> Result<Rational> {
        a.inv()
    }

    fn power(self, base: &Rational, exponent: u64) -> Result<Rational> {
        if *base == Rational::ONE { Ok(Rational::ONE) } else { base.pow(exponent) }
    }

    fn need(coeff: &Rational) -> Need {
        fraction_need(coeff)
    }

    fn growth(coeff: &Rational) -> u64 {
        coeff.height_bits().saturating_sub(1) as u64
    }
}
