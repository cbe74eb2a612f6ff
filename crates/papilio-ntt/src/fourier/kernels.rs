//! The kernels of one modulus on one back end, behind a trait object.

use bytemuck::{cast_slice, cast_slice_mut};
use papilio_field::internal::{SimdF64, Token};

use super::butterflies::{self, Slot};
use super::convert::{Converter, Reading};
use super::pieces::Pieces;
use super::roots::Roots;
use super::sizes::LEAD;

/// A part of an image that fits the first-level cache.
#[derive(Clone, Copy, Debug)]
pub(super) enum Part {
    /// A complex node, with 2^`levels` slots in each piece.
    Node { index: usize, levels: u32 },
    /// The tail and the chain that a real residue of 2^`levels` slots in each piece splits into. If
    /// it is `open`, the top real level is not included.
    Chain { levels: u32, open: bool },
}

/// Data is a whole number of slots, and is aligned as they are.
pub(super) trait Kernels: std::fmt::Debug + Send + Sync {
    /// As [`Converter::load`].
    fn load(&self, rows: &mut [&mut [u64]], source: &[u64], quarter: usize, accumulate: bool);
    /// As [`Converter::read`].
    fn read(&self, rows: [&[u64]; 2], reading: Reading, out: &mut [u64]);
    /// A real level on two rows, or the top two levels of a complex `node` on four.
    fn pass(&self, forward: bool, rows: &mut [&mut [u64]], roots: &Roots, node: usize);
    /// As [`butterflies::complete`].
    fn complete(&self, rows: &mut [&mut [u64]]);
    /// All levels of a part.
    fn transform(&self, forward: bool, data: &mut [u64], roots: &Roots, part: Part);
    /// As [`butterflies::multiply`].
    fn multiply(&self, out: &mut [u64], factors: [&[u64]; 2], accumulate: bool);
    /// target += factor·source, or target ·= factor if there is no source.
    fn combine(&self, target: &mut [u64], source: Option<&[u64]>, factor: f64);
}

/// Runs the expression with the constants `PIECES` and `WIDTH` of some pieces.
macro_rules! with_pieces {
    ($pieces:expr, $body:expr) => {
        with_pieces!(@each $pieces.count(), $body, 1 2 3 4 5)
    };
    (@each $count:expr, $body:expr, $($value:literal)*) => {
        match $count {
            $($value => {
                #[allow(dead_code)]
                const PIECES: usize = $value;
                #[allow(dead_code)]
                const WIDTH: usize = 2 * $value - 1;
                $body
            })*
            _ => unreachable!("more than `MAX_PIECES`"),
        }
    };
}

#[derive(Debug)]
struct OnVectors<S> {
    simd: S,
    converter: Converter<S>,
}

#[inline(always)]
fn slots<'a, S: SimdF64, const N: usize>(rows: &'a mut [&mut [u64]]) -> [&'a mut [Slot<S>]; N] {
    let rows: &mut [_; N] = rows.try_into().expect("so many rows");
    rows.each_mut().map(|row| cast_slice_mut(row))
}

#[inline(always)]
fn pass<S: SimdF64, const FORWARD: bool>(
    s: S,
    rows: &mut [&mut [u64]],
    roots: &Roots,
    node: usize,
) {
    if rows.len() == 2 {
        let [low, high] = slots::<S, 2>(rows);
        butterflies::real_level::<S, FORWARD>(s, low, high);
    } else {
        butterflies::pass::<S, FORWARD>(s, slots::<S, 4>(rows), roots.groups(), node);
    }
}

#[inline(always)]
fn transform<S: SimdF64, const FORWARD: bool>(
    s: S,
    data: &mut [Slot<S>],
    roots: &Roots,
    part: Part,
) {
    let (least, groups) = (LEAD.ilog2(), roots.groups());
    let (top, steps, lead) = match part {
        Part::Node { levels, .. } => (levels, 1, 0),
        Part::Chain { levels, .. } => {
            (levels, levels - least + 1, data.len() / (1 + (1 << (levels - least))))
        }
    };
    // One loop serves both kinds of part, so that the butterflies are compiled once.
    for step in 0..steps {
        let levels = if FORWARD { top - step } else { top + 1 + step - steps };
        let (node, index, levels, low) = match part {
            Part::Node { index, .. } => (&mut *data, index, levels, None),
            Part::Chain { .. } if levels == least => (&mut data[..2 * lead], 1, least + 1, None),
            Part::Chain { open, .. } => {
                let half = lead << (levels - 1 - least);
                let (low, high) = data[lead..][..2 * half].split_at_mut(half);
                (high, 1, levels - 1, Some(low).filter(|_| !open || levels < top))
            }
        };
        let (is_tail, mut low) = (lead > 0 && step == if FORWARD { steps - 1 } else { 0 }, low);
        macro_rules! real_part {
            () => {
                if let Some(low) = &mut low {
                    butterflies::real_level::<S, FORWARD>(s, low, node);
                } else if is_tail {
                    butterflies::twist::<S, FORWARD>(s, node, roots);
                }
            };
        }
        if FORWARD {
            real_part!();
        }
        butterflies::block::<S, FORWARD>(s, node, groups, index, levels);
        if !FORWARD {
            real_part!();
        }
    }
}

impl<S: SimdF64> Kernels for OnVectors<S> {
    fn load(&self, rows: &mut [&mut [u64]], source: &[u64], quarter: usize, accumulate: bool) {
        let (Self { simd, converter }, rows) = (self, slots::<S, 2>(rows));
        with_pieces!(
            converter.pieces,
            simd.vectorize(
                #[inline(always)]
                || converter.load::<PIECES>(rows, source, quarter, accumulate)
            )
        );
    }

    fn read(&self, rows: [&[u64]; 2], reading: Reading, out: &mut [u64]) {
        let (Self { simd, converter }, rows) = (self, rows.map(cast_slice));
        with_pieces!(
            converter.pieces,
            simd.vectorize(
                #[inline(always)]
                || converter.read::<WIDTH>(rows, reading, out)
            )
        );
    }

    fn pass(&self, forward: bool, rows: &mut [&mut [u64]], roots: &Roots, node: usize) {
        let s = self.simd;
        s.vectorize(
            #[inline(always)]
            || match forward {
                true => pass::<S, true>(s, rows, roots, node),
                false => pass::<S, false>(s, rows, roots, node),
            },
        );
    }

    fn complete(&self, rows: &mut [&mut [u64]]) {
        let (s, rows) = (self.simd, slots::<S, 4>(rows));
        s.vectorize(
            #[inline(always)]
            || butterflies::complete(s, rows),
        );
    }

    fn transform(&self, forward: bool, data: &mut [u64], roots: &Roots, part: Part) {
        let (s, data) = (self.simd, cast_slice_mut(data));
        s.vectorize(
            #[inline(always)]
            || match forward {
                true => transform::<S, true>(s, data, roots, part),
                false => transform::<S, false>(s, data, roots, part),
            },
        );
    }

    fn multiply(&self, out: &mut [u64], factors: [&[u64]; 2], accumulate: bool) {
        let (s, out, factors) = (self.simd, cast_slice_mut(out), factors.map(cast_slice));
        with_pieces!(
            self.converter.pieces,
            s.vectorize(
                #[inline(always)]
                || butterflies::multiply::<S, PIECES, WIDTH>(s, out, factors, accumulate)
            )
        );
    }

    fn combine(&self, target: &mut [u64], source: Option<&[u64]>, factor: f64) {
        let (s, target) = (self.simd, cast_slice_mut::<_, S::Vector>(target));
        s.vectorize(
            #[inline(always)]
            || {
                let factor = s.splat(factor.to_bits());
                let Some(source) = source else {
                    for x in target {
                        *x = s.fmul(*x, factor);
                    }
                    return;
                };
                for (x, &y) in target.iter_mut().zip(cast_slice(source)) {
                    *x = s.fmul_add(y, factor, *x);
                }
            },
        );
    }
}

/// Whether the back end has these kernels. They are written for four lanes.
#[inline]
pub(crate) fn is_available(token: Token) -> bool {
    token.backend() == papilio_field::Backend::Avx2
}

/// The kernels whose products are multiplied by `factor`, where they [are available](is_available).
pub(super) fn select(token: Token, modulus: u64, pieces: Pieces, factor: u64) -> Box<dyn Kernels> {
    fn on<S: SimdF64>(simd: S, modulus: u64, pieces: Pieces, factor: u64) -> Box<dyn Kernels> {
        if const { S::LANES != 4 } {
            unreachable!("these kernels have four lanes");
        }
        Box::new(OnVectors { simd, converter: Converter::new(simd, modulus, pieces, factor) })
    }
    match token {
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(simd) => on(simd, modulus, pieces, factor),
        #[cfg(target_arch = "aarch64")]
        Token::Neon(simd) => on(simd, modulus, pieces, factor),
        _ => unreachable!("these kernels need vectors of `f64`"),
    }
}
