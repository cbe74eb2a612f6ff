//! Evaluation on [−1, 1], with no transform.
//!
//! One short Chebyshev series cannot follow x^(n−1) over the whole interval: that takes degree √n.
//! But on a piece where y = 1 − |x| runs from Y to 2Y, the Bernstein ellipse of parameter
//! ρ = 3 + √8 lies in the unit disk. There |f| ≤ Σ|c_j|, so a series of k terms errs by at most
//! 5·ρ^(1−k) of that, whatever n is. Each piece needs only the first ln(1/ε)/Y coefficients.

use num_complex::Complex64;
use papilio_runtime::internal::{Entry, Need, Tuning, checkpoint, map, try_zeroed};
use pulp::Simd;

use crate::coefficients::Coefficients;
use crate::error::{Error, Result, check_count, check_finite, entry};
use crate::packed;
use crate::pass::fill;
use crate::plane::evaluate_within;
use crate::polar::Roots;
use crate::simd::{Complexes, MAX_LANES, Reals, Split, dispatch};
use crate::tolerance::Tolerance;

const BERNSTEIN: f64 = 3.0 + 2.0 * std::f64::consts::SQRT_2;

/// Enough terms of a series for the lowest floor, in whole vectors.
const MAX_ORDER: usize = 3 * MAX_LANES;

/// Up to this many coefficients or points, fitting series saves nothing.
const SMALL: usize = 32;

/// The fitted polynomial of a piece for x > 0 and for x < 0.
type Fit = [[Complex64; MAX_ORDER]; 2];

/// The values at real points of [−1, 1].
///
/// It costs O(n log²(1/ε) + m log(1/ε)).
///
/// # Errors
/// As for [`evaluate`](crate::evaluate), or a point is outside the interval.
///
/// ```
/// # use papilio::approx::{Complex64, evaluate_on_interval};
/// let ones = vec![Complex64::ONE; 1000];
/// let values = evaluate_on_interval(&ones, &[-1.0, 0.5, 1.0], 1e-12)?;
/// assert!((values[1] - 2.0).norm() < 1e-9 && (values[2] - 1000.0).norm() < 1e-9);
/// # Ok::<(), papilio::approx::Error>(())
/// ```
pub fn evaluate_on_interval(
    coeffs: &[Complex64],
    points: &[f64],
    eps: f64,
) -> Result<Vec<Complex64>> {
    let tolerance = Tolerance::for_len(eps, coeffs.len())?;
    check_count("points", points.len())?;
    let outermost = check_finite("point", points)?;
    if outermost > 1.0 {
        let index = points.iter().take_while(|x| x.abs() <= 1.0).count();
        return Err(Error::OutOfRange { what: entry("point", index), range: "in [-1, 1]" });
    }
    if coeffs.len().min(points.len()) <= SMALL {
        Need::of::<Complex64>(points.len()).request()?;
        let points: Vec<_> = points.iter().map(Complex64::from).collect();
        return evaluate_within(coeffs, &points, tolerance);
    }
    let coeffs = Coefficients::new(coeffs)?;
    let pieces = Pieces::new(coeffs.scaled.len(), tolerance);
    let parallel = Tuning::general().forks(Entry::ComplexPassThreads, coeffs.scaled.len());
    let fits = map(parallel, 0..=pieces.find(outermost), |piece| pieces.fit(piece, &coeffs.scaled));
    let mut values = try_zeroed(points.len())?;
    fill(&mut values, &|start, out| {
        dispatch!(|simd| pieces.evaluate(simd, &fits, &points[start..], out));
    });
    coeffs.restore(values)
}

/// Piece k has y from 2^−(k+1) to 2^−k, but the last runs down to 0.
struct Pieces {
    last: usize,
    order: usize,
    tolerance: Tolerance,
}

impl Pieces {
    fn new(len: usize, tolerance: Tolerance) -> Self {
        // The fit may take two shares. The last piece is at most 4/n long and the k-th derivative
        // at most n^k·Σ|c_j|, so it errs by 2/k! of that sum: from k = 10 on, within the same bound.
        let order = 1 + ((2.5 / tolerance.share()).ln() / BERNSTEIN.ln()).ceil() as usize;
        Self { last: len.next_power_of_two().ilog2() as usize - 2, order: order.max(10), tolerance }
    }

    #[inline(always)]
    fn find(&self, x: f64) -> usize {
        let exponent = (1.0 - x.abs()).to_bits() >> 52;
        (1022u64.saturating_sub(exponent) as usize).min(self.last)
    }

    /// The middle of a piece in |x|, and the reciprocal of its half length. Both are exact.
    #[inline(always)]
    fn frame(&self, piece: usize) -> (f64, f64) {
        let halvings = piece as u64 + if piece == self.last { 1 } else { 2 };
        let half = f64::from_bits((1023 - halvings) << 52);
        let middle = 1.0 - if piece == self.last { half } else { 3.0 * half };
        (middle, f64::from_bits((1023 + halvings) << 52))
    }

    fn fit(&self, piece: usize, coeffs: &[Complex64]) -> Fit {
        let (order, (middle, stretch)) = (self.order, self.frame(piece));
        // Interpolation multiplies the error of the samples by less than 4.
        let terms = self.tolerance.over(4.0).terms(coeffs.len(), 1.0 - middle - 1.0 / stretch);
        checkpoint(terms);
        let roots = Roots::new(4 * order);
        let cosines: Vec<_> = (0..4 * order).map(|k| roots.power(k).re).collect();
        let mut nodes = [middle; MAX_ORDER];
        (0..order).for_each(|k| nodes[k] += cosines[2 * k + 1] / stretch);
        let samples = dispatch!(|simd| if order <= 2 * MAX_LANES {
            sample::<_, 2>(simd, &coeffs[..terms], &nodes, order)
        } else {
            sample::<_, 3>(simd, &coeffs[..terms], &nodes, order)
        });
        samples.map(|samples| {
            let mut series = [Complex64::ZERO; MAX_ORDER];
            for (j, term) in series[..order].iter_mut().enumerate() {
                let weighted = |k| samples.get(k) * cosines[j * (2 * k + 1) % (4 * order)];
                let weight = if j == 0 { 1.0 } else { 2.0 } / order as f64;
                *term = (0..order).map(weighted).sum::<Complex64>() * weight;
            }
            in_powers(series)
        })
    }

    /// Horner's rule on a vector of terms at a time.
    #[inline(always)]
    fn evaluate<S: Simd>(&self, simd: S, fits: &[Fit], points: &[f64], out: &mut [Complex64]) {
        let vectors = self.order.div_ceil(S::C64_LANES);
        for (value, &x) in out.iter_mut().zip(points) {
            let piece = self.find(x);
            let (middle, stretch) = self.frame(piece);
            let t = (x.abs() - middle) * stretch;
            let powers = [t, t * t, (t * t) * (t * t)];
            let stride = powers[S::C64_LANES.ilog2() as usize].into();
            let terms = S::as_simd_c64s(&fits[piece][usize::from(x < 0.0)]).0;
            let mut sum = terms[vectors - 1];
            for &term in terms[..vectors - 1].iter().rev() {
                sum = packed::mul_add(simd, sum, stride, term);
            }
            *value = packed::first::<S>(packed::fold(simd, sum, [t.into(), powers[1].into()]));
        }
    }
}

/// A Chebyshev series in powers of its variable. This is stable here: the terms fall as ρ^−j, and
/// the coefficients of T_j grow only as (1 + √2)^j.
fn in_powers(mut series: [Complex64; MAX_ORDER]) -> [Complex64; MAX_ORDER] {
    // Each round divides what is left by t, with T_j = 2t·T_(j−1) − T_(j−2) and T_1 = t·T_0.
    for done in 0..MAX_ORDER - 2 {
        for j in (done + 2..MAX_ORDER).rev() {
            let term = series[j];
            (series[j - 2], series[j]) = (series[j - 2] - term, 2.0 * term);
        }
    }
    series
}

/// f(x) and f(−x) at the first `count` nodes, from the even and the odd part of f.
#[inline(always)]
fn sample<S: Simd, const CHAINS: usize>(
    simd: S,
    coeffs: &[Complex64],
    nodes: &[f64; MAX_ORDER],
    count: usize,
) -> [Split<[f64; MAX_ORDER]>; 2] {
    let mut samples = [Split::<[f64; MAX_ORDER]>::ZERO; 2];
    let (pairs, top) = coeffs.as_chunks::<2>();
    let top = Complexes::splat(simd, top.first().copied().unwrap_or_default());
    for first in (0..count).step_by(CHAINS * S::F64_LANES) {
        let mut squares = [Reals::splat(simd, 0.0); CHAINS];
        for (chain, square) in squares.iter_mut().enumerate() {
            let x = Reals::load(simd, nodes, first + chain * S::F64_LANES);
            *square = x * x;
        }
        let (mut even, mut odd) = ([top; CHAINS], [Complexes::zero(simd); CHAINS]);
        for &[low, high] in pairs.iter().rev() {
            let (low, high) = (Complexes::splat(simd, low), Complexes::splat(simd, high));
            for chain in 0..CHAINS {
                even[chain] = even[chain].scale_add(squares[chain], low);
                odd[chain] = odd[chain].scale_add(squares[chain], high);
            }
        }
        for chain in 0..CHAINS {
            let at = first + chain * S::F64_LANES;
            let odd = odd[chain].scale(Reals::load(simd, nodes, at));
            samples[0].store(at, even[chain] + odd);
            samples[1].store(at, even[chain] - odd);
        }
    }
    samples
}
