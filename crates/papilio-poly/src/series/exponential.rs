//! The logarithm and the exponential, from the equation x·g′ = x·f′·g for g = exp f.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Buffer, Need, checkpoint, zeroed};

use super::blocks::{Blocks, Carry, by_terms_len};
use super::{head, inverse, inverse_need, quotient, quotient_need};
use crate::Poly;
use crate::sequence::Progression;

/// x·f′ to at most `len` coefficients.
pub(super) fn scaled_derivative(field: Field, f: &[Elem], len: usize) -> Buffer {
    let mut derivative = Progression::counting(field, Elem::ZERO).take(f.len().min(len));
    kernels::mul(field, derivative.elems_mut(), head(f, len));
    derivative
}

/// 1, 1/1, 1/2, … to `len` items, at most p.
pub(super) fn reciprocals(field: Field, len: usize) -> Buffer {
    let mut numbers = Progression::counting(field, Elem::ZERO).factors(len);
    kernels::invert(field, numbers.elems_mut());
    numbers
}

/// log f to `len` coefficients, from 1 to p. The constant term of f is 1.
pub(super) fn logarithm(field: Field, f: &[Elem], len: usize) -> Vec<Elem> {
    let derivative = scaled_derivative(field, f, len);
    let mut logarithm = quotient(field, derivative.elems(), f, field.one(), len);
    kernels::mul(field, &mut logarithm, reciprocals(field, len).elems());
    logarithm
}

pub(super) fn logarithm_need(field: Field, f_len: usize, len: usize) -> Need {
    let last = Need::words(len) + Buffer::need(len);
    Buffer::need(f_len.min(len)) + quotient_need(field, f_len, len).or(last)
}

/// exp f to `len` coefficients, from 1 to p. The constant term of f is 0.
pub(super) fn exponential(field: Field, f: &[Elem], len: usize) -> Vec<Elem> {
    from_log_derivative(field, scaled_derivative(field, f, len).elems(), len)
}

pub(super) fn exponential_need(field: Field, f_len: usize, len: usize) -> Need {
    Buffer::need(f_len.min(len)) + from_log_derivative_need(field, f_len, len)
}

/// The g with x·g′ = h·g that starts with 1, to `len` coefficients, from 1 to p. h starts with 0.
pub(crate) fn from_log_derivative(field: Field, h: &[Elem], len: usize) -> Vec<Elem> {
    let mut g = zeroed(len);
    solve(field, h, reciprocals(field, len).elems(), &mut g);
    g
}

pub(crate) fn from_log_derivative_need(field: Field, h_len: usize, len: usize) -> Need {
    Need::words(len) + Buffer::need(len) + solve_need(field, h_len, len)
}

fn goes_by_terms(field: Field, h_len: usize, len: usize) -> bool {
    len.min(8 * h_len) <= by_terms_len(field)
}

/// Fills the zeros in `g` with the solution of x·g′ = h·g that starts with 1.
fn solve(field: Field, h: &[Elem], reciprocals: &[Elem], g: &mut [Elem]) {
    let (len, h) = (g.len(), head(h, g.len()));
    if goes_by_terms(field, h.len(), len) {
        return solve_by_terms(field, h, reciprocals, g);
    }
    let blocks = Blocks::new(field, len, h.len());
    let first = &mut g[..blocks.len];
    solve(field, h, reciprocals, first);
    let first_inverse = blocks.transform(&inverse(field, first, field.one(), blocks.len));
    let (first, mut carry) = (blocks.transform(first), Carry::new(&blocks, h, len));
    for start in (blocks.len..len).step_by(blocks.len) {
        let (known, block) = g[..len.min(start + blocks.len)].split_at_mut(start);
        let previous = &known[start - blocks.len..];
        let previous = if start == blocks.len { first.clone() } else { blocks.transform(previous) };
        // Variation of constants: the block is first·y, and term i of y times start + i is that of
        // carry/first.
        carry.advance(previous, block);
        blocks.multiply(block, &first_inverse);
        kernels::mul(field, block, &reciprocals[start..][..block.len()]);
        blocks.multiply(block, &first);
    }
}

fn solve_need(field: Field, h_len: usize, len: usize) -> Need {
    let h_len = h_len.min(len);
    if goes_by_terms(field, h_len, len) {
        return Need::NONE;
    }
    let plan = Blocks::plan(field, len, h_len);
    let (spectrum, block) = (plan.spectrum_need(), plan.size() / 2);
    solve_need(field, h_len, block)
        .or(inverse_need(field, block, block) + spectrum)
        .or(spectrum.times(2) + Carry::need(plan, h_len, len))
}

/// [`solve`] in g.len()·h.len() multiplications.
fn solve_by_terms(field: Field, h: &[Elem], reciprocals: &[Elem], g: &mut [Elem]) {
    g[0] = field.one();
    let h = h.get(1..).unwrap_or_default();
    for k in 0..g.len() {
        // Each coefficient has gathered what the earlier ones add to it.
        let (coeff, later) = (field.mul(g[k], reciprocals[k]), head(h, g.len() - k - 1));
        g[k] = coeff;
        checkpoint(later.len());
        kernels::add_scaled(field, &mut g[k + 1..], later, coeff);
    }
}

impl Poly {
    /// The antiderivative with constant term 0, in linear time.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if p divides k + 1 for a term x^k that is there.
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(3)?;
    /// let f = Poly::from_ints(field, [1, 1, 0, 2]);
    /// assert_eq!(f.integral()?.to_ints(), [0, 1, 2, 0, 2]);
    /// assert!(Poly::x(field).square().integral().is_err());
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn integral(&self) -> Result<Self> {
        let field = self.field();
        let period = field.modulus().min(self.len() as u64 + 1) as usize;
        (Need::words(self.len() + 1) + Buffer::need(period)).request()?;
        let (mut coeffs, reciprocals) =
            (self.shift_left(1)?.into_coeffs(), reciprocals(field, period));
        for lap in coeffs.chunks_mut(period) {
            if !lap[0].is_zero() {
                return Err(Error::DivisionByZero);
            }
            kernels::mul(field, lap, &reciprocals.elems()[..lap.len()]);
        }
        Ok(Self::new(field, coeffs))
    }

    /// The logarithm modulo x^`len`, in about 2·M(len).
    ///
    /// # Errors
    /// [`Error::ConstantTerm`] unless that is 1; [`Error::PastCharacteristic`] if `len` is more
    /// than p; [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let f = Poly::from_ints(Field::new(7)?, [1, -1]);
    /// assert_eq!((-f.log_series(7)?).to_ints(), [0, 1, 4, 5, 2, 3, 6]); // 1/1, 1/2, …
    /// assert!(f.log_series(8).is_err());
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn log_series(&self, len: usize) -> Result<Self> {
        self.transcendental("logarithm", 1, len, logarithm, logarithm_need)
    }

    /// The exponential modulo x^`len`, in about 5/2·M(len).
    ///
    /// # Errors
    /// [`Error::ConstantTerm`] unless that is 0; [`Error::PastCharacteristic`] if `len` is more
    /// than p; [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// assert_eq!(Poly::x(field).exp_series(4)?.scale(field.elem(6)).to_ints(), [6, 6, 3, 1]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn exp_series(&self, len: usize) -> Result<Self> {
        self.transcendental("exponential", 0, len, exponential, exponential_need)
    }

    fn transcendental(
        &self,
        operation: &'static str,
        constant_term: u64,
        len: usize,
        function: fn(Field, &[Elem], usize) -> Vec<Elem>,
        need: fn(Field, usize, usize) -> Need,
    ) -> Result<Self> {
        let field = self.field();
        self.check_transcendental(operation, constant_term, len)?;
        Need::request_for(len, || need(field, self.len(), len))?;
        Ok(Self::new(
            field,
            if len == 0 { Vec::new() } else { function(field, self.coeffs(), len) },
        ))
    }

    /// Whether a function whose series divides by every exponent has `len` coefficients here.
    pub(super) fn check_transcendental(
        &self,
        operation: &'static str,
        constant_term: u64,
        len: usize,
    ) -> Result<()> {
        self.check_constant_term(operation, constant_term)?;
        let modulus = self.field().modulus();
        if len as u64 > modulus {
            return Err(Error::PastCharacteristic { operation, len, modulus });
        }
        Ok(())
    }

    pub(super) fn check_constant_term(&self, operation: &'static str, expected: u64) -> Result<()> {
        match self.field().value(self.coeff(0)) {
            found if found == expected => Ok(()),
            found => Err(Error::ConstantTerm { operation, expected, found }),
        }
    }
}
