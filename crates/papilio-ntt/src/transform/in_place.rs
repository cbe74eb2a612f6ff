//! Transforms that take and leave residues, in the caller's memory.

use papilio_field::Elem;
use papilio_runtime::internal::{Buffer, for_each_chunk};

use super::job::{Job, Node, Source};
use super::transformer::{PARALLEL_CHUNK, Transformer};

impl Transformer {
    /// Whether it transforms residues of 32 bits as they stand, two in a word.
    pub(crate) fn holds_halves(&self) -> bool {
        self.layout.holds_residues && self.layout.packing_bits == 1
    }

    /// Whether lanes are what `words` holds for a node.
    fn takes_as_lanes(&self, node: Node, words: &[u64]) -> bool {
        self.layout.holds_residues && words.len() == self.words(node.size)
    }

    /// Replaces the residues at `node` by their values. Each fills a word, or half of one if the
    /// transformer [holds halves](Self::holds_halves).
    pub(crate) fn forward(&self, node: Node, residues: &mut [u64]) {
        if self.takes_as_lanes(node, residues) {
            self.run(node, residues, None, Job::ForwardToResidues);
        } else {
            self.run_on_copy(node, residues, Job::Forward, self.field().one());
        }
    }

    /// Undoes [`forward`](Self::forward), and multiplies by `factor` and the size.
    pub(crate) fn inverse(&self, node: Node, residues: &mut [u64], factor: Elem) {
        if !self.takes_as_lanes(node, residues) {
            return self.run_on_copy(node, residues, Job::Inverse, factor);
        }
        self.run(node, residues, None, Job::Inverse);
        for_each_chunk(self.pass_forks(residues.len()), residues, PARALLEL_CHUNK, |_, chunk| {
            self.kernels.settle(chunk, factor);
        });
    }

    fn run_on_copy(&self, node: Node, residues: &mut [u64], job: Job<'_>, factor: Elem) {
        let mut lanes = Buffer::new(self.words(node.size));
        self.run(node, &mut lanes, Some(Source { words: residues, reduced: true }), job);
        self.store(&lanes, 0, factor, residues);
    }
}
