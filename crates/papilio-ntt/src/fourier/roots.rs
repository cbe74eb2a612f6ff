//! Complex roots of unity with a proven error.
//!
//! Node 1 is the residue modulo x^m − i, and node h has the children 2h and 2h + 1. If node h is a
//! residue modulo x^n − θ⁴, a pass of radix 4 multiplies its rows by θ, θ² and θ³, whatever n is.
//!
//! No library promises the accuracy of its sine, so the roots are found in integers. Each is the
//! product of two sums of Taylor's series with 62 bits, and is off by less than 2^-55. Rounding its
//! parts to `f64` adds at most 2^-53.5, which leaves the error below 2^-53.

use std::sync::Arc;

use papilio_runtime::internal::{Buffer, cached_table};

use super::sizes::TAIL;

/// The least size of a table, so that slowly growing sizes do not build one after another.
const MIN_TABLE_SIZE: usize = 1 << 10;

const FRACTION_BITS: u32 = 62;

/// π·2^62, rounded.
const PI: u64 = 0xc90f_daa2_2168_c235;

/// The real and the imaginary parts of θ, θ² and θ³, for four nodes in a row.
pub(super) type Group = [[[f64; 4]; 2]; 3];

/// The twiddles of all sizes up to some power of two.
#[derive(Debug)]
pub(super) struct Roots {
    groups: Buffer,
    /// The parts of ζ^j for j below [`TAIL`], four at a time, where ζ^`TAIL` = −i.
    pub(super) twist: [[[f64; 4]; 2]; TAIL / 4],
}

impl Roots {
    /// The thread's table for products up to `size`.
    pub(super) fn get(size: usize) -> Arc<Self> {
        cached_table(
            |roots: &Self| roots.size() >= size,
            || {
                let roots = Self::new(size.max(MIN_TABLE_SIZE));
                let need = Buffer::need(roots.groups.len());
                (roots, need)
            },
        )
    }

    /// The longest part of the chain has size/4 complex numbers, and so size/16 nodes of four.
    fn new(size: usize) -> Self {
        let (nodes, circle) = (size / 8, Circle::new(size.ilog2()));
        let mut groups = Buffer::new(nodes / 4 * size_of::<Group>() / 8);
        for (node, group) in (0..).step_by(4).zip(groups.elems_mut::<Group>()) {
            for lane in 0..4 {
                // Node 2^d + r has θ at (1 + 4·r reversed)/2^(d + 4) of a turn. Node 0 is not used.
                let node: usize = (node + lane).max(1);
                let depth = node.ilog2();
                let reversed =
                    (node - (1 << depth)).reverse_bits().unbounded_shr(usize::BITS - depth);
                let angle = (1 + 4 * reversed) << (circle.bits - depth - 4);
                for (power, [re, im]) in (1..).zip(group.iter_mut()) {
                    [re[lane], im[lane]] = circle.root(power * angle);
                }
            }
        }
        let twist = std::array::from_fn(|vector| {
            let root = |lane| circle.root(size - (4 * vector + lane) * (size / (4 * TAIL)));
            [0, 1].map(|part| [0, 1, 2, 3].map(|lane| root(lane)[part]))
        });
        Self { groups, twist }
    }

    #[inline]
    pub(super) fn groups(&self) -> &[Group] {
        self.groups.elems()
    }

    /// The largest size that it serves.
    #[inline]
    pub(super) fn size(&self) -> usize {
        self.groups().len() * 32
    }

    pub(super) fn words(&self) -> usize {
        self.groups.len()
    }
}

/// The roots of order 2^`bits`, as products of a coarse and a fine one.
struct Circle {
    bits: u32,
    coarse: Vec<[i64; 2]>,
    fine: Vec<[i64; 2]>,
}

impl Circle {
    fn new(bits: u32) -> Self {
        let fine_bits = bits / 2;
        let coarse = (0..1 << (bits - fine_bits)).map(|j| fixed_root(j << fine_bits, bits));
        let fine = (0..1 << fine_bits).map(|j| fixed_root(j, bits));
        Self { bits, coarse: coarse.collect(), fine: fine.collect() }
    }

    /// exp(2πi·`angle`/2^`bits`).
    fn root(&self, angle: usize) -> [f64; 2] {
        let [a, b] =
            self.coarse[(angle >> (self.bits / 2)) & (self.coarse.len() - 1)].map(i128::from);
        let [c, d] = self.fine[angle & (self.fine.len() - 1)].map(i128::from);
        let unit = 1.0 / (1u64 << FRACTION_BITS) as f64;
        [a * c - b * d, a * d + b * c].map(|part| (part >> FRACTION_BITS) as i64 as f64 * unit)
    }
}

/// exp(2πi·`angle`/2^`bits`) in units of 2^-62, and off by less than 56 of them.
///
/// Within a quadrant the angle x is less than π/2, and is off by less than 2 units. Each term loses
/// less than 2 units to rounding, and inherits x/n times the error of the one before it. So the
/// first few are off by less than 4 units, the others by less than 3, and each part has at most 12.
fn fixed_root(angle: u64, bits: u32) -> [i64; 2] {
    let (quadrant, rest) = (angle >> (bits - 2), angle % (1 << (bits - 2)));
    let x = (u128::from(PI) * u128::from(rest)) >> (bits - 1);
    let (mut parts, mut term, mut n) = ([0i64; 2], 1u64 << FRACTION_BITS, 0);
    while term != 0 {
        // The term is multiplied by i^(n + quadrant).
        let power = (n + quadrant) as usize;
        parts[power % 2] += if power % 4 < 2 { term as i64 } else { -(term as i64) };
        n += 1;
        term = ((u128::from(term) * x) >> FRACTION_BITS) as u64 / n;
    }
    parts
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The eighth root is known exactly, and squaring leads to it from every finer one.
    #[test]
    fn fixed_roots_are_as_close_as_claimed() {
        let half_root = (1u128 << (2 * FRACTION_BITS - 1)).isqrt() as i64;
        assert!(fixed_root(1, 3).iter().all(|part| (part - half_root).abs() < 40));
        for angle in (0..1 << 21).step_by(997) {
            let [re, im] = fixed_root(angle, 21).map(i128::from);
            let square =
                [re * re - im * im, 2 * re * im].map(|part| (part >> FRACTION_BITS) as i64);
            let double = fixed_root(2 * angle % (1 << 21), 21);
            assert!((0..2).all(|i| (square[i] - double[i]).abs() < 56), "{angle}");
        }
    }

    #[test]
    fn the_table_agrees_with_the_sine() {
        let circle = Circle::new(12);
        for angle in 0..512 {
            let (sin, cos) = (std::f64::consts::TAU * angle as f64 / 4096.0).sin_cos();
            let [re, im] = circle.root(angle + 1024);
            assert!((re + sin).abs().max((im - cos).abs()) <= f64::EPSILON, "{angle}");
        }
    }
}
