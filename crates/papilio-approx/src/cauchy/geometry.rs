//! The part of a sum that depends on the nodes and points alone.

use num_complex::Complex64;
use papilio_runtime::internal::{Entry, Tuning};

use super::leaves::Division;
use super::links::{self, Links, Orders};
use super::tree::Tree;
use crate::error::Result;

const MAX_LEAF_SIZE: f64 = 1024.0;

#[derive(Clone, Debug)]
pub(super) struct Geometry {
    pub(super) sources: Tree,
    /// `None` if the points are the nodes.
    pub(super) targets: Option<Tree>,
    pub(super) links: Vec<Links>,
    /// The terms of a series.
    pub(super) order: usize,
    pub(super) division: Division,
}

impl Geometry {
    pub(super) fn new(
        nodes: &[Complex64],
        points: Option<&[Complex64]>,
        orders: &Orders,
        needs_scaling: bool,
    ) -> Result<Self> {
        let count = points.unwrap_or(nodes).len();
        let even_size = Tuning::general().get(Entry::CauchyLeafLen).max(1) as f64;
        // The more numerous side has larger leaves, since each meets fewer of the other.
        let leaf_size = |own: usize, other: usize| {
            let size = even_size * (own as f64 / other.max(1) as f64).sqrt();
            size.max(even_size).min(MAX_LEAF_SIZE) as usize
        };
        let sources = Tree::new(nodes, leaf_size(nodes.len(), count))?;
        let targets = points.map(|it| Tree::new(it, leaf_size(count, nodes.len()))).transpose()?;
        let at_pole = if points.is_some() { f64::NAN } else { 0.0 };
        let division = Division { needs_scaling, at_pole };
        let mut made = Self { sources, targets, links: Vec::new(), order: orders.full, division };
        made.links = links::find(&made.sources, made.targets(), orders, made.is_parallel())?;
        Ok(made)
    }

    #[inline(always)]
    pub(super) fn targets(&self) -> &Tree {
        self.targets.as_ref().unwrap_or(&self.sources)
    }

    pub(super) fn is_parallel(&self) -> bool {
        let places = self.sources.slots.len() + self.targets().slots.len();
        Tuning::general().forks(Entry::CauchyThreads, places)
    }
}
