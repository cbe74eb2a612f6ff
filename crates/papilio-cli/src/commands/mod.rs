//! The commands. Each is one file with its arguments and a `run`, a variant and an arm below.

mod divrem;
mod eval;
mod info;
mod interp;
mod mul;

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
}

impl Command {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        match self {
            Self::Info(command) => command.run(context),
            Self::Mul(command) => command.run(context),
            Self::Divrem(command) => command.run(context),
            Self::Eval(command) => command.run(context),
            Self::Interp(command) => command.run(context),
        }
    }
}
