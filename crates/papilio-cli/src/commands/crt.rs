use papilio::{Congruence, Error, IBig, UBig};
use papilio_text::read_integers;

use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::Input;

/// Find the least integer with given residues, by the Chinese remainder theorem
#[derive(clap::Args)]
pub(crate) struct Crt {
    /// The residues, of any size and sign
    residues: Input,
    /// A positive modulus for each; they need not be coprime
    moduli: Input,
    /// Print the solution of least size, and not the least that is not negative
    #[arg(long)]
    signed: bool,
}

impl Crt {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let (residues, moduli) = residues_and_moduli(context, &self.residues, &self.moduli)?;
        context.begin("combining");
        let solutions = Congruence::solve(&residues, &moduli).map_err(|error| match error {
            Error::LengthMismatch { expected, found } => Failure::input(format!(
                "each residue needs one modulus, but the residues number {found} and the moduli \
                 {expected}"
            )),
            Error::ResiduesDisagree { first, second } => Failure::input(format!(
                "the residues disagree: numbers {} and {} in the list differ modulo a common \
                 factor of their moduli",
                first + 1,
                second + 1
            )),
            error => error.into(),
        })?;
        let least = if self.signed {
            solutions.signed_residue()
        } else {
            solutions.residue().clone().into()
        };
        Ok(vec![Line::Number(least.into())])
    }
}

/// Reads two lists of integers, the second of them positive.
pub(super) fn residues_and_moduli(
    context: &mut Context,
    residues: &Input,
    moduli: &Input,
) -> Result<(Vec<IBig>, Vec<UBig>)> {
    if context.prime.is_some() {
        return Err(Failure::usage("this command works over the integers, and takes no -p"));
    }
    let residues = context.numbers_with(residues, read_integers)?;
    let positive = |(modulus, number): (IBig, usize)| {
        let natural = UBig::try_from(modulus).ok().filter(|modulus| !modulus.is_zero());
        natural.ok_or_else(|| Failure::input(format!("modulus number {number} is not positive")))
    };
    let moduli = context.numbers_with(moduli, read_integers)?.into_iter().zip(1..).map(positive);
    Ok((residues, moduli.collect::<Result<_>>()?))
}
