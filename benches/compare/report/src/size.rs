//! The size of a case.

use std::fmt;
use std::str::FromStr;

use anyhow::{Context, Error, Result, anyhow};

/// One or more dimensions: `4096`, `65536x32`, or with powers, `2^20+1`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Size(Vec<usize>);

impl Size {
    /// The dimensions, which must be `N` in number.
    pub fn dims<const N: usize>(&self) -> Result<[usize; N]> {
        self.0[..].try_into().map_err(|_| anyhow!("the size {self} should have {N} dimension(s)"))
    }

    /// The first dimension.
    pub fn length(&self) -> usize {
        self.0[0]
    }

    /// Like `to_string`, with large powers as `2^k` or `10^k`.
    pub fn abbreviated(&self) -> String {
        let dims = self.0.iter().map(|&n| match n {
            ..65536 => n.to_string(),
            _ if n.is_power_of_two() => format!("2^{}", n.ilog2()),
            _ if n == 10usize.pow(n.ilog10()) => format!("10^{}", n.ilog10()),
            _ if (n - 1).is_power_of_two() => format!("2^{}+1", n.ilog2()),
            _ => n.to_string(),
        });
        dims.collect::<Vec<_>>().join("x")
    }
}

/// The sizes in a few words: one or two as they are, and more by their ends.
pub fn span<'a>(sizes: impl IntoIterator<Item = &'a Size>) -> String {
    let mut sizes: Vec<&Size> = sizes.into_iter().collect();
    sizes.sort_unstable();
    sizes.dedup();
    let names: Vec<String> = sizes.iter().map(|size| size.abbreviated()).collect();
    match &names[..] {
        [first, _, .., last] => format!("{first} to {last}"),
        few => few.join(", "),
    }
}

fn parse_dimension(text: &str) -> Option<usize> {
    if let Some((left, right)) = text.split_once('+') {
        parse_dimension(left)?.checked_add(parse_dimension(right)?)
    } else if let Some((base, exponent)) = text.split_once('^') {
        base.parse::<usize>().ok()?.checked_pow(exponent.parse().ok()?)
    } else {
        text.parse().ok()
    }
}

impl FromStr for Size {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let dims = text.split('x').map(|dim| parse_dimension(dim).filter(|&n| n > 0));
        dims.collect::<Option<_>>()
            .map(Self)
            .with_context(|| format!("`{text}` is not a size such as 4096, 2^20+1 or 65536x32"))
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.0.iter().map(usize::to_string).collect::<Vec<_>>().join("x"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_powers_and_dimensions() {
        let size: Size = "2^16+1x32".parse().unwrap();
        assert_eq!(size.dims().unwrap(), [65537, 32]);
        assert_eq!(size.to_string(), "65537x32");
        assert_eq!(size.abbreviated(), "2^16+1x32");
        assert!(size.dims::<1>().is_err());
        for bad in ["", "0", "4x", "2^64", "-1", "four"] {
            assert!(bad.parse::<Size>().is_err(), "{bad}");
        }
    }
}
