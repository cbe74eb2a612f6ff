//! Products: against the peers, and what they cost at the edges.

use anyhow::{Context, Result, ensure};
use flint3_sys as sys;
use papilio::{Field, Poly, ntt_primes};

use crate::case::{Case, Skip, random_poly};
use crate::peers::{flint, ntl};
use crate::timing::{Figures, median, once};

/// Two operands of length n, or of lengths `NxM`.
pub fn mul(case: &Case) -> Result<Figures> {
    let [a, b] = case.polys(case.n().map(|n| [n, n]).or_else(|_| case.size.dims())?)?;
    let ours = || &a * &b;
    match case.peer {
        "flint" => {
            let [a, b] = [&a, &b].map(flint::Poly::from);
            case.race(ours, || {
                // SAFETY: three initialised polynomials with one modulus.
                a.output(|c| unsafe { sys::nmod_poly_mul(c, a.as_ptr(), b.as_ptr()) })
            })
        }
        "ntl" => ntl::race(case, [&a, &b], ours, |[a, b]| a.mul(b)),
        _ => case.race_one_thread(ours),
    }
}

/// Length n against the power of two at or below it.
pub fn step(case: &Case) -> Result<Figures> {
    let n = case.n()?;
    let [a, b] = case.polys([n, n])?;
    case.in_products(1 << n.ilog2(), || &a * &b, |product| is_product(&product, &a, &b))
}

/// `Field::new` and the first product, against a later product, over primes of the family's
/// width that this process has not multiplied by before.
pub fn new_prime(case: &Case) -> Result<Figures> {
    const PRIMES: usize = 101;
    let n = case.n()?;
    let bits = case.field()?.modulus().ilog2() + 1;
    // Leaves 20 bits to vary, which hold thousands of primes.
    let two_adicity = bits.saturating_sub(20).max((2 * n).next_power_of_two().ilog2());
    let (mut firsts, mut laters) = (Vec::new(), Vec::new());
    for found in ntt_primes(bits, two_adicity)?.take(PRIMES) {
        let (field, setup) = once(|| Field::new(found.modulus()));
        let field = field?;
        let (a, b) = (random_poly(field, n, 1)?, random_poly(field, n, 2)?);
        let (product, first) = once(|| &a * &b);
        ensure!(is_product(&product, &a, &b)?, "wrong product modulo {}", field.modulus());
        drop(product);
        firsts.push(setup + first);
        laters.push(median((0..5).map(|_| once(|| &a * &b).1).collect()));
    }
    ensure!(!firsts.is_empty(), Skip(format!("no NTT prime of {bits} bits reaches this length")));
    Ok(Figures { ours: median(firsts), theirs: Some(median(laters)) })
}

/// The peak resident memory of the whole process, against the operands and the result, in MiB.
pub fn memory(case: &Case) -> Result<Figures> {
    let [a, b] = case.polys([case.n()?; 2])?;
    let product = a.try_mul(&b)?;
    let status = std::fs::read_to_string("/proc/self/status")
        .map_err(|_| Skip("peak memory is read from Linux's /proc".into()))?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let peak_kib: f64 = peak.context("no VmHWM in /proc/self/status")?.trim().parse()?;
    ensure!(is_product(&product, &a, &b)?, "wrong product");
    let bytes: usize = [&a, &b, &product].map(|poly| size_of_val(poly.coeffs())).iter().sum();
    Ok(Figures { ours: peak_kib / 1024.0, theirs: Some(bytes as f64 / (1024.0 * 1024.0)) })
}

/// One product, timed once and then checked.
pub fn huge(case: &Case) -> Result<Figures> {
    let [a, b] = case.polys([case.n()?; 2])?;
    let (product, ours) = once(|| a.try_mul(&b));
    ensure!(is_product(&product?, &a, &b)?, "wrong product");
    Ok(Figures { ours, theirs: None })
}

/// Checks the length, and the values at two random points by FLINT's Horner rule. In a field of
/// p elements a wrong product of length n passes with probability at most (n / p)².
fn is_product(product: &Poly, a: &Poly, b: &Poly) -> Result<bool> {
    let field = a.field();
    let points = field.values(&field.random_elems(2, u64::MAX)?);
    let [in_a, in_b, in_product] = [a, b, product].map(|poly| {
        let poly = flint::Poly::from(poly);
        // SAFETY: the polynomial is initialised, and the points are reduced.
        [0, 1]
            .map(|i| field.elem(unsafe { sys::nmod_poly_evaluate_nmod(poly.as_ptr(), points[i]) }))
    });
    let values_agree = (0..2).all(|i| field.mul(in_a[i], in_b[i]) == in_product[i]);
    Ok(values_agree && product.len() == a.len() + b.len() - 1)
}
