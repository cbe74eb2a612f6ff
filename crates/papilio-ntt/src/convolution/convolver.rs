//! Products in the transform domain, for algorithms that use a transform more than once.

mod coefficients;
mod concatenation;
mod doubling;
pub(super) mod pointwise;

use std::sync::Arc;

use bytemuck::cast_slice;
pub use coefficients::Coefficients;
use papilio_field::internal::Montgomery;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Buffer, cached_table, for_each_chunk, worth_threads};

use super::Modulus;
use super::crt::Crt;
use super::route::Primes;
use crate::transform::{Job, MIN_SIZE, Node, Source, Transformer, truncated};

/// Words of a sum of products that stay in the cache while all its terms are added.
const SUM_STRIP: usize = 1 << 10;

/// The values of a polynomial modulo each prime of a [`Convolver`].
#[derive(Clone, Debug)]
pub struct Spectrum {
    planes: Buffer,
    size: usize,
}

impl Spectrum {
    /// The number of points.
    #[inline]
    pub fn size(&self) -> usize {
        self.size
    }
}

/// A polynomial that is transformed only as far as a product needs. That is cheaper than a
/// [`Spectrum`], and so are the products, but they cannot be summed.
#[derive(Clone, Debug)]
pub struct Factor(Spectrum);

impl Factor {
    /// The size of its products.
    #[inline]
    pub fn size(&self) -> usize {
        self.0.size
    }
}

/// One prime of a convolver.
#[derive(Debug)]
struct Plane {
    transformer: Arc<Transformer>,
    /// Takes a product of lanes to an element, or to a digit of the CRT.
    factor: Elem,
}

/// The transforms behind the products of one modulus.
///
/// A `size` is a power of two from [`MIN_SIZE`], which makes products cyclic, or comes from
/// [`truncated_size`](crate::internal::truncated_size), and then a product must fit it.
#[derive(Debug)]
pub struct Convolver {
    modulus: Modulus,
    primes: Primes,
    planes: Vec<Plane>,
    crt: Option<Crt>,
}

impl Convolver {
    /// The convolver for sizes up to `size`, and results whose coefficients are sums of at most
    /// `terms` products of two input coefficients. Cached: a repeated call takes nanoseconds.
    #[inline]
    pub fn get(field: Field, size: usize, terms: usize) -> Arc<Self> {
        Self::for_modulus(Modulus::Field(field), size, terms)
    }

    pub(super) fn for_modulus(modulus: Modulus, size: usize, terms: usize) -> Arc<Self> {
        let span = size.next_power_of_two().max(MIN_SIZE);
        let primes = Primes::choose(modulus, span, terms);
        let fits = |it: &Self| {
            (it.modulus, it.modulus.token(), it.primes) == (modulus, modulus.token(), primes)
                && it.planes.iter().all(|plane| plane.transformer.covers(span))
        };
        cached_table(fits, || {
            let convolver = Self::new(modulus, primes, span);
            let need = convolver.planes.iter().map(|plane| plane.transformer.need()).sum();
            (convolver, need)
        })
    }

    fn new(modulus: Modulus, primes: Primes, span: usize) -> Self {
        // The product of two Montgomery residues has a factor R too many.
        let excess = modulus.field().map_or(1, |field| field.ring().decode(1));
        let plane = |field: Field, factor: Elem| {
            let transformer = Transformer::get(field, span);
            Plane { factor: field.mul(factor, transformer.montgomery_radix()), transformer }
        };
        let (planes, crt) = match (primes, modulus) {
            (Primes::Helpers(helpers), _) => {
                let planes = helpers.iter().map(|&prime| {
                    let field = Field::from_parts(Montgomery::new(prime), modulus.token());
                    let others = helpers.iter().filter(|&&other| other != prime);
                    let cofactor = others
                        .fold(field.one(), |product, &other| field.mul(product, field.elem(other)));
                    plane(field, field.pow(cofactor, prime - 2))
                });
                (
                    planes.collect(),
                    Some(Crt::new(helpers, modulus.value(), modulus.token(), excess)),
                )
            }
            (Primes::Own, Modulus::Field(field)) => (vec![plane(field, field.elem(excess))], None),
            (Primes::Own, Modulus::Plain(..)) => unreachable!("only a field has its own roots"),
        };
        Self { modulus, primes, planes, crt }
    }

    /// The number of primes, and so of transforms for each operand.
    #[inline]
    pub fn primes(&self) -> usize {
        self.planes.len()
    }

    /// The words of one plane.
    #[inline]
    fn words(&self, size: usize) -> usize {
        self.planes[0].transformer.words(size)
    }

    /// The values of a polynomial. If it is longer than `size`, it wraps around.
    pub fn forward(&self, coeffs: &[Elem], size: usize) -> Spectrum {
        self.transformed(coeffs, size, || Job::Forward)
    }

    /// Prepares a polynomial for [`times_factor`](Self::times_factor).
    pub fn factor(&self, coeffs: &[Elem], size: usize) -> Factor {
        Factor(self.transformed(coeffs, size, || Job::Prepare))
    }

    #[inline]
    fn transformed(
        &self,
        coeffs: &[Elem],
        size: usize,
        job: impl Fn() -> Job<'static>,
    ) -> Spectrum {
        let mut planes = Buffer::new(self.words(size) * self.primes());
        self.for_each_node(&mut planes, size, |_, transformer, node, data| {
            transformer.run(node, data, Some(self.source(transformer, coeffs)), job());
        });
        Spectrum { planes, size }
    }

    /// The spectrum of −f from that of f.
    pub fn negate(&self, spectrum: &mut Spectrum) {
        let chunks = spectrum.planes.chunks_exact_mut(self.words(spectrum.size));
        for (Plane { transformer, .. }, data) in self.planes.iter().zip(chunks) {
            transformer.combine(data, transformer.field().elem(-1), &[], Elem::ZERO);
        }
    }

    /// a·b. Passing one slice twice saves a transform.
    pub fn product(&self, a: &[Elem], b: &[Elem], size: usize) -> Coefficients<'_> {
        let product = self.coefficients(size, |_, transformer, node, data| {
            let job = if std::ptr::eq(a, b) {
                Job::Square
            } else {
                Job::TimesSource(self.source(transformer, b))
            };
            transformer.run(node, data, Some(self.source(transformer, a)), job);
        });
        product.with_levels_left_out()
    }

    /// a·b, at the size of `b`.
    pub fn times_factor(&self, a: &[Elem], Factor(b): &Factor) -> Coefficients<'_> {
        let product = self.coefficients(b.size, |plane, transformer, node, data| {
            let job = Job::TimesPrepared(self.values(b, plane, node));
            transformer.run(node, data, Some(self.source(transformer, a)), job);
        });
        product.with_levels_left_out()
    }

    /// a·b, at the size of `b`.
    pub fn times(&self, a: &[Elem], b: &Spectrum) -> Coefficients<'_> {
        self.coefficients(b.size, |plane, transformer, node, data| {
            let job = Job::TimesValues(self.values(b, plane, node));
            transformer.run(node, data, Some(self.source(transformer, a)), job);
        })
    }

    /// Σ a·b over one or more pairs, at the least of their sizes: the first values of a spectrum
    /// are a spectrum too.
    pub fn sum_of_products(&self, pairs: &[[&Spectrum; 2]]) -> Coefficients<'_> {
        let size = pairs.iter().flatten().map(|spectrum| spectrum.size).min().unwrap_or(0);
        self.coefficients(size, |plane, transformer, node, data| {
            self.add_products(pairs, plane, node, data);
            transformer.run(node, data, None, Job::Inverse);
        })
    }

    /// Fills `data` with the values of Σ a·b at one node.
    #[inline]
    fn add_products(&self, pairs: &[[&Spectrum; 2]], plane: usize, node: Node, data: &mut [u64]) {
        for_each_chunk(worth_threads(data.len()), data, SUM_STRIP, |start, strip| {
            for (i, pair) in pairs.iter().enumerate() {
                let factors = pair.map(|spectrum| &self.values(spectrum, plane, node)[start..]);
                self.planes[plane].transformer.product(strip, factors, i > 0);
            }
        });
    }

    #[inline]
    fn source<'a>(&self, transformer: &Transformer, coeffs: &'a [Elem]) -> Source<'a> {
        Source {
            words: cast_slice(coeffs),
            reduced: self.modulus.value() <= transformer.field().modulus(),
        }
    }

    #[inline]
    fn values<'a>(&self, spectrum: &'a Spectrum, plane: usize, node: Node) -> &'a [u64] {
        &spectrum.planes[self.words(plane * spectrum.size + node.index * node.size)..]
            [..self.words(node.size)]
    }

    /// Calls `work(plane, transformer, node, data)` on each node of `size` in each plane.
    #[inline]
    fn for_each_node(
        &self,
        planes: &mut [u64],
        size: usize,
        mut work: impl FnMut(usize, &Transformer, Node, &mut [u64]),
    ) {
        debug_assert!(size >= MIN_SIZE && size.is_multiple_of(MIN_SIZE));
        let chunks = planes.chunks_exact_mut(planes.len() / self.primes());
        for (i, (plane, data)) in self.planes.iter().zip(chunks).enumerate() {
            for node in truncated::nodes(size) {
                let part = &mut data[self.words(node.index * node.size)..][..self.words(node.size)];
                work(i, &plane.transformer, node, part);
            }
        }
    }

    /// Joins the residues that `work` leaves at each node.
    #[inline]
    fn coefficients(
        &self,
        size: usize,
        mut work: impl FnMut(usize, &Transformer, Node, &mut [u64]),
    ) -> Coefficients<'_> {
        let words = self.words(size.next_power_of_two());
        let mut planes = Buffer::new(words * self.primes());
        if size.is_power_of_two() {
            for (i, (plane, data)) in self.planes.iter().zip(planes.chunks_mut(words)).enumerate() {
                work(i, &plane.transformer, Node::open_root(size), data);
            }
        } else {
            self.for_each_node(&mut planes, size, work);
            for (Plane { transformer, .. }, data) in
                self.planes.iter().zip(planes.chunks_exact_mut(words))
            {
                truncated::join_below_root(transformer, &**transformer, data, size);
            }
        }
        Coefficients { convolver: self, planes, size, levels: size.next_power_of_two().ilog2() }
    }
}
