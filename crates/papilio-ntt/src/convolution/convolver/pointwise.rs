//! Spectra as plain elements, for callers that do the arithmetic at each point themselves.

use bytemuck::cast_slice_mut;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::Buffer;

use super::coefficients::Coefficients;
use super::plan::Held;
use super::products::Convolver;
use crate::convolution::bound::{Bound, Magnitude};
use crate::transform::{Job, Source, Transformer, truncated};

/// Takes the left or the right factors of products to their values modulo one prime.
#[derive(Clone, Copy, Debug)]
pub struct Evaluator<'a> {
    convolver: &'a Convolver,
    transformer: &'a Transformer,
    factor: Elem,
    /// The most coefficients of a factor.
    max_len: usize,
}

impl Evaluator<'_> {
    /// The field of the values.
    pub fn field(&self) -> Field {
        self.transformer.field()
    }

    /// Fills `values`, whose length is the size of the convolver.
    pub fn evaluate(&self, coeffs: &[Elem], values: &mut [Elem]) {
        if coeffs.is_empty() {
            return values.fill(Elem::ZERO);
        }
        let Self { convolver, transformer, factor, max_len } = *self;
        assert!(coeffs.len() <= max_len && values.len() == convolver.size());
        let mut lanes = Buffer::new(transformer.words(values.len()));
        for node in truncated::nodes(values.len()) {
            let part = &mut lanes[..transformer.words(node.size)];
            transformer.run(
                node,
                part,
                Some(convolver.transforms.source(transformer, coeffs)),
                Job::Forward,
            );
            let values = &mut values[node.index * node.size..][..node.size];
            transformer.store(part, 0, factor, cast_slice_mut(values));
        }
    }
}

/// Sums of products of a left and a right factor, which the caller forms at each point.
#[derive(Clone, Copy, Debug)]
pub struct Pointwise<'a> {
    convolver: &'a Convolver,
    lens: [usize; 2],
}

impl Convolver {
    /// For sums of up to `count` products of factors of up to these lengths. Plain values carry no
    /// bound, so it is checked here, and the lengths when the factors are evaluated.
    pub fn pointwise(&self, lens: [usize; 2], count: usize) -> Pointwise<'_> {
        let [left, right] = lens.map(Bound::of);
        assert!(self.plan().held == Held::Modular && left.fits(right, self.size()));
        self.check_sum(Magnitude::of([left, right], self.size()).times(count), self.size());
        Pointwise { convolver: self, lens }
    }
}

impl<'a> Pointwise<'a> {
    /// The evaluators of left and of right factors for one of the primes.
    pub fn evaluators(self, prime: usize) -> [Evaluator<'a>; 2] {
        let Self { convolver, lens } = self;
        let transformer = &*convolver.transforms.primes[prime].transformer;
        let field = transformer.field();
        // A product of elements divides by 2^64, and one of lanes by their own radix.
        let ratio = field.div(field.elem(1u128 << 64), transformer.montgomery_radix());
        let factors = [field.one(), ratio.unwrap_or_default()];
        [0, 1].map(|side| Evaluator {
            convolver,
            transformer,
            factor: factors[side],
            max_len: lens[side],
        })
    }

    /// The polynomial with these values, which stand prime after prime.
    pub fn interpolate(self, values: &[Elem]) -> Coefficients<'a> {
        let size = self.convolver.size();
        self.convolver.coefficients(size, |prime, transformer, node, data| {
            let values = &values[prime * size + node.index * node.size..][..node.size];
            transformer.run(node, data, Some(Source::of_elems(values)), Job::Inverse);
        })
    }
}
