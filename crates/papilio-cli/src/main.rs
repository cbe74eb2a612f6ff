//! The `papilio` command. It reads, calls the library and prints; docs/command.md is its manual.

#![forbid(unsafe_code)]

mod answer;
mod arguments;
mod commands;
mod context;
mod destination;
mod domain;
mod factors;
mod failure;
mod input;
mod options;
mod progress;
#[cfg(unix)]
mod streams;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use papilio_runtime::internal::{catch, start_threads_with_caller};

use crate::commands::Command;
use crate::context::Context;
use crate::destination::Destination;
use crate::failure::{Failure, Result};
use crate::options::Options;

const AFTER_HELP: &str = "\
An input is a file, - for standard input, or the text itself: an expression such as
'3*x^2 - x + 1', or a list such as '1 -1 3' that runs from the constant term up.

Examples:
  papilio mul -p 17 'x^2+1' '-x+3'
  papilio interp -p 2^64-59 samples.csv --to expr -o f.txt";

/// Fast polynomial arithmetic modulo a prime, or without -p over the integers and rationals
#[derive(Parser)]
#[command(name = "papilio", version, after_help = AFTER_HELP)]
struct Invocation {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

fn main() -> ExitCode {
    let words = arguments::inputs_last(Invocation::command(), std::env::args_os());
    match run(Invocation::parse_from(words)) {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(failure) => {
            // If standard error is closed too, the status is all that is left to tell.
            let _ = writeln!(io::stderr(), "error: {failure}");
            failure.status()
        }
    }
}

fn run(Invocation { command, options }: Invocation) -> Result<()> {
    start_threads_with_caller(options.threads.map(usize::from))
        .map_err(|reason| Failure::input(format!("cannot start the threads: {reason}")))?;
    let destination = Destination::check(options.output.as_deref())?;
    let mut context = Context::new(options)?;
    // Memory that was granted may be gone by the time that it is taken.
    catch(|| {
        let answer = command.run(&mut context)?;
        context.print(&answer, destination)
    })?
}
