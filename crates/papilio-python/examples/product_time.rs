//! Prints the seconds of one product from Rust, for `product_time.py`. Takes a prime and a length.

use std::hint::black_box;
use std::time::Instant;

use papilio::{Field, Poly};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments = std::env::args().skip(1).map(|word| word.parse());
    let [prime, len] = arguments.collect::<Result<Vec<u64>, _>>()?[..] else {
        return Err("expected a prime and a length".into());
    };
    let field = Field::new(prime)?;
    let [f, g] = [1, 2].map(|start| Poly::from_ints(field, start..start + len));
    let time = |_| {
        let start = Instant::now();
        black_box(&f * &g);
        start.elapsed()
    };
    let mut times: Vec<_> = (0..101).map(time).collect();
    times.sort();
    println!("{}", times[times.len() / 2].as_secs_f64());
    Ok(())
}
