//! Transforms of elements, as users call them.

mod halves;

use std::borrow::Cow;
use std::sync::Arc;

use bytemuck::cast_slice_mut;
use papilio_field::internal::{Portable, Token, kernels};
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Buffer, Need, check_len};

use crate::size::truncated_size;
use crate::transform::{Job, MIN_SIZE, Node, Source, Transformer, truncated, walk_need};

/// The order of a transform's values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Value i stands at the index that has the bits of i reversed. The fastest, and all that a
    /// pointwise product needs.
    #[default]
    BitReversed,
    /// Value i stands at index i.
    Natural,
}

/// A transform of one length n, a power of two: evaluation at the points s·ω^i, and the way back.
///
/// ω is [`Field::root_of_unity`] of order n. Making a plan costs at most O(n), with a table of
/// bounded size that plans share. A transform costs O(n log n) and at most n words of scratch, and
/// long ones run on the current rayon pool.
///
/// ```
/// use papilio::Field;
/// use papilio::ntt::{Order, Plan};
///
/// let field = Field::new(17)?;
/// let plan = Plan::cyclic(field, 4)?.with_order(Order::Natural);
/// let mut data = field.elems([1, 1, 0, 0]); // 1 + x
/// plan.forward(&mut data)?;
/// assert_eq!(field.values(&data), [2, 14, 0, 5]); // at 1, 13, 16, 4
/// assert_eq!(plan.point(1), field.elem(13));
/// plan.inverse(&mut data)?;
/// assert_eq!(field.values(&data), [1, 1, 0, 0]);
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Plan {
    field: Field,
    len: usize,
    order: Order,
    /// The node at the root: 1 for a negacyclic transform, which so needs no scaling, else 0.
    root: usize,
    /// s and 1/s, where the coefficients must be scaled by their powers.
    shift: Option<[Elem; 2]>,
    /// None if the one point is 1.
    transformer: Option<Arc<Transformer>>,
}

impl Plan {
    /// The transform modulo x^`len` − 1: s = 1.
    ///
    /// # Errors
    /// [`Error::NotPowerOfTwo`]; [`Error::NoRootOfUnity`] unless `len` divides p − 1;
    /// [`Error::OutOfMemory`].
    pub fn cyclic(field: Field, len: usize) -> Result<Self> {
        Self::new(field, len, 0)
    }

    /// The transform modulo x^`len` + 1: s is the root of unity of order 2·`len`.
    ///
    /// # Errors
    /// As [`cyclic`](Self::cyclic), but 2·`len` must divide p − 1.
    ///
    /// ```
    /// # let field = papilio::Field::new(17)?;
    /// let plan = papilio::ntt::Plan::negacyclic(field, 2)?;
    /// let mut x = field.elems([0, 1]);
    /// plan.forward(&mut x)?;
    /// x.iter_mut().for_each(|value| *value = field.mul(*value, *value));
    /// plan.inverse(&mut x)?;
    /// assert_eq!(x, field.elems([-1, 0])); // x² = −1
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn negacyclic(field: Field, len: usize) -> Result<Self> {
        Self::new(field, len, 1)
    }

    /// The transform modulo x^`len` − `shift`^`len`: s = `shift`.
    ///
    /// # Errors
    /// As [`cyclic`](Self::cyclic); [`Error::DivisionByZero`] if `shift` is zero.
    ///
    /// ```
    /// # let field = papilio::Field::new(17)?;
    /// let plan = papilio::ntt::Plan::coset(field, 2, field.elem(3))?;
    /// assert_eq!([plan.point(0), plan.point(1)], [field.elem(3), field.elem(-3)]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn coset(field: Field, len: usize, shift: Elem) -> Result<Self> {
        Ok(Self { shift: Some([shift, field.inv(shift)?]), ..Self::cyclic(field, len)? })
    }

    fn new(field: Field, len: usize, root: usize) -> Result<Self> {
        if !len.is_power_of_two() {
            return Err(Error::NotPowerOfTwo { len });
        }
        if len.ilog2() + root as u32 > field.two_adicity() {
            let order = (len as u64).saturating_mul(1 << root);
            return Err(Error::NoRootOfUnity { order, modulus: field.modulus() });
        }
        Need::request_for(len, || transform_need(field, len))?;
        let transformer = (len << root > 1).then(|| Transformer::get(field, len << root));
        Ok(Self { field, len, order: Order::default(), root, shift: None, transformer })
    }

    /// The same plan with its values in `order`.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// The field.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The number of points.
    #[expect(clippy::len_without_is_empty, reason = "a plan has at least one point")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The point whose value lands at `index` modulo the length, in O(log n).
    pub fn point(&self, index: usize) -> Elem {
        let index =
            if self.order == Order::Natural { self.reverse(index) } else { index % self.len };
        let shift = self.shift.map_or(self.field.one(), |[shift, _]| shift);
        let position = self.root * self.len + index;
        self.transformer.as_ref().map_or(shift, |it| self.field.mul(shift, it.point(position)))
    }

    /// Replaces coefficients by values.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`].
    pub fn forward(&self, data: &mut [Elem]) -> Result<()> {
        check_len(self.len, data.len())?;
        self.substitute(data, self.shift.map(|[shift, _]| shift));
        if self.len > 1 {
            let transformer = self.transformer_for(self.len, self.len << self.root);
            transformer.forward(Node::new(self.root, self.len), cast_slice_mut(data));
        }
        self.reorder(data);
        Ok(())
    }

    /// Replaces values by coefficients.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`].
    pub fn inverse(&self, data: &mut [Elem]) -> Result<()> {
        check_len(self.len, data.len())?;
        self.reorder(data);
        self.invert(Node::new(self.root, self.len), data, self.len);
        self.substitute(data, self.shift.map(|[_, inverse]| inverse));
        Ok(())
    }

    /// Replaces m ≤ n coefficients by the first m values in bit-reversed order, whatever the
    /// plan's order, in O(m log m).
    ///
    /// # Errors
    /// [`Error::TooLong`] if m > n.
    ///
    /// ```
    /// # let field = papilio::Field::new(17)?;
    /// let plan = papilio::ntt::Plan::cyclic(field, 8)?;
    /// let mut data = field.elems([0, 1, 0]); // x
    /// plan.forward_truncated(&mut data)?;
    /// assert_eq!(data, [plan.point(0), plan.point(1), plan.point(2)]);
    /// plan.inverse_truncated(&mut data)?;
    /// assert_eq!(data, field.elems([0, 1, 0]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn forward_truncated(&self, data: &mut [Elem]) -> Result<()> {
        self.check_fits(data)?;
        if data.len() < 2 {
            return Ok(());
        }
        self.substitute(data, Some(self.point(0)));
        let size = if data.len() < MIN_SIZE {
            data.len().next_power_of_two()
        } else {
            truncated_size(data.len())
        };
        let transformer = self.transformer_for(size, size.next_power_of_two());
        let mut values = Buffer::new(transformer.words(size));
        for node in truncated::nodes(size) {
            let part = &mut values[transformer.words(node.index * node.size)..]
                [..transformer.words(node.size)];
            transformer.run(node, part, Some(Source::of_elems(data)), Job::Forward);
        }
        transformer.store(&values, 0, self.field.one(), cast_slice_mut(data));
        Ok(())
    }

    /// The inverse of [`forward_truncated`](Self::forward_truncated).
    ///
    /// # Errors
    /// [`Error::TooLong`] if there are more than n values; [`Error::OutOfMemory`].
    pub fn inverse_truncated(&self, data: &mut [Elem]) -> Result<()> {
        self.check_fits(data)?;
        let (Some(transformer), 2..) = (&self.transformer, data.len()) else { return Ok(()) };
        let (span, first_size) = (data.len().next_power_of_two(), 1 << data.len().ilog2());
        Need::request_for(span, || Buffer::need(span) + transform_need(self.field, first_size))?;
        let mut buffer = Buffer::new(span);
        let padded = buffer.elems_mut();
        padded[..data.len()].copy_from_slice(data);
        for node in truncated::nodes(data.len()) {
            let part = &mut padded[node.index * node.size..][..node.size];
            self.invert(node, part, first_size);
        }
        truncated::join(transformer, &self.field, padded, data.len());
        data.copy_from_slice(&padded[..data.len()]);
        self.substitute(data, Some(self.field.inv(self.point(0))?));
        Ok(())
    }

    fn check_fits(&self, data: &[Elem]) -> Result<()> {
        if data.len() <= self.len {
            Ok(())
        } else {
            Err(Error::TooLong { limit: self.len, found: data.len() })
        }
    }

    /// The transformer for a node of `size` among the first `span` points: scalar if it is tiny.
    fn transformer_for(&self, size: usize, span: usize) -> Cow<'_, Arc<Transformer>> {
        match &self.transformer {
            Some(transformer) if size >= MIN_SIZE => Cow::Borrowed(transformer),
            _ => Cow::Owned(Transformer::get(
                Field::from_parts(self.field.ring(), Token::Portable(Portable)),
                span,
            )),
        }
    }

    /// The inverse transform of the elements of a node, divided by the power of two `divisor`.
    fn invert(&self, node: Node, data: &mut [Elem], divisor: usize) {
        let Some(own) = &self.transformer else { return };
        let factor = own.inverse_of_size(divisor);
        if node.size == 1 {
            return kernels::scale(self.field, data, factor);
        }
        let span = ((node.index + 1) * node.size).next_power_of_two();
        self.transformer_for(node.size, span).inverse(node, cast_slice_mut(data), factor);
    }

    /// f(x) becomes f(factor·x).
    fn substitute(&self, coeffs: &mut [Elem], factor: Option<Elem>) {
        if let Some(factor) = factor.filter(|&factor| factor != self.field.one()) {
            kernels::scale_by_powers(self.field, coeffs, self.field.one(), factor);
        }
    }

    fn reverse(&self, index: usize) -> usize {
        index.reverse_bits().unbounded_shr(usize::BITS - self.len.ilog2())
    }

    /// Swaps between the bit-reversed order and the plan's.
    fn reorder<T>(&self, data: &mut [T]) {
        if self.order != Order::Natural {
            return;
        }
        // The low and the high three bits vary fastest, so each swap of tiles uses whole cache lines.
        let tile = if self.len >= 64 { 8 } else { 1 };
        let stride = self.len / tile;
        for middle in (0..stride).step_by(tile) {
            for i in
                (0..tile).flat_map(|high| (0..tile).map(move |low| high * stride + middle + low))
            {
                if i < self.reverse(i) {
                    data.swap(i, self.reverse(i));
                }
            }
        }
    }
}

/// The need of a transform in place, which takes at most one copy of its data.
fn transform_need(field: Field, len: usize) -> Need {
    Buffer::need(len) + walk_need(field.tuning(), len)
}

impl truncated::Rows for Field {
    type Item = Elem;

    fn items(&self, len: usize) -> usize {
        len
    }

    fn combine(&self, target: &mut [Elem], alpha: Elem, source: &[Elem], beta: Elem) {
        if alpha.is_zero() {
            target.fill(Elem::ZERO);
        } else if alpha != self.one() {
            kernels::scale(*self, target, alpha);
        }
        if !beta.is_zero() {
            kernels::add_scaled(*self, target, source, beta);
        }
    }
}
