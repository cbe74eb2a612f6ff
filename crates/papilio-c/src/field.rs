//! Prime fields and their elements.

use papilio::{Elem, Field};

use crate::owned::{Owned, Returned};

handle! {
    /// The integers modulo a prime. What is made from a field may outlive it.
    papilio_field = Field, |field| *field
}

export!(
    /// The field of any prime below 2^64. A composite number is PAPILIO_INVALID.
    fn papilio_field_new(out: Out<Owned<Field>>, prime: u64) {
        Owned::new(Field::new(prime)?)
    }

    /// Frees a field.
    extern "C" fn papilio_field_free(field: Returned<Field>) {
        drop(field);
    }

    /// The prime.
    fn papilio_field_modulus(out: Out<u64>, field: &Field) {
        field.modulus()
    }

    /// a + b.
    fn papilio_field_add(out: Out<Elem>, a: Elem, b: Elem, field: &Field) {
        field.add(a, b)
    }

    /// a - b.
    fn papilio_field_sub(out: Out<Elem>, a: Elem, b: Elem, field: &Field) {
        field.sub(a, b)
    }

    /// -a.
    fn papilio_field_neg(out: Out<Elem>, a: Elem, field: &Field) {
        field.neg(a)
    }

    /// a * b.
    fn papilio_field_mul(out: Out<Elem>, a: Elem, b: Elem, field: &Field) {
        field.mul(a, b)
    }

    /// a/b.
    fn papilio_field_div(out: Out<Elem>, a: Elem, b: Elem, field: &Field) {
        field.div(a, b)?
    }

    /// 1/a.
    fn papilio_field_inv(out: Out<Elem>, a: Elem, field: &Field) {
        field.inv(a)?
    }

    /// a^exponent. 0^0 is 1.
    fn papilio_field_pow(out: Out<Elem>, a: Elem, exponent: u64, field: &Field) {
        field.pow(a, exponent)
    }

    /// The smaller square root, or PAPILIO_INVALID.
    fn papilio_field_sqrt(out: Out<Elem>, a: Elem, field: &Field) {
        field.sqrt(a)?
    }

    /// The least generator of the multiplicative group. It factors p - 1.
    fn papilio_field_generator(out: Out<Elem>, field: &Field) {
        field.generator()
    }

    /// g^((p - 1)/order), for the least generator g. The order must divide p - 1.
    fn papilio_field_root_of_unity(out: Out<Elem>, order: u64, field: &Field) {
        field.root_of_unity(order)?
    }
);
