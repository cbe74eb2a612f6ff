//! What every command shares: the field, reading its inputs, and printing its answer.

use std::fmt::Write as _;
use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use papilio::{Backend, Elem, Field, Poly, PolyMatrix};
use papilio_runtime::internal::thread_count;
use papilio_text::{
    Format, MAX_DEGREE, MatrixInput, PolyInput, Samples, Source, read_list, read_matrix, read_poly,
    read_samples,
};

use crate::answer::Answer;
use crate::destination::Destination;
use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::options::Options;
use crate::progress::Progress;

type Read<T> = std::result::Result<T, papilio_text::Error>;

pub(crate) struct Context {
    pub(crate) options: Options,
    pub(crate) backend: Backend,
    /// The field of `-p`, if it was given.
    pub(crate) prime: Option<Field>,
    /// How often a black box was evaluated, for `--stats`.
    pub(crate) probes: u64,
    /// Further lines for `--stats`.
    pub(crate) more_stats: String,
    /// That of `--to`, or else of the first input once it has been read.
    pub(crate) format: Option<Format>,
    /// The variable of the inputs so far, and the name of the first input that has it.
    variable: Option<(String, String)>,
    pub(crate) progress: Progress,
}

impl Context {
    pub(crate) fn new(options: Options) -> Result<Self> {
        Ok(Self {
            backend: Backend::current()?,
            prime: options.field()?,
            probes: 0,
            more_stats: String::new(),
            format: options.to,
            variable: None,
            progress: Progress::new("reading"),
            options,
        })
    }

    /// The field, for a command that needs one.
    pub(crate) fn field(&self) -> Result<Field> {
        self.prime.ok_or_else(|| {
            Failure::usage("this command needs a prime: add -p PRIME, such as -p 998244353")
        })
    }

    pub(crate) fn poly(&mut self, input: &Input) -> Result<Poly> {
        let field = self.field()?;
        self.poly_with(input, |source| read_poly(source, field))
    }

    /// Reads a polynomial, and takes note of its form and its variable.
    pub(crate) fn poly_with<P>(
        &mut self,
        input: &Input,
        read: impl FnOnce(&Source) -> Read<PolyInput<P>>,
    ) -> Result<P> {
        let source = self.load(input)?;
        let PolyInput { poly, is_expression, variable, .. } = read(&source)?;
        self.format.get_or_insert(if is_expression { Format::Expr } else { Format::List });
        if let Some(variable) = variable {
            let name = source.name();
            let (first, first_name) =
                self.variable.get_or_insert_with(|| (variable.clone(), name.to_owned()));
            if *first != variable {
                return Err(Failure::input(format!(
                    "{first_name} is a polynomial in {first}, but {name} is one in {variable}"
                )));
            }
        }
        Ok(poly)
    }

    pub(crate) fn list(&mut self, input: &Input) -> Result<Vec<Elem>> {
        let field = self.field()?;
        self.numbers_with(input, |source| read_list(source, field))
    }

    /// Reads an input that has no variable.
    pub(crate) fn numbers_with<T>(
        &mut self,
        input: &Input,
        read: impl FnOnce(&Source) -> Read<T>,
    ) -> Result<T> {
        self.format.get_or_insert(Format::List);
        Ok(read(&self.load(input)?)?)
    }

    /// A matrix, for a command that has no other input.
    pub(crate) fn matrix(&mut self, input: &Input) -> Result<PolyMatrix> {
        let field = self.field()?;
        self.matrix_with(input, |source| read_matrix(source, field))
    }

    pub(crate) fn matrix_with<M>(
        &mut self,
        input: &Input,
        read: impl FnOnce(&Source) -> Read<MatrixInput<M>>,
    ) -> Result<M> {
        let source = self.load(input)?;
        let MatrixInput { matrix, variable, .. } = read(&source)?;
        self.format.get_or_insert(Format::List);
        self.variable = variable.map(|variable| (variable, source.name().to_owned()));
        Ok(matrix)
    }

    pub(crate) fn samples(&mut self, input: &Input) -> Result<Samples> {
        let field = self.field()?;
        self.numbers_with(input, |source| read_samples(source, field))
    }

    pub(crate) fn load(&mut self, input: &Input) -> Result<Source> {
        self.load_in(input, &[])
    }

    /// Loads an input whose variables are listed.
    pub(crate) fn load_in(&mut self, input: &Input, variables: &[String]) -> Result<Source> {
        if input.is_stdin() && io::stdin().is_terminal() {
            return self.progress.paused(|| input.load(variables));
        }
        input.load(variables)
    }

    /// The form in which the answer will be printed.
    pub(crate) fn format(&self) -> Format {
        self.format.unwrap_or(Format::List)
    }

    /// Ends the reading, and names the work.
    pub(crate) fn begin(&mut self, work: &'static str) {
        self.progress.enter(work);
    }

    /// Refuses a result of this degree that would be printed as an expression that cannot be read back.
    pub(crate) fn check_printable(&self, degree: Option<usize>) -> Result<()> {
        let degree = degree.unwrap_or(0);
        if degree as u64 > MAX_DEGREE && self.format() == Format::Expr {
            return Err(Failure::input(format!(
                "the result has degree {degree}, and the limit for an expression is {MAX_DEGREE}; \
                 add --to list"
            )));
        }
        Ok(())
    }

    pub(crate) fn print(mut self, answer: &Answer, destination: Destination) -> Result<()> {
        self.progress.enter("writing");
        // A pipe may end on the terminal too.
        if destination.may_be_shown() {
            self.progress.hide();
        }
        let format = self.format();
        let variable = self.variable.as_ref().map_or("x", |(variable, _)| variable);
        destination
            .write(|out| answer.iter().try_for_each(|line| line.write(out, format, variable)))?;
        if self.options.stats {
            // The result is out, so a closed standard error is no failure.
            let _ = io::stderr().write_all(self.stats().as_bytes());
        }
        Ok(())
    }

    fn stats(self) -> String {
        let stages = self.progress.finish();
        let total: Duration = stages.iter().map(|&(_, time)| time).sum();
        let mut report = String::new();
        for (stage, time) in stages.into_iter().chain([("time", total)]) {
            let _ = writeln!(report, "{stage}: {:.3} ms", time.as_secs_f64() * 1e3);
        }
        let (backend, threads) = (self.backend, thread_count());
        let (seed, probes) = (self.options.seed, self.probes);
        report
            + &format!("back end: {backend}\nthreads: {threads}\nseed: {seed}\nprobes: {probes}\n")
            + &self.more_stats
    }
}
