//! Shoup's power projection: the values of a linear form at the powers of a residue.
//!
//! A form on the residues modulo f is held as the numerator N for which N/f = Σ ℓ(x^i)/x^(i + 1). The
//! form a ↦ ℓ(b·a) then has the numerator b·N mod f, so the transposed product is an ordinary one.

use papilio_field::{Elem, Error, Result};
use papilio_runtime::internal::{Need, try_zeroed, zeroed};

use crate::modulus::Substitution;
use crate::product::{mul_range, mul_range_need};
use crate::{Modulus, Poly, dense};

/// ℓ(g^i) for each i below `count`, where ℓ has this numerator and `powers` are those of g.
pub(super) fn project(
    modulus: &Modulus,
    mut numerator: Poly,
    powers: &Substitution,
    count: usize,
) -> Result<Vec<Elem>> {
    let (field, n) = (modulus.field(), modulus.degree());
    let babies = powers.table.len() / n;
    let giants = count.div_ceil(babies);
    Need::request_for(giants.saturating_mul(n + babies), || {
        let step = modulus.residue_need().times(2) + modulus.multiplier_footprint().scratch;
        Need::words(n + babies).times(giants) + step.or(Need::words(count))
    })?;
    // Column j has the values at the powers of x of the form that is j giant steps on.
    let (mut forms, mut values) = (zeroed(n * giants), zeroed(babies * giants));
    for j in 0..giants {
        if j > 0 {
            numerator = modulus.times(&numerator, [&powers.giant]);
        }
        let expansion = modulus.expansion(numerator.coeffs());
        let column = forms[j..].iter_mut().step_by(giants).rev();
        column.zip(&expansion[n..]).for_each(|(place, &value)| *place = value);
    }
    dense::product::mul(field, &powers.table, &forms, [babies, n, giants], &mut values);
    Ok((0..count).map(|i| values[i % babies * giants + i / babies]).collect())
}

impl Modulus {
    /// ℓ(a^i) for each i below `count`, where the linear form ℓ takes x^j to `form`\[j\], or to 0 past
    /// its end. It is the transpose of [`compose`](Self::compose), and costs about as much.
    ///
    /// # Errors
    /// [`Error::TooLong`] if the form has more values than the degree; [`Error::FieldMismatch`],
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Modulus, Poly};
    /// let field = Field::new(101)?;
    /// let modulus = Modulus::new(&Poly::from_ints(field, [-1, -1, 1]))?;
    /// let fibonacci = modulus.project_powers(&field.elems([0, 1]), &Poly::x(field), 7)?;
    /// assert_eq!(fibonacci, field.elems([0, 1, 1, 2, 3, 5, 8]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn project_powers(&self, form: &[Elem], a: &Poly, count: usize) -> Result<Vec<Elem>> {
        let (field, n, len, a) = (self.field(), self.degree(), form.len(), self.reduce(a)?);
        if len > n {
            return Err(Error::TooLong { limit: n, found: len });
        } else if len == 0 {
            return try_zeroed(count);
        }
        (Need::words(count) + Need::words(len) + mul_range_need(field, [n + 1, len], len..len + n))
            .request()?;
        let reversed: Vec<_> = form.iter().rev().copied().collect();
        let numerator = mul_range(field, self.poly().coeffs(), &reversed, len..len + n);
        drop(reversed);
        project(self, Poly::new(field, numerator), &Substitution::new(self, &a, count, 1)?, count)
    }
}
