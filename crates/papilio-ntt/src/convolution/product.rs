//! Any run of coefficients of a product, by the cheapest method: full, low and middle products.

use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Buffer, ensure_allocatable, for_each_chunk, worth_threads};

use super::crt::MAX_PRIMES;
use super::route::{HELPER_TWO_ADICITY, Primes, Route};
use super::{Convolver, Factor, Modulus, schoolbook};
use crate::transform::{MIN_SIZE, cyclic_size, truncated, truncated_size};

/// An operand up to this long always goes by the schoolbook.
const ALWAYS_SCHOOLBOOK: usize = 16;

/// A short operand meets the long one in transforms of this many times its length.
const BLOCK_RATIO: usize = 6;

/// Fills `out` with the coefficients of a·b from `start` on, and zeros past its end.
///
/// For lengths n ≥ m the full product costs O(n log m), and a square two thirds of a product.
#[inline]
pub fn product_range(field: Field, a: &[Elem], b: &[Elem], start: usize, out: &mut [Elem]) {
    range(Modulus::Field(field), a, b, start, out);
}

/// Whether a product of these lengths is faster without transforms.
pub fn prefers_schoolbook(field: Field, a_len: usize, b_len: usize) -> bool {
    let (short, long) = (a_len.min(b_len), a_len.max(b_len));
    short <= ALWAYS_SCHOOLBOOK
        || Shape { short, long, start: 0, len: short + long - 1 }.method(Modulus::Field(field))
            == Method::Schoolbook
}

/// Whether an operand of this length should meet a stored transform of this size. A shorter one is
/// faster in blocks, without it.
#[inline]
pub fn repays_transform(len: usize, size: usize) -> bool {
    const SHORT_FRACTION: usize = 16;
    len * SHORT_FRACTION >= size
}

/// Checks that there is memory for a product of `len` coefficients and its scratch.
///
/// # Errors
/// [`Error::OutOfMemory`].
#[inline]
pub fn ensure_room_for_product(field: Field, len: usize) -> Result<()> {
    if len < 1 << 18 {
        return Ok(());
    }
    ensure_room(Route::of(field, len).helper_primes(), len)
}

/// A bound on the words of such a product, for work that needs other memory too.
pub fn product_words(field: Field, len: usize) -> u64 {
    // A short product is not worth finding its route.
    words(if len < 1 << 12 { MAX_PRIMES } else { Route::of(field, len).helper_primes() }, len)
}

/// The result, a plane for each prime, and one for the second operand.
fn words(helpers: usize, len: usize) -> u64 {
    let size = (len as u64).checked_next_power_of_two().unwrap_or(u64::MAX);
    size.saturating_mul(helpers.max(1) as u64 + 1).saturating_add(len as u64)
}

/// [`ensure_room_for_product`] over so many `helpers`. Their roots of unity reach beyond the
/// memory of any machine, but an allocator may promise more than there is.
pub(super) fn ensure_room(helpers: usize, len: usize) -> Result<()> {
    let words = words(helpers, len);
    if helpers > 0 && len as u64 > 1 << HELPER_TWO_ADICITY {
        return Err(Error::OutOfMemory { words });
    }
    ensure_allocatable(words)
}

/// The lengths of a product in which every coefficient of both operands counts.
#[derive(Clone, Copy, Debug)]
struct Shape {
    short: usize,
    long: usize,
    start: usize,
    len: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Method {
    Schoolbook,
    /// One product of this size, in which nothing wraps onto the coefficients wanted.
    Whole(usize),
    /// A cyclic product of a size that is a little too small, and short products to mend it.
    Wrapped(usize),
    /// Cyclic products of this size, with the short operand transformed once.
    Blocks(usize),
}

impl Shape {
    fn full(self) -> usize {
        self.short + self.long - 1
    }

    fn end(self) -> usize {
        self.start + self.len
    }

    fn method(self, modulus: Modulus) -> Method {
        let Self { short, long, start, len } = self;
        let needed = self.end().max(self.full() - start);
        let cyclic = cyclic_size(needed);
        let mut best = (truncated::cost(cyclic), Method::Whole(cyclic));
        let mut consider = |cost: f64, method| {
            if cost < best.0 {
                best = (cost, method);
            }
        };
        if self.full() < cyclic - cyclic / 16 {
            let size = truncated_size(self.full());
            consider(truncated::cost(size), Method::Whole(size));
        }
        let half = cyclic / 2;
        if half >= MIN_SIZE && needed - half <= half / 4 && self.full() <= cyclic {
            let excess = (self.full() - start)
                .saturating_sub(half)
                .max(start.min(self.end().saturating_sub(half)));
            let mending = truncated::cost(cyclic_size(2 * excess)).min((excess as f64).powi(2));
            consider(truncated::cost(half) + mending, Method::Wrapped(half));
        }
        let block = cyclic_size(BLOCK_RATIO * short);
        for block in
            [block / 2, block].into_iter().filter(|block| (MIN_SIZE..cyclic).contains(block))
        {
            let transforms = 2 * len.div_ceil(block - short + 1) + 1;
            consider(truncated::cost(block) * transforms as f64 / 3.0, Method::Blocks(block));
        }

        let (Method::Whole(size) | Method::Wrapped(size) | Method::Blocks(size)) = best.1 else {
            return Method::Schoolbook;
        };
        let route =
            Route::new(Primes::choose(modulus, size, short), modulus.value(), modulus.token());
        let products = short as f64 * long.min(len).max(MIN_SIZE) as f64;
        let schoolbook = products * schoolbook::cost(modulus, short);
        if schoolbook <= best.0 * route.relative_cost() as f64 {
            Method::Schoolbook
        } else {
            best.1
        }
    }
}

/// [`product_range`] for any modulus.
#[inline]
pub(super) fn range(modulus: Modulus, a: &[Elem], b: &[Elem], start: usize, out: &mut [Elem]) {
    let full = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    let (out, beyond) = out.split_at_mut(out.len().min(full.saturating_sub(start)));
    if !beyond.is_empty() {
        beyond.fill(Elem::ZERO);
    }
    if out.is_empty() {
        return;
    }
    // Drop the coefficients that reach none of those wanted.
    let end = start + out.len();
    let (a, b) = (&a[..a.len().min(end)], &b[..b.len().min(end)]);
    let skipped = [(start + 1).saturating_sub(b.len()), (start + 1).saturating_sub(a.len())];
    let (a, b, start) = (&a[skipped[0]..], &b[skipped[1]..], start - skipped[0] - skipped[1]);
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };

    if short.len() <= ALWAYS_SCHOOLBOOK {
        schoolbook::product_range(modulus, short, long, start, out);
    } else {
        by_cheapest_method(modulus, short, long, start, out);
    }
}

fn by_cheapest_method(
    modulus: Modulus,
    short: &[Elem],
    long: &[Elem],
    start: usize,
    out: &mut [Elem],
) {
    match (Shape { short: short.len(), long: long.len(), start, len: out.len() }).method(modulus) {
        Method::Schoolbook => schoolbook::product_range(modulus, short, long, start, out),
        Method::Whole(size) => {
            let convolver =
                Convolver::for_modulus(modulus, size, short.len() * long.len().div_ceil(size));
            convolver.product(short, long, size).read(start, out);
        }
        Method::Wrapped(size) => wrapped(modulus, short, long, size, start, out),
        Method::Blocks(size) => {
            let convolver = Convolver::for_modulus(modulus, size, short.len());
            blocks(&convolver, &convolver.factor(short, size), short.len(), long, start, out);
        }
    }
}

/// With t the product, of at most 2·`size` coefficients, the cyclic one is c\[i\] = t\[i\] + t\[size + i\].
fn wrapped(
    modulus: Modulus,
    short: &[Elem],
    long: &[Elem],
    size: usize,
    start: usize,
    out: &mut [Elem],
) {
    let convolver = Convolver::for_modulus(modulus, size, short.len() * long.len().div_ceil(size));
    let (below, above) = out.split_at_mut(out.len().min(size - start));
    let (folded, top) = above.split_at_mut(above.len().min(start));
    let cyclic = convolver.product(short, long, size);
    cyclic.read(start, below);
    cyclic.read(0, folded);
    drop(cyclic);

    let mut buffer =
        Buffer::new(folded.len().max((short.len() + long.len() - 1).saturating_sub(size + start)));
    let mending = buffer.elems_mut();
    range(modulus, short, long, 0, &mut mending[..folded.len()]);
    modulus.sub(folded, &mending[..folded.len()]);
    range(modulus, short, long, size + start, mending);
    let overlap = mending.len().min(below.len());
    modulus.sub(below, &mending[..overlap]);
    top.copy_from_slice(&mending[..top.len()]);
}

/// Overlap-save: each block of the output is a middle product with a window of `long`.
pub(super) fn blocks(
    convolver: &Convolver,
    short: &Factor,
    short_len: usize,
    long: &[Elem],
    start: usize,
    out: &mut [Elem],
) {
    let parallel = worth_threads(out.len() * convolver.primes());
    for_each_chunk(parallel, out, short.size() - short_len + 1, |offset, out| {
        let first = start + offset;
        let from = (first + 1).saturating_sub(short_len);
        let window = &long[from..long.len().min(first + out.len())];
        convolver.times_factor(window, short).read(first - from, out);
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The property tests count on reaching each method at lengths like these.
    #[test]
    fn each_method_has_its_shapes() {
        let modulus = Modulus::Field(Field::new(998_244_353).unwrap());
        let method =
            |short, long| Shape { short, long, start: 0, len: short + long - 1 }.method(modulus);
        assert_eq!(method(20, 20), Method::Schoolbook);
        assert_eq!(method(1024, 1024), Method::Whole(2048));
        assert_eq!(method(3072, 3072), Method::Whole(6144));
        assert_eq!(method(1025, 1025), Method::Wrapped(2048));
        assert!(matches!(method(100, 20_000), Method::Blocks(_)));
        assert_eq!(method(40_000, 1_500_000), Method::Blocks(262_144));
    }
}
