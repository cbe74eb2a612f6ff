//! What a division in place leaves below the quotient.

/// Whether a division in place has to finish the remainder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Remainder {
    Wanted,
    Skipped,
}
