//! The commands. Each is one file with its arguments and a `run`, a variant and an arm below.

mod approx;
mod cauchy;
mod crt;
mod det;
mod dfinite;
mod divrem;
mod eval;
mod exact;
mod factor;
mod factorial;
mod gcd;
mod hermite;
mod info;
mod interp;
mod invmod;
mod mul;
mod points;
mod powmod;
mod ratrec;
mod recurrence;
mod resultant;
mod roots;
mod series;
mod shift;
mod sparse;
mod vandermonde;
mod xgcd;

use crate::answer::Answer;
use crate::context::Context;
use crate::failure::Result;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Info(info::Info),
    Mul(mul::Mul),
    Divrem(divrem::Divrem),
    Eval(eval::Eval),
    Interp(interp::Interp),
    Crt(crt::Crt),
    Ratrec(ratrec::Ratrec),
    Series(series::Series),
    Gcd(gcd::Gcd),
    Xgcd(xgcd::Xgcd),
    Resultant(resultant::Resultant),
    Invmod(invmod::Invmod),
    Powmod(powmod::Powmod),
    Roots(roots::Roots),
    Factor(factor::Factor),
    Shift(shift::Shift),
    Hermite(hermite::Hermite),
    Cauchy(cauchy::Cauchy),
    Det(det::Det),
    Approx(approx::Approx),
    Vandermonde(vandermonde::Vandermonde),
    Sparse(sparse::Sparse),
    Recurrence(recurrence::Recurrence),
    Factorial(factorial::Factorial),
    Dfinite(dfinite::Dfinite),
}

impl Command {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        match self {
            Self::Info(command) => command.run(context),
            Self::Mul(command) => command.run(context),
            Self::Divrem(command) => command.run(context),
            Self::Eval(command) => command.run(context),
            Self::Interp(command) => command.run(context),
            Self::Crt(command) => command.run(context),
            Self::Ratrec(command) => command.run(context),
            Self::Series(command) => command.run(context),
            Self::Gcd(command) => command.run(context),
            Self::Xgcd(command) => command.run(context),
            Self::Resultant(command) => command.run(context),
            Self::Invmod(command) => command.run(context),
            Self::Powmod(command) => command.run(context),
            Self::Roots(command) => command.run(context),
            Self::Factor(command) => command.run(context),
            Self::Shift(command) => command.run(context),
            Self::Hermite(command) => command.run(context),
            Self::Cauchy(command) => command.run(context),
            Self::Approx(command) => command.run(context),
            Self::Det(command) => command.run(context),
            Self::Vandermonde(command) => command.run(context),
            Self::Sparse(command) => command.run(context),
            Self::Recurrence(command) => command.run(context),
            Self::Factorial(command) => command.run(context),
            Self::Dfinite(command) => command.run(context),
        }
    }
}
