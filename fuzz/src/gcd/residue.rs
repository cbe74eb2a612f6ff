//! The invariants of a residue, against each other.

use papilio::{Modulus, Poly};

use crate::input::Input;

const LENS: [usize; 3] = [12, 60, 300];

/// Polynomials in x^k give residues that lie in a smaller algebra.
pub(super) fn invariants(input: &mut Input<'_>) {
    let (field, step) = (input.field, 1 + input.below(3));
    let f = input.nonzero_poly(LENS) * input.nonzero_poly([4; 3]).pow(3).unwrap();
    let [f, a] = [f, input.poly(LENS)].map(|f| f.inflate(step).unwrap());
    let (modulus, point) = (Modulus::new(&f).unwrap(), input.elem());
    let characteristic = modulus.characteristic_polynomial(&a).unwrap();
    assert!(characteristic.len() == f.len() && characteristic == characteristic.monic());
    let norm = modulus.norm(&(Poly::constant(field, point) - &a));
    assert_eq!(norm, Ok(characteristic.evaluate(point)));
    assert_eq!(modulus.trace(&a), Ok(characteristic.power_sums(2).unwrap()[1]));

    let minimal = modulus.minimal_polynomial(&a).unwrap();
    let vanishes = |g: &Poly| modulus.compose(g, &a).unwrap().is_zero();
    assert!((&characteristic % &minimal).is_zero() && vanishes(&minimal));
    assert!(minimal.factor().unwrap().iter().all(|(factor, _)| !vanishes(&(&minimal / factor))));
}
