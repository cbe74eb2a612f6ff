//! Polynomials as lists of values, lowest coefficient first.

use papilio_crt::internal::integer_need;
use papilio_runtime::internal::{Need, checkpoint};

use super::interface::Domain;
use crate::error::Result;

/// The memory of `count` integers of up to `bits` bits, as values.
pub(crate) fn values_need<D: Domain>(count: usize, bits: usize) -> Need {
    Need::of::<D::Value>(count) + integer_need(bits.div_ceil(64)).times(count)
}

/// The memory of a copy of the values.
pub(crate) fn copy_need<D: Domain>(values: &[D::Value]) -> Need {
    let outside = if D::IS_RATIONAL { values.iter().map(D::need).sum() } else { Need::NONE };
    Need::of::<D::Value>(values.len()) + outside
}

/// The need of [`Domain::coeffs`]. Integers of their own have up to twice the words of packed ones.
pub(crate) fn coeffs_need<D: Domain>(poly: &D::Poly) -> Need {
    Need::of::<Vec<D::Value>>(1)
        + Need::of::<D::Value>(D::len(poly))
        + D::held(poly).times(2).when(D::IS_RATIONAL)
}

/// The value of a list of coefficients at a point.
pub(crate) fn horner<D: Domain>(domain: D, coeffs: &[D::Value], point: &D::Value) -> D::Value {
    checkpoint(16 * coeffs.len());
    let step = |high, coeff| domain.plus(&domain.times(&high, point), coeff);
    coeffs.iter().rev().fold(D::Value::default(), step)
}

/// f becomes (x + offset)·f + constant.
pub(crate) fn horner_step<D: Domain>(
    domain: D,
    f: &mut Vec<D::Value>,
    offset: i128,
    constant: D::Value,
) {
    checkpoint(16 * f.len());
    let offset = domain.integer(offset);
    f.insert(0, constant);
    for i in 1..f.len() {
        f[i - 1] = domain.plus(&f[i - 1], &domain.times(&f[i], &offset));
    }
}

/// The coefficients of f(x + offset), in quadratic time.
pub(crate) fn shifted<D: Domain>(domain: D, f: &D::Poly, offset: i128) -> Vec<D::Value> {
    let mut result = Vec::new();
    for coeff in D::coeffs(f).into_iter().rev() {
        horner_step(domain, &mut result, offset, coeff);
    }
    result
}

/// The first `len` coefficients of f(g).
pub(crate) fn composed<D: Domain>(
    domain: D,
    f: &[D::Value],
    g: &[D::Value],
    len: usize,
) -> Result<Vec<D::Value>> {
    if f.len() <= 1 {
        return Ok(f[..f.len().min(len)].to_vec());
    }
    let product = |a: &[D::Value], b: &[D::Value]| {
        domain.convolve(a, b, (a.len() + b.len()).saturating_sub(1).min(len))
    };
    // Neighbouring parts are joined by g, then by g², and so on.
    let mut parts: Vec<Vec<D::Value>> = f.iter().map(|coeff| vec![coeff.clone()]).collect();
    let mut power = g.to_vec();
    while parts.len() > 1 {
        let join = |pair: &[Vec<D::Value>]| match pair {
            [low, high] => Ok(added(domain, product(high, &power)?, low)),
            _ => Ok(pair[0].clone()),
        };
        parts = parts.chunks(2).map(join).collect::<Result<_>>()?;
        if parts.len() > 1 {
            power = product(&power, &power)?;
        }
    }
    parts[0].truncate(len);
    Ok(parts.swap_remove(0))
}

/// a + b, as long as the longer.
pub(crate) fn added<D: Domain>(domain: D, mut a: Vec<D::Value>, b: &[D::Value]) -> Vec<D::Value> {
    a.resize(a.len().max(b.len()), D::Value::default());
    a.iter_mut().zip(b).for_each(|(x, y)| *x = domain.plus(x, y));
    a
}

pub(crate) fn scaled<D: Domain>(domain: D, list: &[D::Value], factor: &D::Value) -> Vec<D::Value> {
    list.iter().map(|value| domain.times(value, factor)).collect()
}

/// A multiple of the polynomial with these coefficients: itself, if they are integers.
pub(crate) fn poly<D: Domain>(domain: D, coeffs: Vec<D::Value>) -> Result<D::Poly> {
    Ok(domain.polys(vec![coeffs])?.swap_remove(0))
}

pub(crate) fn small_poly<D: Domain>(domain: D, coeffs: &[i128]) -> D::Poly {
    poly(domain, coeffs.iter().map(|&coeff| domain.integer(coeff)).collect())
        .expect("integers need no common denominator")
}

/// [`Domain::combine`] by four products.
pub(super) fn combine<D: Domain>(
    domain: D,
    rows: [[&[D::Value]; 2]; 2],
    [u, v]: [&[D::Value]; 2],
    len: usize,
) -> Result<[Vec<D::Value>; 2]> {
    let [first, second] = rows.map(|[a, b]| -> Result<_> {
        let (left, right) = (domain.convolve(a, u, len)?, domain.convolve(b, v, len)?);
        copy_need::<D>(&right).when(D::IS_RATIONAL).request()?;
        Ok(added(domain, left, &right))
    });
    Ok([first?, second?])
}
