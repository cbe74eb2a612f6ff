//! Between integers and residues, a tile of integers at a time and one in each lane.

mod assemble;
pub(crate) mod limbs;
mod planes;
mod reconstructor;
mod reducer;

pub(crate) use assemble::{Layout, assemble};
use dashu_int::IBig;
use papilio_field::{Elem, Field};
pub(crate) use planes::{Planes, in_columns, share};
pub(crate) use reconstructor::{Form, Reconstructor};
pub(crate) use reducer::{Reducer, reduce_all};

use crate::big::View;

/// The residues of big integers in a field, in time linear in their size. For many fields,
/// [`CrtBasis::reduce_many`](crate::CrtBasis::reduce_many) is faster.
///
/// ```
/// # use papilio_crt::{IBig, residues};
/// let field = papilio_field::Field::new(17)?;
/// let integers = [IBig::from(-1), IBig::from(2).pow(803)];
/// assert_eq!(field.values(&residues(field, &integers)), [16, 8]);
/// # Ok::<(), papilio_field::Error>(())
/// ```
pub fn residues(field: Field, integers: &[IBig]) -> Vec<Elem> {
    let views: Vec<View<'_>> = integers.iter().map(View::from).collect();
    reduce_all(&[field], &views, None).swap_remove(0)
}
