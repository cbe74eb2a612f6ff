//! What a transformer is asked to do, and where.

use papilio_field::Elem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Inverse,
}

/// The polynomials modulo x^size − point(index).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) index: usize,
    pub(crate) size: usize,
    /// Whether the node is *open*: an inverse transform then stops at its two children, and leaves
    /// the last level to [`Stored::Halves`](super::Stored::Halves).
    pub(super) open: bool,
}

impl Node {
    pub(crate) fn new(index: usize, size: usize) -> Self {
        Self { index, size, open: false }
    }

    /// The node of x^size − 1, open.
    pub(crate) fn open_root(size: usize) -> Self {
        Self { index: 0, size, open: true }
    }

    /// The left child for 0, and the right one for 1.
    pub(super) fn child(self, side: usize) -> Self {
        Self::new(2 * self.index + side, self.size / 2)
    }
}

/// Coefficients that are still plain words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Source<'a> {
    pub(crate) words: &'a [u64],
    /// Whether all words are less than the transform's prime.
    pub(crate) reduced: bool,
}

impl<'a> Source<'a> {
    pub(crate) fn of_elems(elems: &'a [Elem]) -> Self {
        Self { words: bytemuck::cast_slice(elems), reduced: true }
    }

    /// As much of `start..start + len` as there is.
    #[inline]
    pub(super) fn window(self, start: usize, len: usize) -> Self {
        let rest = self.words.get(start..).unwrap_or_default();
        Self { words: &rest[..len.min(rest.len())], ..self }
    }
}

/// What to do with a node's data.
#[derive(Debug)]
pub(crate) enum Job<'a> {
    /// Coefficients to values.
    Forward,
    /// The same, with the values as residues. Only for lanes that hold residues.
    ForwardToResidues,
    /// Coefficients to an operand for `TimesPrepared`.
    Prepare,
    /// Values to coefficients.
    Inverse,
    /// Coefficients to those of the square.
    Square,
    /// Coefficients to those of the product with a polynomial given by its values.
    TimesValues(&'a [u64]),
    /// The same, with one from `Prepare`.
    TimesPrepared(&'a [u64]),
    /// The same, with one given by plain coefficients.
    TimesSource(Source<'a>),
    /// The same, with one given by coefficients in lane form, which are overwritten.
    TimesLanes(&'a mut [u64]),
}

impl Job<'_> {
    pub(super) fn goes(&self, direction: Direction) -> bool {
        !matches!(
            (self, direction),
            (Job::Forward | Job::ForwardToResidues | Job::Prepare, Direction::Inverse)
                | (Job::Inverse, Direction::Forward)
        )
    }

    /// The jobs of the two children.
    pub(super) fn split(self) -> (Self, Self) {
        match self {
            Job::Forward => (Job::Forward, Job::Forward),
            Job::ForwardToResidues => (Job::ForwardToResidues, Job::ForwardToResidues),
            Job::Prepare => (Job::Prepare, Job::Prepare),
            Job::Inverse => (Job::Inverse, Job::Inverse),
            Job::Square => (Job::Square, Job::Square),
            Job::TimesSource(source) => (Job::TimesSource(source), Job::TimesSource(source)),
            Job::TimesValues(values) => {
                let (left, right) = values.split_at(values.len() / 2);
                (Job::TimesValues(left), Job::TimesValues(right))
            }
            Job::TimesPrepared(lanes) => {
                let (left, right) = lanes.split_at(lanes.len() / 2);
                (Job::TimesPrepared(left), Job::TimesPrepared(right))
            }
            Job::TimesLanes(lanes) => {
                let (left, right) = lanes.split_at_mut(lanes.len() / 2);
                (Job::TimesLanes(left), Job::TimesLanes(right))
            }
        }
    }
}
