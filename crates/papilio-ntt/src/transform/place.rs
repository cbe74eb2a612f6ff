//! Where a node finds its twiddles.

use super::job::{Direction, Node};
use super::table::Table;

/// A node whose twiddles lie beyond the prime's table, with tables of its own for each direction:
/// one for the levels between vectors, and one for the twist.
pub(super) struct Section {
    pub(super) size: usize,
    pub(super) rows_and_twist: [Option<(Table, Table)>; 2],
}

/// A node, with the section that holds it, if any.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) node: Node,
    pub(super) section: Option<&'a Section>,
}

impl<'a> Place<'a> {
    pub(super) fn child(self, side: usize) -> Self {
        Self { node: self.node.child(side), ..self }
    }

    /// The section's tables, and the node's index among those of its size in the section.
    pub(super) fn local(self, direction: Direction) -> Option<(&'a (Table, Table), usize, usize)> {
        let section = self.section?;
        let siblings = section.size / self.node.size;
        let tables = section.rows_and_twist[direction as usize].as_ref()?;
        Some((tables, siblings, self.node.index & (siblings - 1)))
    }
}
