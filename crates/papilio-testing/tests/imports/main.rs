//! No files of a crate import each other in a circle, and neither do its top-level folders.
//!
//! An import leads to the file that defines the item, past any that re-export it. A re-export counts
//! as an import only if its file uses the item too. Calls of methods are not seen.

mod file;
mod graph;
mod tokens;

use std::fmt::Write;
use std::fs;
use std::path::Path;

/// Each Rust file below `folder`, with its name from `root` on.
fn sources(root: &Path, folder: &Path) -> Vec<(String, String)> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(sources(root, &path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let name = path.strip_prefix(root).unwrap().to_string_lossy().replace('\\', "/");
            found.push((name, fs::read_to_string(path).unwrap()));
        }
    }
    found
}

/// The circles of a crate, each with the imports that close it.
fn report(sources: &[(String, String)]) -> String {
    let (files, mut report) = (graph::of_files(sources), String::new());
    for (kind, graph) in [("folders", graph::of_folders(&files)), ("files", files)] {
        for circle in graph::circles(&graph) {
            writeln!(report, "  {kind}: {}", circle.join(" -> ")).unwrap();
            for step in circle.windows(2) {
                writeln!(report, "      {} imports {}", step[0], graph[step[0]][step[1]]).unwrap();
            }
        }
    }
    report
}

#[test]
fn no_crate_has_a_circle_of_imports() {
    let crates = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let mut failures = String::new();
    for folder in fs::read_dir(crates).unwrap().map(|entry| entry.unwrap().path()) {
        let (name, src) = (folder.file_name().unwrap().to_string_lossy(), folder.join("src"));
        let circles = if src.is_dir() { report(&sources(&src, &src)) } else { continue };
        if !circles.is_empty() {
            writeln!(failures, "{name}:\n{circles}").unwrap();
        }
    }
    assert!(failures.is_empty(), "imports go in circles\n\n{failures}");
}

#[test]
fn circles_are_found_however_they_are_written() {
    let with_last_file = |text: &str| {
        let files = [
            ("lib.rs", "mod a; mod b; pub use a::One; pub use a::two::*;"),
            ("a/mod.rs", "mod one; pub mod two; pub use one::One; pub struct A;"),
            ("a/one.rs", "use crate::{a::A, b::B}; pub struct One; macro_rules! made { () => {} }"),
            ("a/two.rs", "pub fn two<'a>(_: &'a str) {}"),
            ("b.rs", &format!("pub struct B; {text}")),
        ];
        report(&files.map(|(name, text)| (name.to_owned(), text.to_owned())))
    };
    for text in [
        "use crate::One;",
        "use super::{a::{self, One as Other,}, two};",
        "use crate::a; fn f() -> char { a::One::new('\"') }",
        "use super::*; fn f(_: One) {}",
        "pub use crate::One; fn f(_: One) {}",
        "mod inner { use super::super::a::One; }",
        "use crate::made;",
    ] {
        assert!(with_last_file(text).contains("files: a/one.rs -> b.rs -> a/one.rs"), "{text}");
    }
    let through_a_sibling = with_last_file("use crate::two;");
    assert!(through_a_sibling.contains("folders: a -> b -> a"));
    assert!(!through_a_sibling.contains("files:"));
    for text in [
        "pub use crate::One; use crate::a; fn f(x: B) { x.two() }",
        "use other::One; fn f() { One::new() }",
        "/// [`crate::One`]\nconst S: [&str; 2] = [\"\\\" crate::One\", r#\"\" crate::One\"#];",
        "#[cfg(test)] mod tests { use crate::One; }",
    ] {
        assert_eq!(with_last_file(text), "", "{text}");
    }
}
