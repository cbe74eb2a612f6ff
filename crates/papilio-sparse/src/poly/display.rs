//! Sparse polynomials as text.

use std::fmt::{self, Write};

use papilio_runtime::internal::checkpoint;

use super::terms::SparsePoly;

/// Writes terms as `3*x^2*y - 1/2`. A variable without a name is x1, x2 and so on.
///
/// # Errors
/// Those of `out`.
pub fn write_terms<'a>(
    out: &mut dyn Write,
    terms: impl Iterator<Item = (impl fmt::Display, &'a [u64])>,
    names: &[impl AsRef<str>],
) -> fmt::Result {
    let (mut text, mut is_first) = (String::new(), true);
    for (coeff, exponents) in terms {
        checkpoint(exponents.len() + 64);
        text.clear();
        write!(text, "{coeff}")?;
        let size = text.trim_start_matches('-');
        let signs = if is_first { ["", "-"] } else { [" + ", " - "] };
        out.write_str(signs[usize::from(size.len() < text.len())])?;
        let mut separator = "";
        if size != "1" || exponents.iter().all(|&exponent| exponent == 0) {
            out.write_str(size)?;
            separator = "*";
        }
        for (variable, &exponent) in exponents.iter().enumerate().filter(|&(_, &e)| e > 0) {
            match names.get(variable) {
                Some(name) => write!(out, "{separator}{}", name.as_ref())?,
                None => write!(out, "{separator}x{}", variable + 1)?,
            }
            if exponent > 1 {
                write!(out, "^{exponent}")?;
            }
            separator = "*";
        }
        is_first = false;
    }
    if is_first { out.write_str("0") } else { Ok(()) }
}

impl SparsePoly {
    /// The text with these names for the first variables, in O(n·T).
    ///
    /// ```
    /// # use papilio::Field;
    /// # use papilio::sparse::SparsePoly;
    /// let field = Field::new(101)?;
    /// let f = SparsePoly::from_terms(field, 2, [(field.elem(-1), [2, 1])])?;
    /// assert_eq!(f.to_string_with(&["s", "t"]), "100*s^2*t");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn to_string_with(&self, names: &[impl AsRef<str>]) -> String {
        let mut text = String::new();
        // Writing to a string cannot fail.
        let _ = write_terms(&mut text, self.value_terms(), names);
        text
    }

    fn value_terms(&self) -> impl Iterator<Item = (u64, &[u64])> {
        self.terms().map(|(coeff, exponents)| (self.field.value(coeff), exponents))
    }
}

/// From the highest term down, with coefficients in [0, p): `3*x1^2*x2 + x2 + 16`.
impl fmt::Display for SparsePoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(f, self.value_terms(), &[""; 0])
    }
}

impl fmt::Debug for SparsePoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SparsePoly({self} over {})", self.field)
    }
}
