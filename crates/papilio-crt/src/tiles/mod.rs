//! Between short integers and residues, a *tile* at a time: 32 integers, one in each lane.

mod assemble;
mod helpers;
mod images;
mod leaf;
mod limbs;
mod reconstructor;
mod reducer;

pub(crate) use assemble::{Layout, assemble};
pub(crate) use helpers::Helpers;
pub(crate) use images::{Images, in_columns, share};
pub(crate) use leaf::{Leaf, token};
pub(crate) use limbs::{CHAINS, TILE};
pub(crate) use reconstructor::{Form, Reconstructor, Weight, weights};
pub(crate) use reducer::Reducer;
