//! The square root of a series, and that of a polynomial.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Need, zeroed};

use super::blocks::{Blocks, by_terms_len};
use super::{head, inverse, inverse_need, valuation};
use crate::Poly;

/// Completes `g`, which starts with a root of the constant term, to the root of `f`.
/// `weight` is 1/(2·g\[0\]).
fn complete(field: Field, f: &[Elem], weight: Elem, g: &mut [Elem]) {
    let len = g.len();
    if len <= by_terms_len(field) {
        let mut reversed: Vec<Elem> = zeroed(len);
        for k in 1..len {
            let known = kernels::dot(field, &g[1..k], &reversed[len - k + 1..len]);
            g[k] = field.mul(field.sub(f.get(k).copied().unwrap_or_default(), known), weight);
            reversed[len - k] = g[k];
        }
        return;
    }
    let blocks = Blocks::new(field, len, len);
    let (first, rest) = g.split_at_mut(blocks.len);
    complete(field, f, weight, first);
    let mut factor = inverse(field, first, field.add(weight, weight), blocks.len);
    kernels::scale(field, &mut factor, field.neg(field.mul(weight, first[0])));
    let factor = blocks.transform(&factor);
    let (mut windows, mut known) = (Vec::new(), vec![blocks.transform(first)]);
    for (start, block) in (blocks.len..).step_by(blocks.len).zip(rest.chunks_mut(blocks.len)) {
        // The block is (f − the square so far)/(2·first). The last window lacks its upper half.
        let last = &known[known.len() - 1];
        let pairs = windows.iter().chain([last]).zip(known.iter().rev());
        blocks.upper_half(&pairs.map(Into::into).collect::<Vec<_>>(), block);
        kernels::sub(field, block, head(f.get(start..).unwrap_or_default(), block.len()));
        blocks.multiply(block, &factor);
        if start + blocks.len < len {
            let spectrum = blocks.transform(block);
            windows.push(blocks.convolver.concatenate(last, &spectrum));
            known.push(spectrum);
        }
    }
}

fn complete_need(field: Field, len: usize) -> Need {
    if len <= by_terms_len(field) {
        return Need::NONE;
    }
    let plan = Blocks::plan(field, len, len);
    let (spectrum, block) = (plan.spectrum_need(), plan.size() / 2);
    // The factor, each block but the last, and the windows between those.
    let spectra = spectrum.times(2 * (len.div_ceil(block) - 1));
    complete_need(field, block)
        .or(inverse_need(field, block, block) + spectrum)
        .or(Need::words(block) + spectra + plan.inverse_need())
}

impl Poly {
    /// A square root modulo x^`len`, in about 3/2·M(len).
    ///
    /// Of the two roots it is the one whose lowest coefficient has the smaller value. If the series
    /// starts with a power of x, coefficients from `len` on take part too, so that the result is the
    /// start of the root of the whole polynomial.
    ///
    /// # Errors
    /// If no series has this square modulo x^`len`: [`Error::NoSquareRoot`] with the term in the way;
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let root = Poly::from_ints(field, [1, -4]).sqrt_series(6)?;
    /// assert_eq!(root, Poly::from_ints(field, [1, -2, -2, -4, -10, -28]));
    /// assert!(Poly::x(field).sqrt_series(6).is_err());
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn sqrt_series(&self, len: usize) -> Result<Self> {
        let (field, f) = (self.field(), self.coeffs());
        let no_root = |exponent| Error::NoSquareRoot { exponent, value: field.value(f[exponent]) };
        if field.modulus() == 2 {
            // Squaring only doubles the exponents.
            if let Some(exponent) = (1..f.len().min(len)).step_by(2).find(|&i| !f[i].is_zero()) {
                return Err(no_root(exponent));
            }
            Need::words(len.min(f.len().div_ceil(2))).request()?;
            return Ok(Self::new(field, f.iter().step_by(2).take(len).copied().collect()));
        }
        let Some(lowest) = valuation(f).filter(|lowest| lowest / 2 < len) else {
            return Ok(Self::zero(field));
        };
        let root = match field.sqrt(f[lowest]) {
            Ok(root) if lowest % 2 == 0 => root,
            _ if lowest >= len => return Ok(Self::zero(field)),
            _ => return Err(no_root(lowest)),
        };
        Need::request_for(len, || Need::words(len) + complete_need(field, len - lowest / 2))?;
        let mut g = zeroed(len);
        g[lowest / 2] = root;
        complete(field, &f[lowest..], field.inv(field.add(root, root))?, &mut g[lowest / 2..]);
        Ok(Self::new(field, g))
    }

    /// The exact square root whose lowest coefficient is the smaller, in O(M(n)).
    ///
    /// # Errors
    /// [`Error::NotSquarePolynomial`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Error, Field, Poly};
    /// let field = Field::new(101)?;
    /// assert_eq!(Poly::from_ints(field, [1, -2, 1]).sqrt()?, Poly::from_ints(field, [1, -1]));
    /// assert_eq!(Poly::from_ints(field, [1, 0, 1]).sqrt(), Err(Error::NotSquarePolynomial));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self> {
        if self.degree().is_some_and(|degree| degree % 2 == 1) {
            return Err(Error::NotSquarePolynomial);
        }
        match self.sqrt_series(self.len().div_ceil(2)) {
            Ok(root) if root.try_mul(&root)? == *self => Ok(root),
            Ok(_) | Err(Error::NoSquareRoot { .. }) => Err(Error::NotSquarePolynomial),
            Err(error) => Err(error),
        }
    }
}
