//! Polynomials as text.

use std::fmt;

use super::Poly;

/// From the highest term down, with coefficients in [0, p): `3*x^2 + x + 16`.
impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let terms = self.coeffs.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        for (exponent, &c) in terms {
            if exponent + 1 < self.len() {
                f.write_str(" + ")?;
            }
            match (self.field.value(c), exponent) {
                (c, 0) => write!(f, "{c}"),
                (1, 1) => f.write_str("x"),
                (1, _) => write!(f, "x^{exponent}"),
                (c, 1) => write!(f, "{c}*x"),
                (c, _) => write!(f, "{c}*x^{exponent}"),
            }?;
        }
        Ok(())
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Poly({self} over {})", self.field)
    }
}
