//! The stored forms, for serde.

use dashu_int::{IBig, UBig};
use papilio_field::internal::stored::serde::de::Error as _;
use papilio_field::internal::stored::serde::{Deserialize, Deserializer, Serialize, Serializer};
use papilio_field::stored;

use crate::big::from_decimal;
use crate::{IntPoly, RatPoly, Rational};

/// An integer as a string of decimal digits, which every format holds exactly.
#[derive(Debug)]
pub struct Decimal<T = IBig>(pub T);

impl<T: Clone + Into<IBig>> Serialize for Decimal<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // A fraction prints a long integer faster than dashu does.
        serializer.serialize_str(&Rational::from(self.0.clone().into()).to_string())
    }
}

impl<'de, T: TryFrom<IBig>> Deserialize<'de> for Decimal<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let digits = text.strip_prefix('-').unwrap_or(&text);
        let size = IBig::from(from_decimal(digits).ok_or_else(|| {
            D::Error::custom(format_args!("`{text:.40}` is not an integer in decimal digits"))
        })?);
        let integer = if digits.len() < text.len() { -size } else { size };
        integer.try_into().map(Self).map_err(|_| D::Error::custom("a denominator is negative"))
    }
}

fn int_poly(coeffs: Vec<Decimal>) -> IntPoly {
    IntPoly::new(coeffs.into_iter().map(|Decimal(coeff)| coeff))
}

stored!(fraction: Rational {
    numerator: Decimal = Decimal(fraction.numerator().clone()),
    denominator: Decimal<UBig> = Decimal(fraction.denominator().clone()),
} => Rational::new(numerator.0, denominator.0));

stored!(f: IntPoly { coeffs: Vec<Decimal> = f.coeffs().map(Decimal).collect() } => Ok(int_poly(coeffs)));

stored!(f: RatPoly {
    numerators: Vec<Decimal> = f.numerator().coeffs().map(Decimal).collect(),
    denominator: Decimal<UBig> = Decimal(f.denominator().clone()),
} => RatPoly::from_parts(int_poly(numerators), denominator.0));
