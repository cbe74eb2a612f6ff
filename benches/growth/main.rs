//! Times each operation at a usual size and at ten times that, and flags what grows faster than
//! docs/algorithms.md says. With `--memory`, compares what it takes with what it asks for.

mod input;
mod measure;
mod needs;
mod operations;

use std::process::{Command, ExitCode};

use input::{Input, Shape};
use operations::Operation;
use papilio_testing::memory::Counting;
use rayon::prelude::*;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// What caches, and lengths between powers of two, may add to the documented growth.
const ALLOWANCE: f64 = 2.0;

/// A case that stays below this many seconds is too short to judge.
const NOISE: f64 = 1e-3;

/// A case runs in a process of its own, so that it starts with empty caches and can be killed.
struct Case<'a> {
    operation: &'a Operation,
    prime: u64,
    shape: Shape,
}

impl Case<'_> {
    fn input(&self, size: usize) -> Input {
        Input::new(self.prime, self.shape, size)
    }

    /// The numbers that the child prints.
    fn ask(index: usize, what: &str, size: usize, threads: usize) -> Result<Vec<f64>, String> {
        let mut command = Command::new(std::env::current_exe().map_err(|e| e.to_string())?);
        command.args(["--case", &index.to_string(), what, &size.to_string()]);
        let output = command
            .env("RAYON_NUM_THREADS", threads.to_string())
            .output()
            .map_err(|e| e.to_string())?;
        if !output.status.success() {
            return Err(format!(
                "{}: {}",
                output.status,
                String::from_utf8_lossy(&output.stderr).trim()
            ));
        }
        let text = String::from_utf8_lossy(&output.stdout);
        text.split_whitespace().map(|word| word.parse().map_err(|_| text.to_string())).collect()
    }

    fn answer(&self, what: &str, size: usize) {
        measure::limit_time();
        let prepare = |size| (self.operation.prepare)(&mut self.input(size));
        if what == "time" {
            println!("{}", measure::seconds(&prepare(size)));
        } else {
            needs::report(size, self.operation.cost, &prepare);
        }
    }

    /// The columns of the case, and whether they are as they should be.
    ///
    /// A change of algorithm, a cache or a lucky input makes one step, so a case that grows too fast
    /// is judged again from the larger size.
    fn growth(&self, index: usize) -> Result<(String, bool), String> {
        match self.growth_from(index, self.operation.size)? {
            (_, false) => self.growth_from(index, 10 * self.operation.size),
            fine => Ok(fine),
        }
    }

    fn growth_from(&self, index: usize, size: usize) -> Result<(String, bool), String> {
        let (small, large) =
            (Self::ask(index, "time", size, 1)?[0], Self::ask(index, "time", 10 * size, 1)?[0]);
        let (ratio, documented) = (large / small, self.operation.cost.growth(size, 10 * size));
        let (usual, tenfold) = (1e3 * small, 1e3 * large);
        let columns =
            format!("{size:>8} {usual:>9.2} {tenfold:>9.2} {ratio:>9.1} {documented:>10.1}");
        Ok((columns, large < NOISE || ratio <= ALLOWANCE * documented))
    }

    /// On threads, and on inputs that let the work end early, a need is only an upper bound.
    fn memory(&self, index: usize) -> Result<(String, bool), String> {
        let ask = |threads| Self::ask(index, "memory", self.operation.size, threads);
        let is_tight = matches!(self.shape, Shape::Random | Shape::Uneven);
        let alone = needs::judge(self.operation.name, &ask(1)?, is_tight);
        if !alone.1 || self.shape != Shape::Random {
            return Ok(alone);
        }
        let (columns, is_fine) = needs::judge(self.operation.name, &ask(needs::THREADS)?, false);
        Ok(if is_fine { alone } else { (format!("{columns} on threads"), false) })
    }
}

fn main() -> ExitCode {
    let operations = operations::all();
    let cases = operations.iter().flat_map(|operation| {
        operation.inputs.iter().map(move |&(prime, shape)| Case { operation, prime, shape })
    });
    let cases: Vec<Case<'_>> = cases.collect();
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, index, what, size] = &arguments[..]
        && flag == "--case"
    {
        cases[index.parse::<usize>().unwrap()].answer(what, size.parse().unwrap());
        return ExitCode::SUCCESS;
    }

    let of_memory = arguments.iter().any(|argument| argument == "--memory");
    let filters: Vec<_> = arguments.iter().filter(|argument| !argument.starts_with("--")).collect();
    let columns = if of_memory {
        " peak MiB     asked   unasked"
    } else {
        "       ms ms at 10n     ratio documented"
    };
    println!("{:<48} {:>8} {columns}", "operation/prime/shape", "n");
    let name = |case: &Case<'_>| {
        format!("{}/{}/{:?}", case.operation.name, input::name(case.prime), case.shape)
    };
    let is_picked =
        |name: String| filters.is_empty() || filters.iter().any(|&filter| name.contains(filter));
    let picked: Vec<usize> =
        (0..cases.len()).filter(|&index| is_picked(name(&cases[index]))).collect();
    let is_flagged = |&index: &usize| {
        let case = &cases[index];
        let outcome = if of_memory { case.memory(index) } else { case.growth(index) };
        let (columns, is_fine) = outcome.unwrap_or_else(|failure| (failure, false));
        println!("{:<48} {columns}{}", name(case), if is_fine { "" } else { "  FLAGGED" });
        !is_fine
    };
    // Other cases would disturb a time, but not a count of bytes.
    let flagged = if of_memory {
        picked.iter().par_bridge().filter(|index| is_flagged(index)).count()
    } else {
        picked.iter().filter(|index| is_flagged(index)).count()
    };
    let count = picked.len();
    println!("{flagged} of {count} cases are flagged");
    if flagged == 0 && count > 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
