//! One interpolation, at one prime or several: its bounds, its accounts, and how it asks the black
//! box. The methods that find the terms are built on this.

mod bounds;
mod check;
mod probes;
mod replay;
mod state;

pub(crate) use state::{Run, TRIES};
