//! From residues to pieces and back, with the top real level on the way.

use papilio_field::internal::{Doubles, Multiplier, ROUNDER, SimdF64, UNIT_BINADE, shoup};

use super::butterflies::Slot;
use super::pieces::{MAX_PIECES, Pieces};

const MAX_WIDTH: usize = 2 * MAX_PIECES - 1;

/// Added to the pieces of a product, to make them positive and less than 2^48.
const RAISE: u64 = 1 << 47;

/// Those are then cut here, for the 32-bit multiplier.
const HALF_BITS: u32 = 24;

/// The constants of one modulus and its pieces.
#[derive(Debug)]
pub(super) struct Converter<S> {
    simd: S,
    modulus: u64,
    pub(super) pieces: Pieces,
    offset: u64,
    /// [`UNIT_BINADE`] plus each digit of the offset.
    zeros: [f64; MAX_PIECES],
    weights: Weights<S>,
}

/// What each piece of a product is multiplied by, the caller's factor included.
#[derive(Debug)]
enum Weights<S> {
    /// For a modulus below 2^50.
    Doubles(Doubles<S>, [Multiplier; MAX_WIDTH]),
    /// For the two halves of each raised piece, and what undoes the raising.
    Halves(Box<[[Multiplier; 2]; MAX_WIDTH]>, Multiplier),
}

impl<S: SimdF64> Converter<S> {
    pub(super) fn new(simd: S, modulus: u64, pieces: Pieces, factor: u64) -> Self {
        let digit = |i| if i < pieces.count() { pieces.offset(modulus, i) } else { 0 };
        let offset = (0..pieces.count()).map(|i| digit(i) << (i as u32 * pieces.bits()));
        let mul = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64;
        let mut powers = [mul(factor, 1); MAX_WIDTH];
        for i in 1..MAX_WIDTH {
            powers[i] = mul(powers[i - 1], 1 << pieces.bits());
        }
        let weights = if modulus < 1 << 50 {
            let doubles = Doubles::new(simd, modulus);
            Weights::Doubles(doubles, powers.map(|power| doubles.factor(power)))
        } else {
            let prepare = |a, b| Multiplier::new(mul(a, b), modulus);
            let sum: u128 = powers[..pieces.of_product()].iter().copied().map(u128::from).sum();
            Weights::Halves(
                Box::new(powers.map(|power| [prepare(power, 1), prepare(power, 1 << HALF_BITS)])),
                prepare((sum % u128::from(modulus)) as u64, modulus - RAISE),
            )
        };
        let zeros = std::array::from_fn(|i| UNIT_BINADE + digit(i) as f64);
        Self { simd, modulus, pieces, offset: offset.sum(), zeros, weights }
    }

    /// Fills slots of the residues of `source` modulo x^(2·`quarter`) − 1 and x^`quarter` − i, or adds
    /// to them. They start with the first coefficient of `source`.
    #[inline(always)]
    pub(super) fn load<const PIECES: usize>(
        &self,
        [low, high]: [&mut [Slot<S>]; 2],
        source: &[u64],
        quarter: usize,
        accumulate: bool,
    ) {
        let (s, bits, zeros) = (self.simd, self.pieces.bits(), self.zeros);
        let (modulus, offset) = (s.splat(self.modulus), s.splat(self.offset));
        // The signed digits of the four residues from `start` on, with zeros past the end.
        macro_rules! digits {
            ($start:expr) => {{
                let (start, mut digits) = ($start, [s.splat(0); PIECES]);
                if start < source.len() {
                    let rest = &source[start..];
                    let x = if rest.len() >= 4 { s.load(rest) } else { s.load_partial(rest) };
                    let shifted = if PIECES <= 3 {
                        s.reduce_once(s.add(x, offset), modulus)
                    } else {
                        let complement = s.sub(modulus, offset);
                        s.add_if_less(x, complement, s.sub(x, complement), modulus)
                    };
                    for i in 0..PIECES {
                        let mut digit = s.shr(shifted, i as u32 * bits);
                        if i + 1 < PIECES {
                            digit = s.and(digit, s.splat((1 << bits) - 1));
                        }
                        let raised = s.add(digit, s.splat(UNIT_BINADE.to_bits()));
                        digits[i] = s.fsub(raised, s.splat(zeros[i].to_bits()));
                    }
                }
                digits
            }};
        }
        let (low, high) = (low.as_chunks_mut::<PIECES>().0, high.as_chunks_mut::<PIECES>().0);
        // The columns that have an upper half, or that a further lap reaches.
        let reach =
            if accumulate { source.len() } else { source.len().saturating_sub(2 * quarter) };
        let (mut slots, mut start) = (low.iter_mut().zip(high), 0);
        while start < reach
            && let Some((low, high)) = slots.next()
        {
            let (a, b) = (digits!(start), digits!(start + quarter));
            let (c, d) = (digits!(start + 2 * quarter), digits!(start + 3 * quarter));
            for i in 0..PIECES {
                let mut sum = [s.fadd(a[i], c[i]), s.fadd(b[i], d[i])];
                let mut difference = [s.fsub(a[i], c[i]), s.fsub(b[i], d[i])];
                if accumulate {
                    unroll!(part < 2, {
                        sum[part] = s.fadd(sum[part], low[i][part]);
                        difference[part] = s.fadd(difference[part], high[i][part]);
                    });
                }
                (low[i], high[i]) = (sum, difference);
            }
            start += 4;
        }
        if accumulate {
            return;
        }
        for (low, high) in slots {
            let (a, b) = (digits!(start), digits!(start + quarter));
            for i in 0..PIECES {
                (low[i], high[i]) = ([a[i], b[i]], [a[i], b[i]]);
            }
            start += 4;
        }
    }

    /// Fills `out` with residues of `scale`·(low + `sign`·high), for one `part` of the slots. The first
    /// `skipped` of them, fewer than four, are left out.
    #[inline(always)]
    pub(super) fn read<const WIDTH: usize>(
        &self,
        [low, high]: [&[Slot<S>]; 2],
        Reading { part, sign, scale, skipped }: Reading,
        out: &mut [u64],
    ) {
        let (s, part) = (self.simd, part % 2);
        let (sign, scale) = (s.splat(sign.to_bits()), s.splat(scale.to_bits()));
        let slots = low.as_chunks::<WIDTH>().0.iter().zip(high.as_chunks::<WIDTH>().0);
        // The pieces of a column, rounded and raised by `rounder`.
        macro_rules! columns {
            ($rounder:expr, $pieces:ident => $residues:expr) => {{
                let (mut rest, mut skipped) = (out, skipped);
                for (low, high) in slots {
                    let mut $pieces = [sign; WIDTH];
                    for i in 0..WIDTH {
                        let sum = s.fmul_add(sign, high[i][part], low[i][part]);
                        $pieces[i] = s.fmul_add(sum, scale, s.splat($rounder.to_bits()));
                    }
                    let residues = $residues;
                    if skipped == 0 && rest.len() > 4 {
                        let whole;
                        (whole, rest) = rest.split_at_mut(4);
                        s.store(whole, residues);
                        continue;
                    }
                    let (mut lanes, len) = ([0; 4], rest.len().min(4 - skipped));
                    s.store(&mut lanes, residues);
                    for i in 0..4 {
                        if i < len {
                            rest[i] = lanes[(skipped + i) % 4];
                        }
                    }
                    (rest, skipped) = (&mut rest[len..], 0);
                    if rest.is_empty() {
                        break;
                    }
                }
            }};
        }
        match &self.weights {
            &Weights::Doubles(d, ref weights) => columns!(ROUNDER, pieces => {
                // At most nine products of 5m/8 each add up to less than 6m.
                let mut sum = s.splat(0);
                for i in 0..WIDTH {
                    let term = d.scale(s.fsub(pieces[i], d.number(ROUNDER)), weights[i].splat(s));
                    sum = if i == 0 { term } else { s.fadd(sum, term) };
                }
                d.residues(if WIDTH == 1 { sum } else { d.centre(sum) })
            }),
            Weights::Halves(..) if WIDTH < 5 => unreachable!("no piece has more than 21 bits"),
            Weights::Halves(weights, lowering) => columns!((ROUNDER + RAISE as f64), pieces => {
                self.weighted_sum(pieces, weights, *lowering)
            }),
        }
    }

    /// The halves add up to less than 2^29, as [`shoup::remainder`] needs for quotients of 32 bits.
    #[inline(always)]
    fn weighted_sum<const WIDTH: usize>(
        &self,
        raised: [S::Vector; WIDTH],
        weights: &[[Multiplier; 2]; MAX_WIDTH],
        lowering: Multiplier,
    ) -> S::Vector {
        let (s, mask) = (self.simd, self.simd.splat((1 << HALF_BITS) - 1));
        let (mut low, mut high) = (s.splat(lowering.value), s.splat(0));
        let mut estimate = s.splat(lowering.quotient >> 32);
        for i in 0..WIDTH {
            unroll!(half < 2, {
                let term = s.and(s.shr(raised[i], half as u32 * HALF_BITS), mask);
                let w = weights[i][half].splat(s);
                low = s.add(low, s.mul_halves(term, w.value));
                high = s.add(high, s.mul_halves(term, s.shr(w.value, 32)));
                estimate = s.add(estimate, s.mul_halves(term, s.shr(w.quotient, 32)));
            });
        }
        let fraction = [s.shl(estimate, 32), s.shr(estimate, 32)];
        shoup::remainder(s, s.add(low, s.shl(high, 32)), fraction, self.modulus)
    }
}

/// Which coefficients the slots of a product are read for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    /// 0 for the real parts, and 1 for the imaginary ones.
    pub(super) part: usize,
    pub(super) sign: f64,
    pub(super) scale: f64,
    pub(super) skipped: usize,
}
