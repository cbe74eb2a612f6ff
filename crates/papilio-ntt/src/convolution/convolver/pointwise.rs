//! Spectra as plain elements, for callers that do the arithmetic at each point themselves.

use bytemuck::cast_slice_mut;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::Buffer;

use super::{Coefficients, Convolver};
use crate::transform::{Job, Source, Transformer, truncated};

/// Takes the left or the right factors of products to their values modulo one prime.
#[derive(Clone, Copy, Debug)]
pub struct Evaluator<'a> {
    convolver: &'a Convolver,
    transformer: &'a Transformer,
    factor: Elem,
}

impl Evaluator<'_> {
    /// The field of the values.
    pub fn field(&self) -> Field {
        self.transformer.field()
    }

    /// Fills `values`, whose length is a size of the convolver.
    pub fn evaluate(&self, coeffs: &[Elem], values: &mut [Elem]) {
        if coeffs.is_empty() {
            return values.fill(Elem::ZERO);
        }
        let Self { convolver, transformer, factor } = *self;
        let mut lanes = Buffer::new(transformer.words(values.len()));
        for node in truncated::nodes(values.len()) {
            let part = &mut lanes[..transformer.words(node.size)];
            transformer.run(node, part, Some(convolver.source(transformer, coeffs)), Job::Forward);
            let values = &mut values[node.index * node.size..][..node.size];
            transformer.store(part, 0, factor, cast_slice_mut(values));
        }
    }
}

impl Convolver {
    /// The evaluators of left and of right factors for one of the [`primes`](Self::primes).
    pub fn evaluators(&self, prime: usize) -> [Evaluator<'_>; 2] {
        let transformer = &*self.planes[prime].transformer;
        let field = transformer.field();
        // A product of elements divides by 2^64, and one of lanes by their own radix.
        let ratio = field.div(field.elem(1u128 << 64), transformer.montgomery_radix());
        [field.one(), ratio.unwrap_or_default()].map(|factor| Evaluator {
            convolver: self,
            transformer,
            factor,
        })
    }

    /// The polynomial whose values are sums of products of a left and a right value. They stand
    /// prime after prime.
    pub fn interpolate(&self, values: &[Elem]) -> Coefficients<'_> {
        let size = values.len() / self.primes();
        self.coefficients(size, |plane, transformer, node, data| {
            let values = &values[plane * size + node.index * node.size..][..node.size];
            transformer.run(node, data, Some(Source::of_elems(values)), Job::Inverse);
        })
    }
}
