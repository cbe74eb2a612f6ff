//! Power series with an order term, and how many terms of a function of them follow.

use papilio_field::Field;
use papilio_poly::Poly;

use crate::error::Error;
use crate::exact::Exponent;
use crate::read::{self, PolyInput};
use crate::source::Source;
use crate::syntax::{Due, Form, form};

/// More terms than any memory holds. An exact series has this order, and sums and products stop here.
const ALL: u64 = u64::MAX;

/// A power series that is known below some power of the variable.
///
/// Each method named after a function gives the number of coefficients of that function which are
/// the same for every tail: `u64::MAX` if all are. The inverse, the logarithm, the exponential and
/// the reversion have as many as the series itself.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Truncated {
    /// The terms below the order.
    pub poly: Poly,
    /// The n of `O(x^n)`, or `u64::MAX` without an order term.
    pub order: u64,
}

/// [`read_poly`](crate::read_poly) for a sum that may have the term `O(x^n)`, `O(x**n)` or `O[x]^n`.
///
/// # Errors
/// As there.
///
/// ```
/// # use papilio_text::{Source, read_truncated};
/// let field = papilio_field::Field::new(17)?;
/// let series = read_truncated(&Source::new("f", "x^2 + x^3 + O(x^6)")?, field)?.poly;
/// assert_eq!((series.order, series.order_of_sqrt()), (6, 5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_truncated(source: &Source, field: Field) -> Result<PolyInput<Truncated>, Error> {
    source.read(|text| {
        let form = form(text, Due::Truncated, Some(field.modulus()), &read::entry_reader(field))?;
        let order = if let Form::Expression(it) = &form { it.order.unwrap_or(ALL) } else { ALL };
        let PolyInput { poly, is_expression, variable } = read::poly_of(form, field)?;
        let mut coeffs = poly.into_coeffs();
        coeffs.truncate(order.try_into().unwrap_or(usize::MAX));
        let poly = Truncated { poly: Poly::new(field, coeffs), order };
        Ok(PolyInput { poly, is_expression, variable })
    })
}

impl Truncated {
    /// The tail of the divisor enters with the lowest term of the dividend.
    pub fn order_of_quotient(&self, divisor: &Self) -> u64 {
        match divisor.order {
            0 => 0,
            order => self.order.min(order.saturating_add(self.valuation())),
        }
    }

    /// The root of x^2k·u is x^k·√u. In characteristic 2 a root halves each exponent.
    pub fn order_of_sqrt(&self) -> u64 {
        match self.order {
            ALL => ALL,
            order if self.poly.field().modulus() == 2 => order.div_ceil(2),
            order => order - self.valuation() / 2,
        }
    }

    /// A negative exponent needs a constant term, and then has the order of its absolute value.
    pub fn order_of_power(&self, exponent: &Exponent) -> u64 {
        let p = u128::from(self.poly.field().modulus());
        let size = match exponent.words[..] {
            [] => return ALL,
            [word] => word,
            _ => ALL,
        };
        let (mut words, mut p_part) = (exponent.words.clone(), 1u64);
        while p_part < ALL {
            let remainder = words.iter_mut().rev().fold(0, |high, word| {
                let both = high << 64 | u128::from(*word);
                *word = (both / p) as u64;
                both % p
            });
            if remainder != 0 {
                break;
            }
            p_part = p_part.saturating_mul(p as u64);
        }
        self.order_of_natural_power(size, p_part)
    }

    /// The tail of the outer series enters with the lowest term of the inner one, and that of the
    /// inner one through each power that the outer one takes of it.
    pub fn order_of_composition(&self, inner: &Self) -> u64 {
        let p = self.poly.field().modulus();
        let terms = (0u64..).zip(self.poly.coeffs()).skip(1).filter(|(_, coeff)| !coeff.is_zero());
        let orders = terms.map(|(k, _)| {
            let powers = std::iter::successors(Some(1u64), |power| power.checked_mul(p));
            let p_part = powers.take_while(|&power| k.is_multiple_of(power)).last().unwrap_or(1);
            inner.order_of_natural_power(k, p_part)
        });
        match (self.order, inner.order) {
            (ALL, ALL) => ALL,
            // An inner series with a constant term has no composition at all.
            (order, _) => orders.fold(order.saturating_mul(inner.valuation().max(1)), u64::min),
        }
    }

    /// (x^v·u)^k is x^vk·u^k. If q is the power of p in k, then (u + e)^q = u^q + e^q has q times as
    /// many known terms as u.
    fn order_of_natural_power(&self, k: u64, q: u64) -> u64 {
        let v = self.valuation();
        match self.order {
            ALL => ALL,
            order => v.saturating_mul(k).saturating_add((order - v).saturating_mul(q)),
        }
    }

    /// The least exponent whose coefficient may be other than zero.
    fn valuation(&self) -> u64 {
        let lowest = self.poly.coeffs().iter().position(|coeff| !coeff.is_zero());
        lowest.map_or(self.order, |exponent| exponent as u64)
    }
}
