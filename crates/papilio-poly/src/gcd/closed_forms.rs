//! Resultants of the lowest degrees, which need no inverse.

use papilio_field::{Elem, Field};

/// The resultant of two trimmed polynomials, if one has a degree below 2 or both have that degree.
#[inline]
pub(super) fn resultant(field: Field, a: &[Elem], b: &[Elem]) -> Option<Elem> {
    let minor = |[w, x, y, z]: [Elem; 4]| field.sub(field.mul(w, z), field.mul(x, y));
    Some(match (a, b) {
        ([], _) | (_, []) => Elem::ZERO,
        (&[c], f) | (f, &[c]) => field.pow(c, f.len() as u64 - 1),
        (&[a0, a1], f) => homogeneous(field, f, field.neg(a0), a1),
        (f, &[b0, b1]) => homogeneous(field, f, b0, field.neg(b1)),
        // The determinant of Bézout's matrix.
        (&[a0, a1, a2], &[b0, b1, b2]) => {
            let outer = minor([a0, a2, b0, b2]);
            minor([outer, minor([a0, a1, b0, b1]), minor([a1, a2, b1, b2]), outer])
        }
        _ => return None,
    })
}

/// y^degree·f(x/y).
fn homogeneous(field: Field, f: &[Elem], x: Elem, y: Elem) -> Elem {
    let step = |(value, power), &c| {
        (field.add(field.mul(value, x), field.mul(c, power)), field.mul(power, y))
    };
    f.iter().rev().fold((Elem::ZERO, field.one()), step).0
}
