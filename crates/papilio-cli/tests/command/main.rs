//! The `papilio` binary from end to end.

mod algebra;
mod approx;
mod arithmetic;
#[cfg(target_os = "linux")]
mod files;
mod integers;
#[cfg(target_os = "linux")]
mod limits;
mod manual;
mod recurrences;
mod round_trip;
mod rules;
mod sparse;
mod structured;

use std::fs;
use std::io::Write;
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

/// An empty folder to run commands in.
struct Folder(TempDir);

/// The exit status, the standard output and the standard error.
type Outcome = (i32, String, String);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// `line` is as in a shell: any `NAME=value`, then `papilio` and its arguments.
    fn command(&self, line: &str) -> Command {
        let words = shlex::split(line).unwrap();
        let program = words.iter().position(|word| word == "papilio").unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_papilio"));
        command.envs(words[..program].iter().map(|word| word.split_once('=').unwrap()));
        command.args(&words[program + 1..]).current_dir(self.0.path());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, line: &str) -> Outcome {
        outcome(self.command(line).output().unwrap())
    }

    fn pipe(&self, input: &str, line: &str) -> Outcome {
        let mut child = self.command(line).stdin(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        outcome(child.wait_with_output().unwrap())
    }

    /// The output of a command that must succeed in silence.
    #[track_caller]
    fn output(&self, line: &str) -> String {
        let (status, output, errors) = self.run(line);
        assert_eq!((status, errors.as_str()), (0, ""), "{line}");
        output
    }

    #[track_caller]
    fn assert_fails(&self, line: &str, expected_status: i32, cause: &str) {
        let (status, output, errors) = self.run(line);
        assert_eq!((status, output.as_str()), (expected_status, ""), "{line}: {errors}");
        assert!(errors.contains(cause), "{line}: {errors}");
    }
}

fn outcome(output: Output) -> Outcome {
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().expect("no signal"), text(output.stdout), text(output.stderr))
}
