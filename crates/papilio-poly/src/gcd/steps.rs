//! Euclid's algorithm one leading coefficient at a time, in quadratic time and without inversions.
//!
//! These are Bernstein and Yang's division steps. Two polynomials f and g are stored reversed, each
//! with a formal degree, and f has its true one. A step swaps them if g has a lower degree and does
//! not start with zero. It then cancels the first coefficient of g against f, and drops it. So n
//! steps depend on the first n coefficients alone, whatever the degrees of the quotients.

use bytemuck::cast;
use papilio_field::internal::{Arith, Limbs, MAX_LANES, Simd, WordSums};
use papilio_field::{Elem, Field, with_arith};
use papilio_runtime::internal::{Buffer, Scratch, checkpoint};

use super::transition::Transition;
use crate::poly::trimmed;

/// Zeros after each list, for vectors that overrun it.
const PADDING: usize = 2 * MAX_LANES;

/// Whether half a reduction serves a sum of three products.
#[inline(always)]
fn is_short(prime: u64) -> bool {
    prime >> 31 == 0
}

/// Whether a sum of three products is fastest in [`Limbs`].
#[inline(always)]
fn takes_limbs<A: Arith>() -> bool {
    A::BITS == 62 && A::LANES > 1 && A::Simd::MULTIPLIER_BITS == 32
}

/// What the steps keep track of, apart from coefficients.
#[derive(Clone, Debug)]
pub(super) struct Progress {
    pub(super) field: Field,
    /// The formal degrees plus one, of f and of g. No step follows once g has length 0.
    pub(super) lens: [usize; 2],
    resultant: Option<Resultant>,
}

/// The resultant at the start is that of the present f and g, times
/// numerator/(denominator·scale^deg f).
#[derive(Clone, Copy, Debug)]
struct Resultant {
    numerator: Elem,
    denominator: Elem,
    /// The product of the constants that any g was multiplied by.
    scale: Elem,
}

impl Progress {
    /// The start, with f = b and g = a of these lengths. The resultant is that of a and b.
    #[inline]
    pub(super) fn new(field: Field, [a, b]: [usize; 2], with_resultant: bool) -> Self {
        let resultant = with_resultant.then(|| {
            // The steps follow the resultant of b and a, which may differ in sign.
            let (one, is_odd) = (field.one(), a.is_multiple_of(2) && b.is_multiple_of(2));
            Resultant {
                numerator: if is_odd { field.neg(one) } else { one },
                denominator: one,
                scale: one,
            }
        });
        Self { field, lens: [b, a], resultant }
    }

    /// The resultant once g is zero, given the last `f`.
    pub(super) fn resultant(&self, f: &[Elem]) -> Elem {
        match (self.resultant, f) {
            // The resultant of a constant c and a polynomial of formal degree −1 is 1/c.
            (Some(Resultant { numerator, denominator, .. }), &[c]) => {
                self.field.div(numerator, self.field.mul(denominator, c)).unwrap_or_default()
            }
            _ => Elem::ZERO,
        }
    }

    /// The steps that would bring both lengths to zero. Each step lowers it by one.
    pub(super) fn total_len(&self) -> usize {
        self.lens[0] + self.lens[1]
    }

    /// Records that f and a shorter g have changed places.
    #[inline]
    pub(super) fn swap(&mut self) {
        let (field, [f_len, g_len]) = (self.field, self.lens);
        if let Some(Resultant { numerator, denominator, scale }) = &mut self.resultant {
            if f_len % 2 == 0 && g_len % 2 == 0 {
                *numerator = field.neg(*numerator);
            }
            *denominator = field.mul(*denominator, power(field, *scale, f_len - g_len));
        }
        self.lens = [g_len, f_len];
    }

    /// Records that g has lost `count` coefficients to a multiple of f, which starts with `lead`.
    #[inline]
    pub(super) fn shorten(&mut self, count: usize, lead: Elem) {
        self.lens[1] -= count;
        if let Some(Resultant { numerator, .. }) = &mut self.resultant {
            *numerator = self.field.mul(*numerator, power(self.field, lead, count));
        }
    }

    /// Records that g was multiplied by `factor` and `excess`.
    #[inline]
    fn scale(&mut self, factor: Elem, excess: Elem) {
        if let Some(Resultant { scale, .. }) = &mut self.resultant {
            *scale = self.field.mul(*scale, self.field.mul(factor, excess));
        }
    }
}

/// The exponent is nearly always 1 or 2.
#[inline(always)]
fn power(field: Field, base: Elem, exponent: usize) -> Elem {
    match exponent {
        1 => base,
        2 => field.mul(base, base),
        _ => field.pow(base, exponent as u64),
    }
}

/// One of f and g, with the row of the transition matrix that gives it.
struct Row<'a> {
    /// The coefficients that are not dropped yet.
    series: &'a mut [Elem],
    /// From `start` to `end`, the coefficients of the row's two entries in turn. Zero elsewhere.
    cofactors: &'a mut [Elem],
    start: usize,
    end: usize,
}

impl Row<'_> {
    fn entries(&self) -> [Vec<Elem>; 2] {
        let (pairs, _) = self.cofactors[self.start..self.end].as_chunks::<2>();
        [0, 1].map(|column| {
            let mut entry: Vec<Elem> = pairs.iter().map(|pair| pair[column]).collect();
            entry.truncate(trimmed(&entry).len());
            entry
        })
    }
}

/// The matrix of `count` steps on two reversed polynomials, or of fewer if g ends before.
pub(super) fn transition(progress: &mut Progress, pair: [&[Elem]; 2], count: usize) -> Transition {
    // A row moves down by a pair for each step, and has at most a pair more than there are steps.
    let start = 2 * count + 2 + MAX_LANES;
    let [series_len, cofactors_len] = [count, 2 * start].map(padded);
    let mut buffer = Buffer::new(2 * (series_len + cofactors_len));
    buffer.fill(0);
    let (first, second) = buffer.elems_mut().split_at_mut(series_len + cofactors_len);
    let mut rows = [(0, first), (1, second)].map(|(i, memory)| {
        let (series, cofactors) = memory.split_at_mut(series_len);
        let known = pair[i].len().min(count);
        series[..known].copy_from_slice(&pair[i][..known]);
        cofactors[start + i] = progress.field.one();
        Row { series, cofactors, start, end: start + 2 }
    });
    run(progress, &mut rows, count, true);
    Transition(rows.each_ref().map(Row::entries))
}

/// Takes steps until g ends, and returns f. Neither that nor the pair is reversed.
pub(super) fn finish<'a>(
    progress: &mut Progress,
    pair: [&[Elem]; 2],
    scratch: &'a mut Scratch,
) -> &'a mut [Elem] {
    // A row may lose all its coefficients from the front, and still has to be as long as the other.
    let len = padded(2 * progress.lens[0].max(progress.lens[1]));
    let (first, second) = scratch.take(2 * len).split_at_mut(len);
    let mut rows = [(pair[0], first), (pair[1], second)].map(|(f, series)| {
        let (known, zeros) = series.split_at_mut(f.len());
        known.iter_mut().zip(f.iter().rev()).for_each(|(place, &c)| *place = c);
        zeros.fill(Elem::ZERO);
        Row { series, cofactors: &mut [], start: 0, end: 0 }
    });
    run(progress, &mut rows, progress.total_len(), false);
    let [Row { series, .. }, _] = rows;
    let last = &mut series[..progress.lens[0]];
    last.reverse();
    last
}

fn padded(len: usize) -> usize {
    (len + PADDING).next_multiple_of(MAX_LANES)
}

fn run(progress: &mut Progress, rows: &mut [Row<'_>; 2], count: usize, with_cofactors: bool) {
    checkpoint(count * count);
    with_arith!(progress.field, a => take_steps(a, progress, rows, count, with_cofactors));
}

#[inline(always)]
fn take_steps<A: Arith>(
    a: A,
    progress: &mut Progress,
    [f, g]: &mut [Row<'_>; 2],
    mut remaining: usize,
    with_cofactors: bool,
) {
    let field = progress.field;
    // What `combine` multiplies by. Modulo 2 no reduction divides.
    let is_halved = field.modulus() > 2 && is_short(field.modulus());
    let excess = field.elem(if takes_limbs::<A>() {
        4
    } else if is_halved {
        1u64 << 32
    } else {
        1
    });
    while remaining > 0 && progress.lens[1] > 0 {
        let mut taken = 1;
        if g.series[0].is_zero() {
            g.series.split_off_first_mut();
        } else {
            if progress.lens[1] < progress.lens[0] {
                progress.swap();
                std::mem::swap(f, g);
            }
            let (f0, g0) = (f.series[0], g.series[0]);
            // Two steps with no swap between them are one pass, as for any quotient of degree 1.
            let factors = if remaining > 1 && progress.lens[1] > progress.lens[0] {
                taken = 2;
                let second = field.sub(field.mul(g0, f.series[1]), field.mul(f0, g.series[1]));
                [field.mul(f0, f0), field.neg(field.mul(f0, g0)), second]
            } else {
                [f0, field.neg(g0), Elem::ZERO]
            };
            progress.scale(factors[0], excess);
            let len = remaining.min(progress.lens[1]);
            let sources = [&f.series[taken..], &f.series[taken - 1..]];
            combine(a, g.series, taken, sources, factors, len);
            if with_cofactors {
                let len = (g.end - g.start).max(f.end - f.start + 2 * (taken - 1));
                let early = g.start % A::LANES;
                let sources =
                    [&f.cofactors[f.start - early..], &f.cofactors[f.start - early - 2..]];
                combine(a, &mut g.cofactors[g.start - early..], 0, sources, factors, len + early);
                g.end = g.start + len;
            }
        }
        if with_cofactors {
            f.start -= 2 * taken;
        }
        progress.shorten(taken, f.series[0]);
        remaining -= taken;
    }
}

/// target = c·target\[`dropped`..\] + d·first + e·second, on the whole vectors that cover `len`
/// elements. Where the reduction divides by less than R, it is a power of two times that.
///
/// Targets start at a multiple of the vector length: a store across two cache lines is slow.
#[inline(always)]
fn combine<A: Arith>(
    a: A,
    target: &mut [Elem],
    dropped: usize,
    [first, second]: [&[Elem]; 2],
    [c, d, e]: [Elem; 3],
    len: usize,
) {
    let len = len.next_multiple_of(A::LANES);
    let operands = Operands { target: &mut target[..dropped + len], first, second, len };
    if takes_limbs::<A>() {
        let limbs = Limbs::new(a.simd(), a.ring());
        let factors = [limbs.factor(cast(c)), limbs.factor(cast(d)), limbs.factor(cast(e))];
        return operands.update(
            a,
            #[inline(always)]
            |x, y, z| limbs.combine(factors, [x, y, z]),
        );
    }
    if A::BITS > A::Simd::MULTIPLIER_BITS.max(32) {
        // Reducing a sum of wide products costs as much as these three together.
        let (c, d, e) = (a.factor(c), a.factor(d), a.factor(e));
        return operands.update(
            a,
            #[inline(always)]
            |x, y, z| a.add(a.add(a.mul_factor(x, c), a.mul_factor(y, d)), a.mul_factor(z, e)),
        );
    }
    let s = a.simd();
    let (c, d, e) = (s.opaque(a.splat(c)), s.opaque(a.splat(d)), s.opaque(a.splat(e)));
    if is_short(a.ring().modulus()) {
        let sums = WordSums::new(s, a.ring());
        // The sum is below 3p²: less than 2^32·p for p < 2^30, and else than twice that.
        macro_rules! sum {
            ($x:ident, $y:ident, $z:ident) => {
                sums.add_product(sums.add_product(s.mul_halves(c, $x), d, $y), e, $z)
            };
        }
        if a.ring().modulus() >> 30 == 0 {
            operands.update(
                a,
                #[inline(always)]
                |x, y, z| sums.half_reduce(sum!(x, y, z)),
            );
        } else {
            operands.update(
                a,
                #[inline(always)]
                |x, y, z| sums.half_reduce(sums.fold(sum!(x, y, z))),
            );
        }
    } else {
        operands.update(
            a,
            #[inline(always)]
            |x, y, z| {
                a.total(a.add_product(
                    a.add_product(a.add_product(a.empty_sum(), c, x), d, y),
                    e,
                    z,
                ))
            },
        );
    }
}

/// The lists of one pass. The last `len` elements of the target are read, and the first written.
struct Operands<'a> {
    target: &'a mut [Elem],
    first: &'a [Elem],
    second: &'a [Elem],
    len: usize,
}

impl Operands<'_> {
    #[inline(always)]
    fn update<A: Arith>(self, a: A, step: impl Fn(A::Vector, A::Vector, A::Vector) -> A::Vector) {
        let Self { target, first, second, len } = self;
        // No pass drops more, and saying so spares the loop a test for overflow.
        debug_assert!(target.len() - len <= 2);
        let dropped = (target.len() - len).min(2);
        let sources = first[..len].chunks_exact(A::LANES).zip(second[..len].chunks_exact(A::LANES));
        let mut rest = target;
        for (y, z) in sources {
            let Some(window) = rest.get_mut(..dropped + A::LANES) else { break };
            a.store(window, step(a.load(&window[dropped..]), a.load(y), a.load(z)));
            rest = &mut rest[A::LANES..];
        }
    }
}
