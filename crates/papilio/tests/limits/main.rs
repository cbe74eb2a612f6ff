//! Absurd sizes, memory and threads. Each test runs in a process of its own, which has a cap on its
//! memory and is killed if it hangs.
#![cfg(target_os = "linux")]

use std::io::Read;
use std::process::{Command, Stdio};
use std::sync::mpsc::channel;
use std::time::Duration;

use papilio::{Field, Poly};
use papilio_testing::memory::Counting;

/// Asserts that each call is refused as too large.
macro_rules! refused {
    ($($call:expr),+ $(,)?) => {$(
        let error = $call.err().expect(stringify!($call)).to_string();
        assert!(error.contains("too large"), "{}: {error}", stringify!($call));
    )+};
}

mod caches;
mod cancel;
mod cancel_exact;
mod memory;
mod sizes;
mod threads;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Far longer than any test takes on a busy machine.
const PATIENCE: Duration = Duration::from_secs(300);

const CHILD: &str = "PAPILIO_TEST_CHILD";

/// A prime of 62 bits with roots of unity for any transform, and one of 64 with none.
const SMOOTH: u64 = 29 << 57 | 1;
const ROUGH: u64 = u64::MAX - 58;

/// Runs the calling test again in a child with 1 GiB of address space, where it does `work`.
fn isolated(threads: &str, work: impl FnOnce()) {
    if std::env::var_os(CHILD).is_some() {
        return work();
    }
    let test = std::thread::current().name().expect("a test names its thread").to_owned();
    let mut child = Command::new("sh")
        .args(["-c", r#"ulimit -c 0 && ulimit -v 1048576 && exec "$@" 2>&1"#, "sh"])
        .arg(std::env::current_exe().unwrap())
        .args(["--exact", &test, "--nocapture", "--include-ignored"])
        // glibc would reserve 64 MiB for each thread.
        .envs([(CHILD, "1"), ("RAYON_NUM_THREADS", threads), ("MALLOC_ARENA_MAX", "2")])
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut pipe, (sender, receiver)) = (child.stdout.take().unwrap(), channel());
    std::thread::spawn(move || {
        let mut text = String::new();
        pipe.read_to_string(&mut text).map(|_| sender.send(text))
    });
    let output = receiver.recv_timeout(PATIENCE).unwrap_or_else(|_| {
        child.kill().unwrap();
        "the test hangs".to_owned()
    });
    let status = child.wait().unwrap();
    assert!(status.success() && output.contains("1 passed"), "{status}\n{output}");
}

fn random(field: Field, len: usize, seed: u64) -> Poly {
    Poly::new(field, field.random_elems(len, seed).unwrap())
}
