//! The entries that differ from their defaults. `just tune` rewrites the rows of one back end.

use super::entries::Entry;
use crate::backend::Backend;

#[rustfmt::skip]
pub(super) const ROWS: &[(Backend, Entry, [u32; 8])] = &[
];
