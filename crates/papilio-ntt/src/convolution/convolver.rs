//! Products in the transform domain, for algorithms that use a transform more than once.

mod coefficients;
mod concatenation;
pub(super) mod pointwise;

use std::cell::RefCell;
use std::sync::Arc;

use bytemuck::cast_slice;
pub use coefficients::Coefficients;
use papilio_field::internal::Montgomery;
use papilio_field::{Elem, Field};

use super::Modulus;
use super::crt::Crt;
use super::route::Primes;
use crate::buffer::Buffer;
use crate::cache::{Cache, get_or_build};
use crate::parallel::{for_each_chunk, worth_threads};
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
        thread_local!(static CACHE: Cache<Convolver> = const { RefCell::new(Vec::new()) });
        let span = size.next_power_of_two().max(MIN_SIZE);
        let primes = Primes::choose(modulus, span, terms);
        let fits = |it: &Self| {
            (it.modulus, it.modulus.token(), it.primes) == (modulus, modulus.token(), primes)
                && it.planes.iter().all(|plane| plane.transformer.covers(span))
        };
        get_or_build(&CACHE, fits, || Self::new(modulus, primes, span))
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
        let mut planes = Buffer::new(self.words(size) * self.primes());
        self.for_each_node(&mut planes, size, |_, transformer, node, data| {
            transformer.run(node, data, Some(self.source(transformer, coeffs)), Job::Forward);
        });
        Spectrum { planes, size }
    }

    /// [`forward`](Self::forward) at twice the size of `a` and `b`, for their whole product
    /// `coeffs`. Where the field has its own roots, the first half is a pointwise product.
    pub fn forward_doubled(&self, coeffs: &[Elem], a: &Spectrum, b: &Spectrum) -> Spectrum {
        debug_assert!(a.size == b.size && a.size.is_power_of_two());
        let (Primes::Own, [Plane { transformer, factor }]) = (self.primes, &self.planes[..]) else {
            return self.forward(coeffs, 2 * a.size);
        };
        let mut planes = Buffer::new(2 * a.planes.len());
        let (low, high) = planes.split_at_mut(a.planes.len());
        transformer.product(low, [&a.planes, &b.planes], false);
        transformer.combine(low, *factor, &[], Elem::ZERO);
        transformer.run(Node::new(1, a.size), high, Some(Source::of_elems(coeffs)), Job::Forward);
        Spectrum { planes, size: 2 * a.size }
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
        let mut product = self.coefficients(size, |_, transformer, node, data| {
            let job = if std::ptr::eq(a, b) {
                Job::Square
            } else {
                Job::TimesSource(self.source(transformer, b))
            };
            transformer.run(node, data, Some(self.source(transformer, a)), job);
        });
        product.levels -= self.planes[0].transformer.levels_left_out();
        product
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
            for_each_chunk(worth_threads(data.len()), data, SUM_STRIP, |start, strip| {
                for (i, pair) in pairs.iter().enumerate() {
                    let factors = pair.map(|spectrum| &self.values(spectrum, plane, node)[start..]);
                    transformer.product(strip, factors, i > 0);
                }
            });
            transformer.run(node, data, None, Job::Inverse);
        })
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
        work: impl Fn(usize, &Transformer, Node, &mut [u64]),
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
        work: impl Fn(usize, &Transformer, Node, &mut [u64]),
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
                truncated::join(transformer, &**transformer, data, size);
            }
        }
        Coefficients { convolver: self, planes, size, levels: size.ilog2() }
    }
}
