//! Transforms of operands, and their products.

use std::sync::Arc;

use bytemuck::cast_slice;
use papilio_field::Elem;
use papilio_runtime::internal::{Buffer, for_each_chunk};

use super::coefficients::Coefficients;
use super::plan::Convolution;
use super::spectrum::{Factor, Spectrum};
use super::transforms::{Prime, Transforms};
use crate::convolution::bound::{Bound, Magnitude};
use crate::convolution::route::{Numbers, Primes};
use crate::fourier::{Operand, span};
use crate::transform::{Job, MIN_SIZE, Node, Transformer, truncated};

/// Words of a sum of products that stay in the cache while all its terms are added.
const SUM_STRIP: usize = 1 << 10;

/// The transforms of a [`Convolution`].
///
/// # Panics
/// A product whose operands its numbers cannot hold, or that does not fit a truncated size, panics
/// instead of being wrong. So does one with a spectrum of other numbers. With debug assertions, any
/// product beyond the plan does, whatever the numbers.
#[derive(Clone, Debug)]
pub struct Convolver {
    pub(super) transforms: Arc<Transforms>,
    plan: Convolution,
}

impl Convolution {
    /// Its transforms, from this thread's cache.
    #[inline]
    pub fn convolver(self) -> Convolver {
        let transforms = Transforms::get(self.modulus, self.choose_numbers(), self.size());
        Convolver { transforms, plan: self }
    }
}

impl Convolver {
    /// The plan that this follows.
    #[inline]
    pub fn plan(&self) -> Convolution {
        self.plan
    }

    /// As [`Convolution::size`].
    #[inline]
    pub fn size(&self) -> usize {
        self.plan.size
    }

    /// As [`Convolution::primes`].
    #[inline]
    pub fn primes(&self) -> usize {
        self.transforms.primes.len()
    }

    /// As [`Convolution::is_direct`].
    #[inline]
    pub fn is_direct(&self) -> bool {
        self.transforms.choice == Numbers::Modular(Primes::Own)
    }

    /// Whether the transforms of a product use threads.
    #[inline]
    pub(in crate::convolution) fn forks(&self) -> bool {
        match &self.transforms.fourier {
            Some(fourier) => fourier.forks(self.size()),
            None => self.transforms.first().forks(self.transforms.words(self.size())),
        }
    }

    /// The values of a polynomial. If it is longer than the size, it wraps around.
    pub fn forward(&self, coeffs: &[Elem]) -> Spectrum {
        self.forward_at(coeffs, self.size())
    }

    /// [`forward`](Self::forward) at a lower size.
    pub fn forward_at(&self, coeffs: &[Elem], size: usize) -> Spectrum {
        assert!(size <= self.size());
        self.transformed(coeffs, size, || Job::Forward)
    }

    /// Prepares a polynomial for [`times_factor`](Self::times_factor).
    pub fn factor(&self, coeffs: &[Elem]) -> Factor {
        Factor(self.transformed(coeffs, self.size(), || Job::Prepare))
    }

    #[inline]
    fn transformed(
        &self,
        coeffs: &[Elem],
        size: usize,
        job: impl Fn() -> Job<'static>,
    ) -> Spectrum {
        if let Some(fourier) = &self.transforms.fourier {
            return self.spectrum(fourier.forward(cast_slice(coeffs), size), size, coeffs.len());
        }
        let mut images = Buffer::new(self.transforms.words(size) * self.primes());
        self.for_each_node(&mut images, size, |_, transformer, node, data| {
            transformer.run(node, data, Some(self.transforms.source(transformer, coeffs)), job());
        });
        self.spectrum(images, size, coeffs.len())
    }

    /// The spectrum of `len` residues that has these images.
    #[inline]
    pub(super) fn spectrum(&self, images: Buffer, size: usize, len: usize) -> Spectrum {
        Spectrum { images, size, bound: Bound::of(len), origin: self.transforms.origin() }
    }

    /// The spectrum of −f from that of f.
    pub fn negate(&self, spectrum: &mut Spectrum) {
        self.bound(spectrum);
        if let Some(fourier) = &self.transforms.fourier {
            return fourier.negate(&mut spectrum.images);
        }
        let images = spectrum.images.chunks_exact_mut(self.transforms.words(spectrum.size));
        for (Prime { transformer, .. }, data) in self.transforms.primes.iter().zip(images) {
            transformer.combine(data, transformer.field().elem(-1), &[], Elem::ZERO);
        }
    }

    /// a·b. Passing one slice twice saves a transform.
    pub fn product(&self, a: &[Elem], b: &[Elem]) -> Coefficients<'_> {
        self.check([[Bound::of(a.len()), Bound::of(b.len())]], self.size());
        if let Some(fourier) = &self.transforms.fourier {
            let image =
                fourier.product(cast_slice(a), Operand::Residues(cast_slice(b)), self.size());
            return self.readable(image, self.size());
        }
        let product = self.coefficients(self.size(), |_, transformer, node, data| {
            let source = |coeffs| self.transforms.source(transformer, coeffs);
            let job = if std::ptr::eq(a, b) { Job::Square } else { Job::TimesSource(source(b)) };
            transformer.run(node, data, Some(source(a)), job);
        });
        product.with_levels_left_out()
    }

    /// a·b modulo the polynomial of a truncated complex FFT, whose size it exceeds by at most a twelfth.
    pub(in crate::convolution) fn overhanging_product(
        &self,
        a: &[Elem],
        b: &[Elem],
    ) -> Coefficients<'_> {
        let (size, fourier) =
            (self.size(), self.transforms.fourier.as_ref().expect("a complex plan"));
        assert!(size == span(size) / 4 * 3 && a.len() + b.len() - 1 <= size + size / 12);
        self.check_sum(Magnitude::of([Bound::of(a.len()), Bound::of(b.len())], size), size);
        self.readable(fourier.product(cast_slice(a), Operand::Residues(cast_slice(b)), size), size)
    }

    /// The size of a complex product. The error of a truncated one is bounded only for that of the plan.
    #[inline]
    fn complex_size(&self, size: usize) -> usize {
        if size == self.size() { size } else { size.next_power_of_two() }
    }

    /// a·b, at the size of `b`.
    pub fn times_factor(&self, a: &[Elem], Factor(b): &Factor) -> Coefficients<'_> {
        self.times_transformed(a, b, Job::TimesPrepared).with_levels_left_out()
    }

    /// a·b, at the size of `b`.
    pub fn times(&self, a: &[Elem], b: &Spectrum) -> Coefficients<'_> {
        self.times_transformed(a, b, Job::TimesValues)
    }

    #[inline]
    fn times_transformed<'b>(
        &self,
        a: &[Elem],
        b: &'b Spectrum,
        job: fn(&'b [u64]) -> Job<'b>,
    ) -> Coefficients<'_> {
        self.check([[Bound::of(a.len()), self.bound(b)]], b.size);
        if let Some(fourier) = &self.transforms.fourier {
            return self.readable(
                fourier.product(
                    cast_slice(a),
                    Operand::Image(&b.images),
                    self.complex_size(b.size),
                ),
                b.size,
            );
        }
        self.coefficients(b.size, |prime, transformer, node, data| {
            let source = self.transforms.source(transformer, a);
            transformer.run(node, data, Some(source), job(self.values(b, prime, node)));
        })
    }

    /// Σ a·b over one or more pairs, at the least of their sizes: the first values of a spectrum
    /// are a spectrum too.
    pub fn sum_of_products(&self, pairs: &[[&Spectrum; 2]]) -> Coefficients<'_> {
        let size = pairs.iter().flatten().map(|spectrum| spectrum.size).min().unwrap_or(0);
        self.check(pairs.iter().map(|pair| pair.map(|spectrum| self.bound(spectrum))), size);
        if let Some(fourier) = &self.transforms.fourier {
            let images = pairs.iter().map(|pair| pair.map(|spectrum| &*spectrum.images));
            return self.readable(fourier.sum_of_products(images, self.complex_size(size)), size);
        }
        self.coefficients(size, |prime, transformer, node, data| {
            self.add_products(pairs, prime, node, data);
            transformer.run(node, data, None, Job::Inverse);
        })
    }

    /// The bound of a spectrum, which must be in these numbers.
    #[inline]
    pub(super) fn bound(&self, spectrum: &Spectrum) -> Bound {
        assert!(spectrum.origin == self.transforms.origin(), "a spectrum of other numbers");
        spectrum.bound
    }

    /// Checks that the sum of the products of these pairs can be read at `size`.
    #[inline]
    fn check(&self, pairs: impl IntoIterator<Item = [Bound; 2]>, size: usize) {
        let products = pairs.into_iter().map(|[a, b]| {
            assert!(a.fits(b, size), "a product that does not fit its truncated size");
            Magnitude::of([a, b], size)
        });
        self.check_sum(products.fold(Magnitude::default(), Magnitude::plus), size);
    }

    #[inline]
    pub(super) fn check_sum(&self, sum: Magnitude, size: usize) {
        if !sum.is_within(self.plan.sum) {
            self.check_beyond_plan(sum, size);
        }
    }

    #[cold]
    fn check_beyond_plan(&self, sum: Magnitude, size: usize) {
        let is_held = self.transforms.choice.hold(self.transforms.modulus, size, sum);
        let planned = self.plan.sum;
        assert!(
            is_held && !cfg!(debug_assertions),
            "{sum:?}, in a convolution planned for {planned:?}"
        );
    }

    /// Fills `data` with the values of Σ a·b at one node.
    #[inline]
    pub(super) fn add_products(
        &self,
        pairs: &[[&Spectrum; 2]],
        prime: usize,
        node: Node,
        data: &mut [u64],
    ) {
        let transformer = &self.transforms.primes[prime].transformer;
        for_each_chunk(transformer.forks(data.len()), data, SUM_STRIP, |start, strip| {
            for (i, pair) in pairs.iter().enumerate() {
                let factors = pair.map(|spectrum| &self.values(spectrum, prime, node)[start..]);
                transformer.product(strip, factors, i > 0);
            }
        });
    }

    #[inline]
    fn values<'a>(&self, spectrum: &'a Spectrum, prime: usize, node: Node) -> &'a [u64] {
        let start = self.transforms.words(prime * spectrum.size + node.index * node.size);
        &spectrum.images[start..][..self.transforms.words(node.size)]
    }

    /// Calls `work(prime, transformer, node, data)` on each node of `size` in each image.
    #[inline]
    fn for_each_node(
        &self,
        images: &mut [u64],
        size: usize,
        mut work: impl FnMut(usize, &Transformer, Node, &mut [u64]),
    ) {
        debug_assert!(size >= MIN_SIZE && size.is_multiple_of(MIN_SIZE));
        let images = images.chunks_exact_mut(images.len() / self.primes());
        for (i, (Prime { transformer, .. }, data)) in
            self.transforms.primes.iter().zip(images).enumerate()
        {
            for node in truncated::nodes(size) {
                let start = transformer.words(node.index * node.size);
                work(i, transformer, node, &mut data[start..][..transformer.words(node.size)]);
            }
        }
    }

    /// Joins the residues that `work` leaves at each node.
    #[inline]
    pub(super) fn coefficients(
        &self,
        size: usize,
        mut work: impl FnMut(usize, &Transformer, Node, &mut [u64]),
    ) -> Coefficients<'_> {
        let (primes, words) =
            (&self.transforms.primes, self.transforms.words(size.next_power_of_two()));
        let mut images = Buffer::new(words * primes.len());
        if size.is_power_of_two() {
            for (i, (prime, data)) in primes.iter().zip(images.chunks_mut(words)).enumerate() {
                work(i, &prime.transformer, Node::open_root(size), data);
            }
        } else {
            self.for_each_node(&mut images, size, work);
            for (Prime { transformer, .. }, data) in
                primes.iter().zip(images.chunks_exact_mut(words))
            {
                truncated::join_below_root(transformer, &**transformer, data, size);
            }
        }
        self.readable(images, size)
    }

    #[inline]
    fn readable(&self, images: Buffer, size: usize) -> Coefficients<'_> {
        let levels = size.next_power_of_two().ilog2();
        Coefficients { transforms: &self.transforms, images, size, levels }
    }
}
