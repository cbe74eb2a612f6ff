//! Far and local series, and their changes of centre, with a vector of terms at a time.
//!
//! For a node with centre c and radius r, a far series is Σ M_k·r^k/(z − c)^(k+1), and a local one
//! is Σ L_k·((z − c)/r)^k. With these scales no term overflows, at any size of node.

use num_complex::Complex64;
use pulp::Simd;

use super::tree::Node;
use crate::elementary::reciprocal;
use crate::simd::{Complexes, MAX_LANES, Reals, Split};

/// Enough terms for the floor.
pub(super) const MAX_ORDER: usize = 5 * MAX_LANES;

/// On its own cache lines, so that no vector straddles two.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Aligned<T>(pub(super) T);

pub(super) type Series = Aligned<Split<[f64; MAX_ORDER]>>;

pub(super) const ZERO: Series = Aligned(Split::ZERO);

/// A far series that is turned into a local one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Translation {
    pub(super) source: u32,
    pub(super) far_terms: u8,
    pub(super) local_terms: u8,
}

/// Entry (k, l) is the binomial coefficient of k + l over k.
static PASCAL: Aligned<[[f64; MAX_ORDER]; MAX_ORDER]> = {
    let mut table = [[1.0; MAX_ORDER]; MAX_ORDER];
    let mut k = 1;
    while k < MAX_ORDER {
        let mut l = 1;
        while l < MAX_ORDER {
            table[k][l] = table[k - 1][l] + table[k][l - 1];
            l += 1;
        }
        k += 1;
    }
    Aligned(table)
};

/// Entry (k, l) is the binomial coefficient of l over k.
static CHOOSE: Aligned<[[f64; MAX_ORDER]; MAX_ORDER]> = {
    let mut table = [[0.0; MAX_ORDER]; MAX_ORDER];
    let mut entry = 0;
    while entry < MAX_ORDER * MAX_ORDER {
        let (k, l) = (entry / MAX_ORDER, entry % MAX_ORDER);
        table[k][l] = if l < k { 0.0 } else { PASCAL.0[k][l - k] };
        entry += 1;
    }
    Aligned(table)
};

/// The powers of one number, a vector at a time.
struct Powers<S: Simd> {
    current: Complexes<S>,
    stride: Complexes<S>,
}

impl<S: Simd> Powers<S> {
    #[inline(always)]
    fn new(simd: S, base: Complex64) -> Self {
        const LANE_BITS: [[f64; MAX_LANES]; 3] = [
            [0.0, 1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 1.0],
            [0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 1.0, 1.0],
            [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0],
        ];
        let one = Complexes::splat(simd, Complex64::ONE);
        let (mut current, mut stride) = (one, Complexes::splat(simd, base));
        for (index, bits) in LANE_BITS[..S::F64_LANES.ilog2() as usize].iter().enumerate() {
            let bits = Reals::load(simd, bits, 0);
            let factor = Complexes {
                re: bits.if_below(one.re, one.re, stride.re),
                im: bits.if_below(one.re, one.im, stride.im),
            };
            current = if index == 0 { factor } else { current * factor };
            stride = stride * stride;
        }
        Self { current, stride }
    }

    #[inline(always)]
    fn advance(&mut self) -> Complexes<S> {
        let current = self.current;
        self.current = current * self.stride;
        current
    }
}

/// Adds the far series of `source` to the local series of `target`:
/// L_l += (−s/D)^l/D · Σ_k C(k + l, k)·(r/D)^k·M_k, where D is the difference of the centres.
#[inline(always)]
pub(super) fn translate<S: Simd>(
    simd: S,
    link: Translation,
    (source, far): (&Node, &Series),
    (target, local): (&Node, &mut Series),
    scratch: &mut Series,
) {
    let inverse = reciprocal(target.centre - source.centre);
    let far_terms = usize::from(link.far_terms).min(MAX_ORDER);
    let mut powers = Powers::new(simd, inverse * source.radius);
    for vector in 0..far_terms.div_ceil(S::F64_LANES) {
        let at = vector * S::F64_LANES;
        scratch.0.store(at, far.0.load(simd, at) * powers.advance());
    }
    let mut powers = Powers::new(simd, inverse * -target.radius);
    powers.current = powers.current * Complexes::splat(simd, inverse);
    let vectors = usize::from(link.local_terms).div_ceil(S::F64_LANES);
    let mut done = 0;
    while done < vectors {
        let (at, scaled) = (done * S::F64_LANES, (&*scratch, far_terms));
        done += match vectors - done {
            1 => add_product::<S, 1>(simd, scaled, at, &mut powers, local),
            2 => add_product::<S, 2>(simd, scaled, at, &mut powers, local),
            3 => add_product::<S, 3>(simd, scaled, at, &mut powers, local),
            _ => add_product::<S, 4>(simd, scaled, at, &mut powers, local),
        };
    }
}

/// N vectors of the product with Pascal's matrix, from the term `first` on. Returns N.
#[inline(always)]
fn add_product<S: Simd, const N: usize>(
    simd: S,
    (scaled, terms): (&Series, usize),
    first: usize,
    powers: &mut Powers<S>,
    local: &mut Series,
) -> usize {
    let mut sums = [Complexes::zero(simd); N];
    for (k, row) in PASCAL.0[..terms].iter().enumerate() {
        let (term, row) =
            (Complexes::splat(simd, scaled.0.get(k)), &row[first..][..N * S::F64_LANES]);
        for (vector, sum) in sums.iter_mut().enumerate() {
            *sum = term.scale_add(Reals::load(simd, row, vector * S::F64_LANES), *sum);
        }
    }
    for (vector, sum) in sums.into_iter().enumerate() {
        let at = first + vector * S::F64_LANES;
        local.0.store(at, sum.mul_add(powers.advance(), local.0.load(simd, at)));
    }
    N
}

/// The matrix C(k + j, k)·ρ^k·d^j that relates term k at a child to term k + j at its parent. In
/// units of the parent's radius, ρ is the child's radius and d its offset.
pub(super) struct Shift {
    offsets: Series,
    ratio: f64,
    order: usize,
}

impl Shift {
    #[inline(always)]
    pub(super) fn new<S: Simd>(simd: S, child: &Node, parent: &Node, order: usize) -> Self {
        let mut offsets = ZERO;
        let mut powers = Powers::new(simd, (child.centre - parent.centre) / parent.radius);
        for at in (0..order).step_by(S::F64_LANES) {
            offsets.0.store(at, powers.advance());
        }
        Self { offsets, ratio: child.radius / parent.radius, order }
    }

    /// Adds the far series of the child to that of the parent.
    #[inline(always)]
    pub(super) fn up<S: Simd>(&self, simd: S, child: &Series, parent: &mut Series) {
        let (mut scaled, mut scale) = (ZERO, 1.0);
        for k in 0..self.order {
            scaled.0.set(k, child.0.get(k) * scale);
            scale *= self.ratio;
        }
        // Zeros stand for the powers d^j with j < 0.
        let mut offsets = Split::<[f64; MAX_LANES + MAX_ORDER]>::ZERO;
        offsets.re[MAX_LANES..].copy_from_slice(&self.offsets.0.re);
        offsets.im[MAX_LANES..].copy_from_slice(&self.offsets.0.im);
        for at in (0..self.order).step_by(S::F64_LANES) {
            let mut sum = parent.0.load(simd, at);
            for (k, column) in CHOOSE.0[..at + S::F64_LANES].iter().enumerate() {
                let entries =
                    offsets.load(simd, MAX_LANES + at - k).scale(Reals::load(simd, column, at));
                sum = sum + entries * Complexes::splat(simd, scaled.0.get(k));
            }
            parent.0.store(at, sum);
        }
    }

    /// The local series of the parent, about the child.
    #[inline(always)]
    pub(super) fn down<S: Simd>(&self, simd: S, parent: &Series, child: &mut Series) {
        let mut terms = Split::<[f64; MAX_ORDER + MAX_LANES]>::ZERO;
        terms.re[..MAX_ORDER].copy_from_slice(&parent.0.re);
        terms.im[..MAX_ORDER].copy_from_slice(&parent.0.im);
        let mut scales = Powers::new(simd, self.ratio.into());
        for at in (0..self.order).step_by(S::F64_LANES) {
            let mut sum = Complexes::zero(simd);
            for (j, row) in PASCAL.0[..self.order - at].iter().enumerate() {
                let entries = terms.load(simd, at + j).scale(Reals::load(simd, row, at));
                sum = sum + entries * Complexes::splat(simd, self.offsets.0.get(j));
            }
            child.0.store(at, sum.scale(scales.advance().re));
        }
    }
}
