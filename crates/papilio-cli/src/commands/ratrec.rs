use papilio::{Error, FractionBounds, Rational};

use super::crt::{residues_and_moduli, values};
use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::Input;

/// Find the fraction n/d that is A modulo M, with |n| and d at most √(M/2)
#[derive(clap::Args)]
pub(crate) struct Ratrec {
    /// The residue, or a list of them
    a: Input,
    /// The modulus, from 2 up. A residue such as Mod(3, 7) has its own
    m: Option<Input>,
}

impl Ratrec {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let (residues, mut moduli) = residues_and_moduli(context, &self.a, self.m.as_ref())?;
        if self.m.is_none() {
            moduli.dedup();
        }
        let [modulus] = &moduli[..] else {
            return Err(Failure::input(format!("expected one modulus, found {}", moduli.len())));
        };
        let residues = values(residues, std::iter::repeat(modulus))?;
        context.begin("reconstructing");
        let (bounds, is_single) = (FractionBounds::balanced(modulus), residues.len() == 1);
        let mut fractions = Vec::new();
        for (residue, number) in residues.iter().zip(1..) {
            let which = if is_single {
                "this residue".to_owned()
            } else {
                format!("residue number {number}")
            };
            fractions.push(Rational::reconstruct(residue, modulus, &bounds).map_err(|error| {
                match error {
                    Error::NoFraction => Failure::input(format!(
                        "no small fraction has {which}: none with |n| and d at most √(M/2)"
                    )),
                    error => error.into(),
                }
            })?);
        }
        Ok(vec![if is_single {
            Line::Number(fractions.remove(0))
        } else {
            Line::Rationals(fractions)
        }])
    }
}
