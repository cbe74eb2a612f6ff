//! Recurrences with constant coefficients.

use dashu_int::ops::BitTest;
use papilio_crt::UBig;
use papilio_crt::internal::{pow_need, tables_need};
use papilio_field::{Elem, Field};
use papilio_poly::{BerlekampMassey, Poly};
use papilio_runtime::internal::{Need, check_len, checkpoint};

use crate::domain::Domain;
use crate::domain::lists::{copy_need, scaled};
use crate::error::Result;

/// The sequence with a(i) = c₁·a(i − 1) + … + c_d·a(i − d) from i = d on.
///
/// ```
/// use papilio::dfinite::ConstantRecurrence;
///
/// let field = papilio::Field::new(1_000_000_007)?;
/// let fibonacci = ConstantRecurrence::shortest(field, &field.elems([0, 1, 1, 2, 3, 5]))?;
/// assert_eq!(fibonacci.coeffs(), field.elems([1, 1]));
/// assert_eq!(fibonacci.initial_terms(), field.elems([0, 1]));
/// assert_eq!(field.value(fibonacci.nth(10u64.pow(18))?), 209_783_453);
/// # Ok::<(), papilio::dfinite::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConstantRecurrence<D: Domain> {
    domain: D,
    coeffs: Vec<D::Value>,
    initial: Vec<D::Value>,
}

impl<D: Domain> ConstantRecurrence<D> {
    /// From c₁, …, c_d and a(0), …, a(d − 1).
    ///
    /// # Errors
    /// The two lists differ in length.
    pub fn new(domain: D, coeffs: Vec<D::Value>, initial: Vec<D::Value>) -> Result<Self> {
        check_len(coeffs.len(), initial.len())?;
        Ok(Self { domain, coeffs, initial })
    }

    /// A recurrence of least order d that gives these n terms, by Berlekamp–Massey. It is the only
    /// one if n ≥ 2d. Modulo a prime it costs O(M(n) log n). Over the rationals it costs O(n·d) for
    /// each word of the result, and is proven.
    ///
    /// # Errors
    /// The lift to the rationals passes its limits.
    pub fn shortest(domain: D, terms: &[D::Value]) -> Result<Self> {
        Need::request_for(terms.len(), || copy_need::<D>(terms))?;
        let image = |field| {
            let Some(terms) = D::residues(terms, field) else { return Ok(None) };
            let (polynomial, orders) = match D::IS_RATIONAL {
                true => with_orders(field, &terms),
                false => (Poly::try_minimal_polynomial(field, &terms)?, Vec::new()),
            };
            let coeffs = polynomial.coeffs().iter().rev().skip(1).map(|&c| field.neg(c));
            Ok(Some((coeffs.collect(), orders)))
        };
        let with = |coeffs: Vec<D::Value>| Self {
            domain,
            initial: terms[..coeffs.len()].to_vec(),
            coeffs,
        };
        let proof = |coeffs: &[D::Value], orders: &[usize]| {
            let order = coeffs.len();
            if !with(coeffs.to_vec()).gives(terms)? {
                return Ok(false);
            }
            // With enough terms, a Hankel matrix that is regular modulo a prime rules out a lower
            // order. Else Massey's lemma does, from the last recurrence that failed.
            if 2 * order <= terms.len() {
                return Ok(true);
            }
            let rise = orders.partition_point(|&earlier| earlier < order);
            let before = Self::shortest(domain, &terms[..rise])?;
            Ok(before.coeffs.len() + order == rise + 1 && !before.gives(&terms[..=rise])?)
        };
        Ok(with(domain.lift(&image, &proof)?.0))
    }

    /// Whether all the terms satisfy the recurrence.
    fn gives(&self, terms: &[D::Value]) -> Result<bool> {
        let product = self.domain.convolve(&self.denominator(), terms, terms.len())?;
        Ok(product[self.coeffs.len()..].iter().all(D::is_zero))
    }

    /// c₁, …, c_d.
    pub fn coeffs(&self) -> &[D::Value] {
        &self.coeffs
    }

    /// a(0), …, a(d − 1).
    pub fn initial_terms(&self) -> &[D::Value] {
        &self.initial
    }

    /// 1 − c₁·x − … − c_d·x^d.
    fn denominator(&self) -> Vec<D::Value> {
        let negated = self.coeffs.iter().map(|coeff| self.domain.negated(coeff));
        [self.domain.integer(1)].into_iter().chain(negated).collect()
    }

    /// The term at an index N of any size, by Bostan and Mori's algorithm in O(M(d) log N).
    ///
    /// # Errors
    /// There is no memory for the work. Over the rationals that is known after a few steps.
    pub fn nth(&self, index: impl Into<UBig>) -> Result<D::Value> {
        let (domain, index) = (self.domain, index.into());
        Need::request_for(self.coeffs.len(), || copy_need::<D>(&self.coeffs))?;
        let mut bottom = self.denominator();
        let mut top = domain.convolve(&self.initial, &bottom, self.initial.len())?;
        if D::IS_RATIONAL {
            [top, bottom] = lowest_terms(domain, top, bottom)?;
        }
        // The term is coefficient N of top/bottom, where bottom is the longer and starts with 1.
        let bits = index.bit_len();
        for bit in 0..bits {
            let rest = (bits - bit - 1) as u32;
            let len = bottom.len().min(1usize.checked_shl(rest).unwrap_or(usize::MAX));
            // Only a root outside the unit circle, or a denominator, makes coefficients this long.
            let growth =
                bottom.iter().map(D::bits).max().unwrap_or(0).saturating_sub(bottom.len() + 1);
            if growth > 0 {
                // The products ask for themselves. This refuses at once what the growth foretells.
                // They go through many primes, and so build the tables of the last three anew.
                let words = (growth as f64 * f64::from(rest).exp2() / 64.0) as usize;
                Need::request_for(words, || pow_need(1, words) + tables_need(false, 3, words))?;
            }
            checkpoint(bottom.len() << 4);
            [top, bottom] = halve(domain, &top, &bottom, index.bit(bit), len)?;
        }
        Ok(top.into_iter().next().unwrap_or_default())
    }
}

/// The minimal polynomial, and its degree after each term. An unlucky prime may end at any degree,
/// but it first differs by a rise that it misses.
fn with_orders(field: Field, terms: &[Elem]) -> (Poly, Vec<usize>) {
    let mut search = BerlekampMassey::new(field);
    let rise = |term| {
        checkpoint(search.order() + 64);
        search.extend(term);
        search.order()
    };
    let orders = terms.chunks(1).map(rise).collect();
    (search.minimal_polynomial(), orders)
}

/// Cancels the poles that the initial terms do not excite: they would grow for nothing.
fn lowest_terms<D: Domain>(
    domain: D,
    top: Vec<D::Value>,
    bottom: Vec<D::Value>,
) -> Result<[Vec<D::Value>; 2]> {
    let parts = domain.polys(vec![top, bottom])?;
    let common = D::gcd(&parts[0], &parts[1])?;
    let [top, bottom] = [D::quotient(&parts[0], &common)?, D::quotient(&parts[1], &common)?];
    let unit = domain.inverse(&D::coeffs(&bottom)[0])?;
    let [top, mut bottom] = [top, bottom].map(|part| scaled(domain, &D::coeffs(&part), &unit));
    bottom.resize(bottom.len().max(top.len() + 1), D::Value::default());
    Ok([top, bottom])
}

/// The fraction whose series has the even or the odd coefficients of top/bottom, to `len` terms.
///
/// Both are multiplied by bottom(−x), which leaves a polynomial in x² below.
fn halve<D: Domain>(
    domain: D,
    top: &[D::Value],
    bottom: &[D::Value],
    odd: bool,
    len: usize,
) -> Result<[Vec<D::Value>; 2]> {
    // Each list is copied in two parts, and one of those again.
    (copy_need::<D>(top) + copy_need::<D>(bottom)).times(2).request()?;
    let part = |list: &[D::Value], first| -> Vec<_> {
        list.iter().skip(first).step_by(2).cloned().collect()
    };
    let minus_x = |list: &[D::Value], power| -> Vec<_> {
        let negated = list.iter().map(|value| domain.negated(value));
        std::iter::repeat_n(D::Value::default(), power).chain(negated).collect()
    };
    let (even_below, odd_below) = (part(bottom, 0), part(bottom, 1));
    let (first, second) = (part(top, usize::from(odd)), part(top, usize::from(!odd)));
    let rows: [[&[D::Value]; 2]; 2] =
        [[&first, &minus_x(&second, usize::from(!odd))], [&even_below, &minus_x(&odd_below, 1)]];
    domain.combine(rows, [&even_below, &odd_below], len)
}
