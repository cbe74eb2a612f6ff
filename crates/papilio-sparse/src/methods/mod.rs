//! The methods that find the terms, and the choice among them. Each adds its steps to the run.

mod ben_or_tiwari;
mod choice;
mod prony;
mod slp;
mod support;
mod zippel;

pub(crate) use choice::TRUSTED_PRIME;
