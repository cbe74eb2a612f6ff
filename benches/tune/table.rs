//! Writing the table.

use std::{fs, io};

use papilio::Backend;
use papilio_runtime::internal::{Entry, Kind, Tuning};

const PATH: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/../../crates/papilio-runtime/src/tuning/table.rs");

fn cpu() -> String {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| {
        let mut fields = info.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim())
    };
    match ["model name", "cpu family", "model"].map(field) {
        [Some(name), Some(family), Some(model)] => {
            format!("{name}, family {family}, model {model}")
        }
        _ => std::env::consts::ARCH.to_owned(),
    }
}

/// Replaces the rows of a back end by its present values, and leaves all other lines.
pub(crate) fn rewrite(backend: Backend) -> io::Result<()> {
    let (heading, row) = (format!("    // {backend:?}:"), format!("    ({backend:?},"));
    let mut rows =
        format!("{heading} measured on {}, {} threads.\n", cpu(), rayon::current_num_threads());
    for &entry in Entry::ALL {
        let values = Kind::ALL.map(|kind| Tuning::new(backend, kind).get(entry));
        if values.iter().any(|&value| value != entry.default_value() as usize) {
            rows += &format!("{row} {entry:?}, {values:?}),\n");
        }
    }
    let old = fs::read_to_string(PATH)?;
    let lines = old.split_inclusive('\n').filter(|line| !line.starts_with(&row));
    let new: String =
        lines.map(|line| if line.starts_with(&heading) { &rows } else { line }).collect();
    fs::write(PATH, new)
}
