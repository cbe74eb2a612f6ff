//! Decimal digits of long integers, by halves.

use std::fmt;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use papilio_runtime::internal::{Need, checkpoint, or_panic};

use super::dashu::integer_need;
use super::division::{div_rem, div_rem_need};
use super::product::{mul, pow};
use crate::twiddles::request_arithmetic;
use crate::view::View;

/// Runs of this many digits are left to dashu.
const BLOCK_DIGITS: usize = 4096;

/// 10^(`BLOCK_DIGITS`·2^k), for as long as that has fewer than `digits` zeros.
fn powers(digits: usize) -> Vec<UBig> {
    let mut powers: Vec<UBig> = Vec::new();
    while BLOCK_DIGITS << powers.len() < digits {
        let first = || pow(&UBig::from(10u8), BLOCK_DIGITS as u64);
        powers.push(powers.last().map_or_else(first, |last| mul(last, last)));
    }
    powers
}

/// The number with these digits, if they are nothing else, in O(I(n) log n).
pub fn from_decimal(digits: &str) -> Option<UBig> {
    fn join(digits: &str, powers: &[UBig]) -> Option<UBig> {
        let Some((power, lower)) = powers.split_last() else {
            checkpoint(digits.len());
            return digits.parse().ok();
        };
        match digits.split_at(digits.len().saturating_sub(BLOCK_DIGITS << lower.len())) {
            ("", low) => join(low, lower),
            (high, low) => Some(mul(&join(high, lower)?, power) + join(low, lower)?),
        }
    }
    digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| join(digits, &powers(digits.len())))?
}

/// Prints an integer, in O(I(n) log n).
///
/// # Panics
/// If there is no memory for the work. `to_string` would panic at an error too, and lose its cause.
pub(crate) fn write_decimal(out: &mut fmt::Formatter<'_>, integer: View<'_>) -> fmt::Result {
    if integer.negative && !integer.words.is_empty() {
        out.write_str("-")?;
    }
    match *integer.words {
        [word] => write!(out, "{word}"),
        [low, high] => write!(out, "{}", u128::from(high) << 64 | u128::from(low)),
        _ => {
            let words = integer.words.len();
            or_panic(request_arithmetic(words, || write_need(words)));
            let size = integer.magnitude();
            // 0.302 is more than log10(2).
            split(out, &size, &powers(size.bit_len() / 1000 * 302 + 302), false)
        }
    }
}

/// A copy of the number, the powers, and a division by the last power or of a remainder of that.
fn write_need(words: usize) -> Need {
    // 3.322 is more than log2(10).
    let block = (BLOCK_DIGITS * 3322).div_ceil(64_000);
    let last = block * (words.div_ceil(block).next_power_of_two() / 2).max(1);
    let below = integer_need(words) + div_rem_need(last, last / 2);
    integer_need(words) + integer_need(2 * last) + div_rem_need(words, last).or(below)
}

/// `number` is below the square of the last power. If `padded`, it fills the digits of that.
fn split(
    out: &mut fmt::Formatter<'_>,
    number: &UBig,
    powers: &[UBig],
    padded: bool,
) -> fmt::Result {
    match powers.split_last() {
        None if padded => write!(out, "{number:0BLOCK_DIGITS$}"),
        None => write!(out, "{number}"),
        Some((power, lower)) if !padded && number < power => split(out, number, lower, false),
        Some((power, lower)) => {
            let (high, low) = div_rem(number, power);
            split(out, &high, lower, padded)?;
            split(out, &low, lower, true)
        }
    }
}
