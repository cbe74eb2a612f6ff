//! Products that are too long for the roots of unity of their prime, from parts that are not.
//!
//! Each part of each operand is transformed once, and the products that start at the same place are
//! added before their inverse transform. With few parts, that is hardly more than one whole product.

use papilio_field::Elem;
use papilio_runtime::internal::{Buffer, Entry, Need};

use super::convolver::{Convolution, Convolver, Spectrum};
use super::modulus::Modulus;
use super::route::Primes;
use crate::size::SizeCosts;

/// Shorter transforms do not repay the passes that add their results.
const MIN_SIZE: usize = 1 << 10;

/// The cost of a spectrum, in transforms of a product. Those leave out the lowest levels.
const SPECTRUM_COST: f64 = 1.25;

/// The largest size of a transform modulo the prime, if that is less than `whole`. Primes in wider
/// lanes than the helpers' gain nothing.
#[inline]
fn largest_size(modulus: Modulus, whole: usize) -> Option<usize> {
    let prime = modulus.field()?.modulus();
    let size = 1usize.checked_shl((prime - 1).trailing_zeros())?;
    ((MIN_SIZE..whole).contains(&size) && prime >> 50 == 0).then_some(size)
}

/// The size of the transforms for the fewest parts of equal length. A part fills half of it.
#[inline]
pub(super) fn size(modulus: Modulus, whole: usize, long: usize) -> Option<usize> {
    let count = long.div_ceil(largest_size(modulus, whole)? / 2);
    Some(SizeCosts::new().cheapest(2 * long.div_ceil(count)))
}

fn counts(size: usize, lens: [usize; 2]) -> [usize; 2] {
    lens.map(|len| len.div_ceil(size / 2))
}

/// The cost of a product, in levels modulo a wide helper.
pub(super) fn cost(modulus: Modulus, size: usize, lens: [usize; 2]) -> f64 {
    let [a, b] = counts(size, lens).map(|count| count as f64);
    let transforms = SPECTRUM_COST * (2.0 * (a + b) - 1.0) / 3.0;
    let levels = transforms * SizeCosts::new().of(size) + a * b * size as f64;
    let is_packed = Primes::Own.width(modulus).is_packed();
    levels * if is_packed { Primes::Own.tuning(modulus).cost(Entry::NarrowHelperCost) } else { 1.0 }
}

pub(super) fn plan(modulus: Modulus, size: usize, lens: [usize; 2]) -> Convolution {
    let [a, b] = counts(size, lens);
    Convolution::modulo(modulus, size, [size / 2; 2]).summing(a.min(b))
}

/// Fills `out` with the coefficients of the product from `start` on.
pub(super) fn product(
    modulus: Modulus,
    convolver: &Convolver,
    [a, b]: [&[Elem]; 2],
    start: usize,
    out: &mut [Elem],
) {
    let (size, end) = (convolver.size(), start + out.len());
    let spectra = |f: &[Elem]| f.chunks(size / 2).map(|part| convolver.forward(part)).collect();
    let first: Vec<Spectrum> = spectra(a);
    let second: Option<Vec<Spectrum>> = (!std::ptr::eq(a, b)).then(|| spectra(b));
    let (a, b) = (&first, second.as_ref().unwrap_or(&first));

    let (mut buffer, mut written) = (Buffer::new(size / 2), start);
    for k in 0..a.len() + b.len() - 1 {
        let place = k * size / 2;
        let (from, to) = (place.max(start), end.min(place + size));
        if from >= to {
            continue;
        }
        let indices = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
        let pairs: Vec<_> = indices.map(|i| [&a[i], &b[k - i]]).collect();
        let sum = convolver.sum_of_products(&pairs);
        // The sum before this one reaches up to its middle.
        let overlap = &mut buffer.elems_mut()[..written - from];
        sum.read(from - place, overlap);
        modulus.add(&mut out[from - start..], overlap);
        sum.read(written - place, &mut out[written - start..to - start]);
        written = to;
    }
}

/// The most that [`need`] can be for operands up to these lengths. Shorter parts may leave one more.
pub(super) fn any_need(modulus: Modulus, whole: usize, [a, b]: [usize; 2]) -> Need {
    let at = |size: usize| need(modulus, size, [a.saturating_add(size / 2), b]);
    largest_size(modulus, whole).map_or(Need::NONE, at)
}

/// The need of [`product`].
pub(super) fn need(modulus: Modulus, size: usize, lens: [usize; 2]) -> Need {
    let (plan, [a, b]) = (plan(modulus, size, lens), counts(size, lens));
    let part = plan.spectrum_need() + Need::of::<(Spectrum, [&Spectrum; 2])>(1);
    part.times(a.saturating_add(b)) + plan.inverse_need() + Buffer::need(size / 2)
}
