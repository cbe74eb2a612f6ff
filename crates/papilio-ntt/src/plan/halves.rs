//! Transforms of residues that fill half a word.

use bytemuck::{cast_slice_mut, try_cast_slice_mut};
use papilio_field::internal::are_reduced_u32;
use papilio_field::{Error, Result};
use papilio_runtime::internal::{Buffer, Need, check_len};

use super::{Plan, transform_need};
use crate::transform::{MIN_SIZE, Node};

impl Plan {
    /// As [`forward`](Self::forward), for plain residues modulo a prime below 2^32.
    ///
    /// Below 2^31 they are transformed where they lie, with half the memory traffic of elements. That
    /// takes a vector back end, a plan without a shift, and data that start at a multiple of 8 bytes.
    /// Other cases work on a copy.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], [`Error::Unreduced`], [`Error::OutOfMemory`]; [`Error::TooLarge`]
    /// for a wider prime. The data are then as they were.
    ///
    /// ```
    /// use papilio::ntt::{Order, Plan};
    ///
    /// let plan = Plan::cyclic(papilio::Field::new(17)?, 4)?.with_order(Order::Natural);
    /// let mut data = [1, 1, 0, 0];
    /// plan.forward_u32(&mut data)?;
    /// assert_eq!(data, [2, 14, 0, 5]);
    /// plan.inverse_u32(&mut data)?;
    /// assert_eq!(data, [1, 1, 0, 0]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn forward_u32(&self, data: &mut [u32]) -> Result<()> {
        self.transform_halves(data, true)
    }

    /// The inverse of [`forward_u32`](Self::forward_u32).
    ///
    /// # Errors
    /// As there.
    pub fn inverse_u32(&self, data: &mut [u32]) -> Result<()> {
        self.transform_halves(data, false)
    }

    fn transform_halves(&self, data: &mut [u32], is_forward: bool) -> Result<()> {
        self.check_halves(data)?;
        let transformer = self.transformer.as_ref().filter(|it| it.holds_halves());
        if let Some(transformer) = transformer
            && self.len >= MIN_SIZE
            && self.shift.is_none()
            && try_cast_slice_mut::<_, u64>(data).is_ok()
        {
            let node = Node::new(self.root, self.len);
            if is_forward {
                transformer.forward(node, cast_slice_mut(data));
                self.reorder(data);
            } else {
                self.reorder(data);
                transformer.inverse(
                    node,
                    cast_slice_mut(data),
                    transformer.inverse_of_size(self.len),
                );
            }
            return Ok(());
        }
        // A transform is linear, so the residues may pass for elements.
        Need::request_for(self.len, || {
            Buffer::need(self.len) + transform_need(self.field, self.len)
        })?;
        let mut words = Buffer::new(self.len);
        words.iter_mut().zip(&*data).for_each(|(word, &half)| *word = half.into());
        if is_forward { self.forward(words.elems_mut()) } else { self.inverse(words.elems_mut()) }?;
        data.iter_mut().zip(&*words).for_each(|(half, &word)| *half = word as u32);
        Ok(())
    }

    fn check_halves(&self, data: &[u32]) -> Result<()> {
        let modulus = self.field.modulus();
        if modulus > u32::MAX.into() {
            return Err(Error::TooLarge {
                what: "prime for 32-bit residues",
                limit: u32::MAX.into(),
            });
        }
        check_len(self.len, data.len())?;
        if !are_reduced_u32(self.field.token(), modulus, data)
            && let Some(index) = data.iter().position(|&value| u64::from(value) >= modulus)
        {
            return Err(Error::Unreduced { index, value: data[index].into(), modulus });
        }
        Ok(())
    }
}
