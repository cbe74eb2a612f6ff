//! Running a recurrence over a stretch in which its leading coefficient does not vanish.

mod giant;
pub(crate) mod modular;
pub(crate) mod rational;
mod stack;
mod walk;

pub(crate) use giant::product_of_values;
