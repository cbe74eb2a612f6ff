//! The commands. Each is one file with its arguments and a `run`, and a line below.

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
mod hgcd;
mod inflation;
mod info;
mod interp;
mod invmod;
mod irreducible;
mod mul;
mod points;
mod powersums;
mod powmod;
mod ratrec;
mod recurrence;
mod remove;
mod residue;
mod resultant;
mod roots;
mod series;
mod shift;
mod sparse;
mod sqrt;
mod vandermonde;
mod xgcd;

use crate::answer::Answer;
use crate::context::Context;
use crate::failure::Result;

macro_rules! commands {
    ($($Name:ident($Arguments:ty),)+) => {
        #[derive(clap::Subcommand)]
        pub(crate) enum Command {
            $($Name($Arguments),)+
        }

        impl Command {
            pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
                match self {
                    $(Self::$Name(command) => command.run(context),)+
                }
            }
        }
    };
}

commands! {
    Info(info::Info),
    Mul(mul::Mul),
    Divrem(divrem::Divrem),
    Remove(remove::Remove),
    Sqrt(sqrt::Sqrt),
    Inflate(inflation::Inflate),
    Deflate(inflation::Deflate),
    Eval(eval::Eval),
    Interp(interp::Interp),
    Crt(crt::Crt),
    Ratrec(ratrec::Ratrec),
    Series(series::Series),
    Gcd(gcd::Gcd),
    Xgcd(xgcd::Xgcd),
    Hgcd(hgcd::Hgcd),
    Resultant(resultant::Resultant),
    Invmod(invmod::Invmod),
    Powmod(powmod::Powmod),
    Residue(residue::Residue),
    Roots(roots::Roots),
    Factor(factor::Factor),
    Irreducible(irreducible::Irreducible),
    Powersums(powersums::Powersums),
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
