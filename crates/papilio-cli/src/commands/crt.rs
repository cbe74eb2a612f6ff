use papilio::{Congruence, Error, IBig, UBig};
use papilio_text::{Residue, read_integers, read_residues};

use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::Input;

/// Find the least integer with given residues, by the Chinese remainder theorem
#[derive(clap::Args)]
pub(crate) struct Crt {
    /// The residues, of any size and sign
    residues: Input,
    /// A positive modulus for each; they need not be coprime. Residues such as Mod(3, 7) have theirs
    moduli: Option<Input>,
    /// Print the solution of least size, and not the least that is not negative
    #[arg(long)]
    signed: bool,
}

impl Crt {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let (residues, moduli) =
            residues_and_moduli(context, &self.residues, self.moduli.as_ref())?;
        let residues = values(residues, &moduli)?;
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

/// Reads two lists of integers, the second of them positive. Without it, each residue must state
/// its modulus.
pub(super) fn residues_and_moduli(
    context: &mut Context,
    residues: &Input,
    moduli: Option<&Input>,
) -> Result<(Vec<Residue>, Vec<UBig>)> {
    if context.prime.is_some() {
        return Err(Failure::usage("this command works over the integers, and takes no -p"));
    }
    let residues = context.numbers_with(residues, read_residues)?;
    let moduli = match moduli {
        Some(moduli) => context.numbers_with(moduli, read_integers)?,
        None => residues.iter().map(|it| it.modulus.clone()).collect::<Option<_>>().ok_or_else(
            || Failure::usage("a modulus is missing: add it as an input, or write Mod(3, 7)"),
        )?,
    };
    let positive = |(modulus, number): (IBig, usize)| {
        let natural = UBig::try_from(modulus).ok().filter(|modulus| !modulus.is_zero());
        natural.ok_or_else(|| Failure::input(format!("modulus number {number} is not positive")))
    };
    Ok((residues, moduli.into_iter().zip(1..).map(positive).collect::<Result<_>>()?))
}

/// The integers, unless one states another modulus than it is given.
pub(super) fn values<'a>(
    residues: Vec<Residue>,
    moduli: impl IntoIterator<Item = &'a UBig>,
) -> Result<Vec<IBig>> {
    for ((residue, given), number) in residues.iter().zip(moduli).zip(1usize..) {
        if let Some(stated) = residue.modulus.as_ref().filter(|it| it.as_ubig() != Some(given)) {
            return Err(Failure::input(format!(
                "residue number {number} is modulo {stated}, but its modulus is {given}"
            )));
        }
    }
    Ok(residues.into_iter().map(|residue| residue.value).collect())
}
