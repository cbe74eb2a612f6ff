//! `-o` and `--journal` lose no file, and what they write reaches the disk.

use std::fs::{self, File};
use std::io::Read;
use std::os::unix::fs::{FileTypeExt, symlink};
use std::process::Command;

use crate::{Folder, Outcome, outcome};

/// A shell opens the streams.
fn shell(folder: &Folder, script: &str) -> Outcome {
    let script = script.replace("papilio", &format!("'{}'", env!("CARGO_BIN_EXE_papilio")));
    outcome(Command::new("sh").args(["-c", &script]).current_dir(folder.0.path()).output().unwrap())
}

#[test]
fn an_open_stream_is_written_under_any_name() {
    let folder = Folder::new();
    let path = |name| folder.0.path().join(name);
    folder.write("log", "");
    symlink("/dev/fd/1", path("link")).unwrap();
    symlink("/dev/fd", path("fds")).unwrap();
    fs::hard_link(path("log"), path("twin")).unwrap();
    for (name, stream) in [
        ("/dev/stdout", 1),
        ("/dev/../dev/stdout", 1),
        ("/dev/fd/1", 1),
        ("/proc/self/fd/1", 1),
        ("/proc/thread-self/fd/1", 1),
        ("/proc/$$/fd/7", 7),
        ("/dev/stderr", 2),
        ("/dev/fd/7", 7),
        ("link", 1),
        ("fds/7", 7),
        ("log", 1),
        ("twin", 7),
    ] {
        folder.write("log", "old\n");
        let script = format!("exec {stream}>>log; papilio mul 2 3 -o {name}; echo end >&{stream}");
        assert_eq!(shell(&folder, &script), (0, String::new(), String::new()), "{name}");
        assert_eq!(folder.read("log"), "old\n6\nend\n", "{name}");
    }
    shell(&folder, "{ echo a; papilio mul 2 3 -o /dev/fd/1; echo b; } > log");
    assert_eq!(folder.read("log"), "a\n6\nb\n");
    // Only the shell has this one open.
    shell(&folder, "exec 7>>log; (exec 7>&-; papilio mul 2 4 -o /proc/$$/fd/7); true");
    assert_eq!(folder.read("log"), "a\n6\nb\n8\n");
    shell(&folder, "papilio mul 3 3 -o /dev/fd/7 7<>log");
    assert_eq!(folder.read("log"), "a\n6\nb\n8\n9\n");
}

#[test]
fn a_stream_that_is_closed_or_only_read_is_refused() {
    let folder = Folder::new();
    folder.write("f", "1 1");
    for name in ["/dev/stdin", "/dev/fd/0", "/dev/fd/9"] {
        let (status, _, errors) = shell(&folder, &format!("papilio mul - 2 -o {name} < f"));
        assert!(status == 1 && errors.contains("open for writing"), "{errors}");
        assert_eq!(folder.read("f"), "1 1");
    }
    shell(&folder, "papilio mul - 2 -o f < f");
    assert_eq!(folder.read("f"), "2 2\n");
}

#[test]
fn pipes_and_links_stay_what_they_are() {
    let folder = Folder::new();
    let path = |name| folder.0.path().join(name);
    shell(&folder, "mkfifo pipe");
    folder.assert_fails("papilio sparse x --journal pipe", 1, "other kind of file");
    let mut pipe = File::options().read(true).write(true).open(path("pipe")).unwrap();
    folder.output("papilio mul 2 3 -o pipe");
    assert!(path("pipe").metadata().unwrap().file_type().is_fifo());
    let mut result = [0; 2];
    pipe.read_exact(&mut result).unwrap();
    assert_eq!(&result, b"6\n");

    symlink("new", path("dangling")).unwrap();
    folder.output("papilio mul 2 3 -o dangling");
    assert!(path("dangling").is_symlink() && folder.read("new") == "6\n");
    symlink("circle", path("circle")).unwrap();
    folder.assert_fails("papilio mul 2 3 -o circle", 1, "cannot write circle");
    folder.assert_fails("papilio mul 2 3 -o folder/", 1, "no such folder");
}

#[test]
fn a_journal_is_no_other_file() {
    let folder = Folder::new();
    symlink("j", folder.0.path().join("link")).unwrap();
    for files in ["j -o ./j", "link -o j", "j >> j", "/dev/stdout >> j", "j -o link"] {
        let (status, _, errors) = shell(&folder, &format!("papilio sparse x+y --journal {files}"));
        assert!(status == 1 && errors.contains("also an output"), "{files}: {errors}");
    }
    folder.write("f", "x + y");
    folder.assert_fails("papilio sparse f --journal f", 1, "other kind of file");
    assert_eq!((folder.read("j"), folder.read("f")), (String::new(), "x + y".to_owned()));
}

/// The exit status, and each write, sync and rename in the folder, with runs of one call merged.
fn traced(folder: &Folder, options: &str, arguments: &str) -> (i32, String) {
    let calls = "-e trace=write,fsync,/^rename";
    let script = format!("strace -fy -o calls {calls} {options} papilio {arguments}");
    let (status, root) = (shell(folder, &script).0, folder.0.path().canonicalize().unwrap());
    let (root, log) = (root.to_str().unwrap(), folder.read("calls"));
    let mut calls: Vec<_> = (log.lines().filter(|line| line.contains(root)))
        .map(|line| match line {
            _ if line.contains("rename") => "rename",
            _ if line.contains("write(") => "write",
            _ if line.contains(&format!("{root}>")) => "sync-folder",
            _ => "sync",
        })
        .collect();
    calls.dedup();
    (status, calls.join(" "))
}

#[test]
fn results_and_journals_are_synced() {
    let folder = Folder::new();
    if shell(&folder, "strace -o calls true").0 != 0 {
        return eprintln!("skipped: strace does not run here");
    }
    let result = "mul 2 3 -o out";
    assert_eq!(traced(&folder, "", result), (0, "write sync rename sync-folder".to_owned()));
    for (limit, status) in [(20, 1), (1000, 0)] {
        let arguments = format!("sparse '(x+y)^9' --max-probes {limit} --journal j{limit}");
        let (found, calls) = traced(&folder, "", &arguments);
        assert_eq!(found, status);
        assert!(calls.starts_with("write sync sync-folder write") && calls.ends_with("write sync"));
    }
    for (error, status) in [("EIO", 1), ("EINVAL", 0)] {
        for nth in 1..=3 {
            let fault = format!("-e inject=fsync:error={error}:when={nth}");
            let journal = format!("sparse x+y --journal {error}{nth}");
            assert_eq!(traced(&folder, &fault, &journal).0, status, "{fault}");
            assert_eq!(traced(&folder, &fault, result).0, if nth < 3 { status } else { 0 });
        }
    }
}
