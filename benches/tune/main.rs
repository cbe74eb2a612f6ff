//! Measures the table of crossovers for the current back end, and rewrites its rows. Arguments pick
//! entries or kinds by name. With `--check` it only checks that no entry changes a result.

#[path = "../growth/input.rs"]
#[allow(dead_code, reason = "the growth check has more shapes")]
mod input;
mod search;
mod table;
mod workloads;

use std::process::ExitCode;

use papilio::Backend;
use papilio_runtime::internal::{Entry, Kind, Tuning};
use workloads::Workload;

/// A check takes each entry this far below and above its value.
const CHECKED_FACTOR: usize = 16;

/// Whether the workload gives the same results at far lower and far higher values of its entry.
fn keeps_results(workload: &Workload, tuning: Tuning, prime: u64) -> bool {
    let (jobs, value) = (workload.jobs(prime), tuning.get(workload.entry));
    let results = [value / CHECKED_FACTOR, value * CHECKED_FACTOR, value].map(|value| {
        tuning.set(workload.entry, value.try_into().unwrap_or(u32::MAX));
        jobs.iter().step_by(2).map(|job| job(true)).collect::<Vec<_>>()
    });
    results.iter().all(|result| *result == results[0])
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let only_checks = arguments.iter().any(|argument| argument == "--check");
    let filters: Vec<_> = arguments.iter().filter(|argument| !argument.starts_with("--")).collect();
    let (backend, workloads) = (Backend::current().unwrap(), workloads::all());
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();

    let has_none = |entry: &&Entry| workloads.iter().all(|workload| workload.entry != **entry);
    let mut faults: Vec<_> = Entry::ALL
        .iter()
        .filter(has_none)
        .map(|entry| format!("{entry:?} has no workload"))
        .collect();
    for workload in &workloads {
        let (entry, name) = (workload.entry, format!("{:?}", workload.entry));
        for &prime in workload.primes {
            let case = format!("{name}/{:?}", Kind::of(prime));
            if !filters.is_empty() && !filters.iter().any(|&filter| case.contains(filter)) {
                continue;
            }
            let tuning = Tuning::new(backend, Kind::of(prime));
            if only_checks {
                let fault = || format!("{name} changes a result modulo {prime}");
                faults.extend((!keeps_results(workload, tuning, prime)).then(fault));
                continue;
            }
            let (old, of_threads) = (tuning.get(entry), name.ends_with("Threads"));
            let search = || search::best_value(tuning, entry, &workload.jobs(prime), of_threads);
            let gain = if of_threads { search() } else { one_thread.install(search) };
            println!("{case:<32} {old:>9} {:>9} {:>6.1}%", tuning.get(entry), 100.0 * gain);
        }
    }
    if only_checks {
        println!("{} workloads, {} faults", workloads.len(), faults.len());
    } else {
        table::rewrite(backend).unwrap();
    }
    faults.iter().for_each(|fault| eprintln!("error: {fault}"));
    if faults.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
