//! The command line.

use std::path::PathBuf;

use clap::Parser;
use papilio_report::size::Size;

use crate::apart::Side;

/// Times Papilio against FLINT, NTL and tfhe-ntt. Each filter takes a list with commas.
#[derive(Debug, Parser)]
#[command(name = "just compare", bin_name = "just compare")]
pub struct Options {
    /// Run only these operations
    #[arg(long, value_name = "OPERATION", value_delimiter = ',')]
    pub only: Vec<String>,
    /// Run only these families; with --only, any prime will do
    #[arg(long, value_delimiter = ',')]
    pub family: Vec<String>,
    /// Run only these sizes, such as 4096, 2^20+1 or 65536x32; with --only, any size will do
    #[arg(long, value_delimiter = ',')]
    pub size: Vec<Size>,
    /// Run only against these peers
    #[arg(long, value_delimiter = ',')]
    pub peer: Vec<String>,
    /// Threads for Papilio and for the peers
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: u16,
    /// Take fewer samples, for tuning; results are still checked
    #[arg(long)]
    pub quick: bool,
    /// Print tab-separated rows; everything else goes to standard error
    #[arg(long)]
    pub tsv: bool,
    /// Also write the rows and the setup to a file, as under benches/results
    #[arg(long, value_name = "FILE")]
    pub save: Option<PathBuf>,
    /// List the operations instead of running them
    #[arg(long)]
    pub list: bool,
    /// Measure the one case that the filters name, in this process
    #[arg(long, hide = true)]
    pub worker: bool,
    /// As a worker, run only this side, when asked
    #[arg(long, hide = true)]
    pub side: Option<Side>,
}
