use std::collections::HashSet;
use std::ops::ControlFlow;
use std::path::PathBuf;

use papilio::sparse::{
    Error, Interpolation, Method, Options, Progress, interpolate, interpolate_over_rationals,
};
use papilio_text::{Format, ProgramInput, read_program};

use crate::answer::{Answer, Line};
use crate::context::Context;
use crate::destination::check_journal;
use crate::failure::{Failure, Result};
use crate::input::Input;

/// Expand a program or a symbolic determinant in many variables, by sparse interpolation
#[derive(clap::Args)]
pub(crate) struct Sparse {
    /// Lines `name = expression`, the last being the result; `det(MATRIX)` is an expression
    program: Input,
    /// The variables, in the order of the exponents [default: all that occur, sorted]
    #[arg(long, value_name = "X,Y,...", value_delimiter = ',', value_parser = name)]
    vars: Option<Vec<String>>,
    /// The algorithm
    #[arg(long, value_enum, default_value_t = Choice::Auto)]
    method: Choice,
    /// Give up past N terms [default: 4194304]
    #[arg(long, value_name = "N", required_if_eq("method", "slp-deterministic"))]
    max_terms: Option<usize>,
    /// Give up past N probes
    #[arg(long, value_name = "N")]
    max_probes: Option<u64>,
    /// Keep the probes in FILE, so that the same command resumes after an interruption
    #[arg(long, value_name = "FILE")]
    journal: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Choice {
    Auto,
    Zippel,
    BenOrTiwari,
    Slp,
    SlpDeterministic,
    Expand,
}

fn name(word: &str) -> std::result::Result<String, &'static str> {
    let word = word.trim();
    let is_name = word.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && word.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_name { Ok(word.to_owned()) } else { Err("this is no name of a variable") }
}

impl Sparse {
    pub(crate) fn run(self, context: &mut Context) -> Result<Answer> {
        let mut seen = HashSet::new();
        if let Some(name) = self.vars.iter().flatten().find(|&name| !seen.insert(name)) {
            return Err(Failure::usage(format!("--vars has `{name}` twice")));
        }
        if let Some(journal) = &self.journal {
            check_journal(journal, context.options.output.as_deref())?;
        }
        let source = context.load_in(&self.program, self.vars.as_deref().unwrap_or_default())?;
        let ProgramInput { program, variables, .. } =
            read_program(&source, self.vars.as_deref(), context.prime)?;
        context.format.get_or_insert(Format::Expr);
        context.begin("interpolating");

        let spinner = &context.progress;
        let observer = |&Progress { probes, terms, .. }: &Progress| {
            spinner.detail(format_args!("{probes} probes, {terms} terms"));
            ControlFlow::Continue(())
        };
        let options = self.options().seed(context.options.seed).observer(&observer);
        let failure = |error| explain(error, &variables);
        let line = if let Some(field) = context.prime {
            let found = interpolate(field, &program, variables.len(), &options).map_err(failure)?;
            Line::Sparse(record(context, found), variables)
        } else {
            let found =
                interpolate_over_rationals(&program, variables.len(), &options).map_err(failure)?;
            Line::SparseRational(record(context, found), variables)
        };
        Ok(vec![line])
    }

    fn options(&self) -> Options<'_> {
        let options = Options::new().max_probes(self.max_probes.unwrap_or(u64::MAX));
        let options = self.journal.as_ref().map_or(options, |path| options.journal(path, None));
        self.max_terms.map_or(options, |limit| options.max_terms(limit)).method(match self.method {
            Choice::Auto => Method::Auto,
            Choice::Zippel => Method::Zippel,
            Choice::BenOrTiwari => Method::BenOrTiwari,
            Choice::Slp => Method::Slp,
            Choice::Expand => Method::Expand,
            Choice::SlpDeterministic => {
                Method::SlpDeterministic { terms: self.max_terms.unwrap_or_default() }
            }
        })
    }
}

/// Notes for `--stats` what the polynomial took.
fn record<P>(context: &mut Context, found: Interpolation<P>) -> P {
    let Interpolation { poly, method, probes, replayed, primes, failure_bound, .. } = found;
    let method = match method {
        Some(Method::Zippel) => "zippel",
        Some(Method::Slp) => "slp",
        Some(Method::SlpDeterministic { .. }) => "slp-deterministic",
        Some(Method::Expand) => "expand",
        _ => "ben-or-tiwari",
    };
    context.probes = probes;
    context.more_stats =
        format!("method: {method}\nprimes: {primes}\nfailure bound: {failure_bound:.1e}\n");
    if replayed > 0 {
        context.more_stats += &format!("probes from the journal: {replayed}\n");
    }
    poly
}

/// The error in the command's words: with the names of variables and options.
fn explain(error: Error, names: &[String]) -> Failure {
    Failure::input(match error {
        Error::Denominator { variable } | Error::DegreeTooHigh { variable, .. } => {
            format!("the result is no polynomial: its denominator has {}", names[variable])
        }
        Error::Poles => {
            "division by zero at nearly every point, or the result is no polynomial".to_owned()
        }
        Error::TooManyTerms { .. } => format!("{error}; see --max-terms"),
        Error::TooManyProbes { .. } => format!("{error}; see --max-probes"),
        Error::FieldTooSmall { modulus, degree } => format!(
            "the prime {modulus} is too small to probe a program of degree up to {degree}; \
             --method slp works modulo any prime, if the program divides only by constants, and \
             --method expand does for any program"
        ),
        Error::Engine(papilio::Error::InexactDivision) => {
            "the result is no polynomial: a division leaves a remainder".to_owned()
        }
        _ => error.to_string(),
    })
}
