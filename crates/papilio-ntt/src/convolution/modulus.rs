//! The modulus of a product.

use bytemuck::{cast_slice, cast_slice_mut};
use papilio_field::internal::{Token, kernels};
use papilio_field::{Elem, Field};

/// What the words of a product stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Modulus {
    /// Elements.
    Field(Field),
    /// Plain residues modulo a prime, held in the type of elements.
    Residues(Field),
    /// The same modulo any number.
    Plain(u64, Token),
}

impl Modulus {
    #[inline]
    pub(super) fn field(self) -> Option<Field> {
        if let Self::Field(field) | Self::Residues(field) = self { Some(field) } else { None }
    }

    #[inline]
    pub(super) fn value(self) -> u64 {
        match self {
            Self::Field(field) | Self::Residues(field) => field.modulus(),
            Self::Plain(value, _) => value,
        }
    }

    #[inline]
    pub(super) fn token(self) -> Token {
        match self {
            Self::Field(field) | Self::Residues(field) => field.token(),
            Self::Plain(_, token) => token,
        }
    }

    /// What takes the product of two words to the word of the product: 1/R for elements.
    pub(super) fn product_factor(self) -> u64 {
        if let Self::Field(field) = self { field.ring().decode(1) } else { 1 }
    }

    /// Adds `source` to the start of `target`.
    pub(super) fn add(self, target: &mut [Elem], source: &[Elem]) {
        match self.field() {
            Some(field) => kernels::add(field, target, source),
            None => self.subtract_each(target, source, |y| self.value() - y),
        }
    }

    /// Subtracts `source` from the start of `target`.
    pub(super) fn sub(self, target: &mut [Elem], source: &[Elem]) {
        match self.field() {
            Some(field) => kernels::sub(field, target, source),
            None => self.subtract_each(target, source, |y| y),
        }
    }

    fn subtract_each(self, target: &mut [Elem], source: &[Elem], term: impl Fn(u64) -> u64) {
        for (x, &y) in cast_slice_mut::<_, u64>(target).iter_mut().zip(cast_slice(source)) {
            *x = if *x < term(y) { self.value() - term(y) + *x } else { *x - term(y) };
        }
    }
}
