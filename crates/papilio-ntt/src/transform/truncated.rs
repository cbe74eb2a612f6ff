//! Truncated transforms: the first values only, for a polynomial with no more coefficients than that.
//!
//! The first `size` values belong to one whole node for each set bit of `size`. Those are
//! transformed on their own, and van der Hoeven's inverse joins their residues in O(size).

use papilio_field::Elem;

use super::{Node, Transformer};

/// The nodes that hold the first `size` values, from the left. A node starts at index·size.
pub(crate) fn nodes(size: usize) -> impl Iterator<Item = Node> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let bits = (size - start).checked_ilog2()?;
        let node = Node::new(start >> bits, 1 << bits);
        start += node.size;
        Some(node)
    })
}

/// Arithmetic on rows of coefficients, in lane form or as elements.
pub(crate) trait Rows {
    type Item: Copy;
    /// The items that hold `len` coefficients.
    fn items(&self, len: usize) -> usize;
    /// target = alpha·target + beta·source. A term with a factor of zero is not read.
    fn combine(&self, target: &mut [Self::Item], alpha: Elem, source: &[Self::Item], beta: Elem);
}

impl Rows for Transformer {
    type Item = u64;

    fn items(&self, len: usize) -> usize {
        self.words(len)
    }

    fn combine(&self, target: &mut [u64], alpha: Elem, source: &[u64], beta: Elem) {
        self.combine(target, alpha, source, beta);
    }
}

/// Turns the residues at the [`nodes`] of `size`, each as an inverse transform left it, into the
/// polynomial of `size` coefficients times the size of the first node.
///
/// `data` reaches to the next power of two. What lies beyond `size` is scratch.
pub(crate) fn join<R: Rows>(
    transformer: &Transformer,
    rows: &R,
    data: &mut [R::Item],
    size: usize,
) {
    if !size.is_power_of_two() {
        join_below_root(transformer, rows, data, size);
        let (half, known) = (1 << size.ilog2(), rows.items(size - (1 << size.ilog2())));
        let (low, high) = data.split_at_mut(rows.items(half));
        Joiner { transformer, rows, scale: half }.unsplit(0, &mut low[..known], &mut high[..known]);
    }
}

/// [`join`] but for its last level: leaves the residue modulo x^h − 1 in the first half of `data`,
/// and the first `size` − h coefficients of that modulo x^h + 1 in the second.
pub(crate) fn join_below_root<R: Rows>(
    transformer: &Transformer,
    rows: &R,
    data: &mut [R::Item],
    size: usize,
) {
    let half = 1 << size.ilog2();
    let (low, high) = data.split_at_mut(rows.items(half));
    // Where the upper half of the polynomial is zero, its two residues agree.
    let known = rows.items(size - half);
    high[known..].copy_from_slice(&low[known..]);
    Joiner { transformer, rows, scale: half }.join(Node::new(1, half), high, size - half);
}

struct Joiner<'a, R> {
    transformer: &'a Transformer,
    rows: &'a R,
    /// The factor that all coefficients carry.
    scale: usize,
}

impl<R: Rows> Joiner<'_, R> {
    /// Finds the first `count` coefficients of the residue at `node`, from the residues at the
    /// nodes that cover them and from its later coefficients, which may be overwritten.
    fn join(&self, node: Node, data: &mut [R::Item], count: usize) {
        if count == 0 {
            return;
        }
        let (field, rows, half) = (self.transformer.field(), self.rows, node.size / 2);
        let (one, w) = (field.one(), self.transformer.point(2 * node.index));
        let (low, high) = data.split_at_mut(rows.items(half));
        // With halves a and b, the children are a + w·b and a − w·b.
        if count < half {
            let known = rows.items(count);
            rows.combine(&mut low[known..], one, &high[known..], w);
            self.join(node.child(0), low, count);
            rows.combine(&mut low[..known], one, &high[..known], field.neg(w));
        } else {
            let known = rows.items(count - half);
            rows.combine(low, field.elem(self.scale / half), &[], Elem::ZERO);
            rows.combine(&mut low[known..], one, &high[known..], field.neg(w));
            if count > half {
                rows.combine(&mut high[known..], field.neg(w), &low[known..], one);
                self.join(node.child(1), high, count - half);
                self.unsplit(node.index, &mut low[..known], &mut high[..known]);
            }
        }
    }

    /// Turns a + w·b and a − w·b into a and b, where w is the twiddle of node `index`.
    fn unsplit(&self, index: usize, left: &mut [R::Item], right: &mut [R::Item]) {
        let (transformer, field) = (self.transformer, self.transformer.field());
        let factor =
            field.mul(transformer.inverse_point(2 * index), transformer.inverse_of_size(2));
        self.rows.combine(right, field.neg(factor), left, factor);
        self.rows.combine(left, field.one(), right, field.neg(transformer.point(2 * index)));
    }
}
