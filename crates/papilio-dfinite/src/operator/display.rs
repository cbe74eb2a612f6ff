//! Operators as text.

use std::fmt;

use super::equation::Equation;
use super::recurrence::Recurrence;
use crate::domain::Domain;

/// The highest derivative that is written with primes.
const MAX_PRIMES: usize = 3;

/// Writes Σ coefficient·unknown, or 0. Coefficients in `n` are split into linear factors.
fn write_sum<D: Domain>(
    f: &mut fmt::Formatter<'_>,
    terms: impl Iterator<Item = (D::Poly, String)>,
    variable: &str,
) -> fmt::Result {
    let mut is_first = true;
    for (coeff, unknown) in terms.filter(|(coeff, _)| D::len(coeff) > 0) {
        for (i, (factor, power)) in D::readable(&coeff, variable == "n").iter().enumerate() {
            let text = factor.to_string().replace('x', variable);
            let size = text.strip_prefix('-').unwrap_or(&text);
            if i == 0 {
                let signs = if is_first { ["", "-"] } else { [" + ", " - "] };
                f.write_str(signs[usize::from(size != text)])?;
            }
            if size == "1" {
                continue;
            }
            let (open, close) = if size.contains(' ') { ("(", ")") } else { ("", "") };
            match power {
                1 => write!(f, "{open}{size}{close}*"),
                _ => write!(f, "{open}{size}{close}^{power}*"),
            }?;
        }
        f.write_str(&unknown)?;
        is_first = false;
    }
    if is_first { f.write_str("0") } else { Ok(()) }
}

/// From the highest derivative down: `y^(4) + (x^2 - 1)*y''' + 3*x*y = 0`.
impl<D: Domain> fmt::Display for Equation<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |(i, coeff): (usize, &D::Poly)| match i {
            0..=MAX_PRIMES => (coeff.clone(), format!("y{}", "'".repeat(i))),
            _ => (coeff.clone(), format!("y^({i})")),
        };
        write_sum::<D>(f, self.coeffs().iter().enumerate().rev().map(term), "x")?;
        f.write_str(" = 0")
    }
}

/// The highest term on the left: `(n + 2)*a(n + 1) = 2*(2*n + 1)*a(n)`.
impl<D: Domain> fmt::Display for Recurrence<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |i: usize, sign| {
            let unknown = if i == 0 { "a(n)".to_owned() } else { format!("a(n + {i})") };
            (D::multiple(&self.coeffs()[i], sign), unknown)
        };
        write_sum::<D>(f, [term(self.order(), 1)].into_iter(), "n")?;
        f.write_str(" = ")?;
        write_sum::<D>(f, (0..self.order()).rev().map(|i| term(i, -1)), "n")
    }
}
