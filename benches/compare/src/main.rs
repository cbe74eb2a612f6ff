//! Times Papilio against FLINT, NTL and tfhe-ntt, on the cases of `suite.tsv`.

mod answer;
mod apart;
mod c_api;
mod case;
mod operations;
mod options;
mod peers;
mod race;
mod run;
mod select;
mod timing;
mod worker;

use std::io;
use std::process::ExitCode;

use clap::Parser;

const SUITE: &str = include_str!("../suite.tsv");

fn main() -> ExitCode {
    let options = options::Options::parse();
    let outcome = if options.worker { worker::main(&options) } else { run::main(&options) };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    if error.downcast_ref::<io::Error>().is_some_and(|e| e.kind() == io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}
