//! The schoolbook for results so short that they and the long operand stay in registers.

use papilio_field::internal::{Arith, Ifma, Simd, Token, Wide};
use papilio_field::{Elem, Field};

/// Fills `out` with the first coefficients of short·long, if this kernel is the fastest for that. It
/// is on the 52-bit multiplier alone: elsewhere the other kernels save more products than it does loads.
#[inline]
pub(super) fn try_product(
    field: Field,
    is_plain: bool,
    [short, long]: [&[Elem]; 2],
    out: &mut [Elem],
) -> bool {
    let Token::Avx512Ifma(s) = field.token() else { return false };
    // A product of two plain residues has a factor R too few.
    let factor = is_plain.then(|| bytemuck::cast(field.ring().r_squared()));
    macro_rules! run {
        ($Arith:ty, $vectors:literal) => {
            s.vectorize(
                #[inline(always)]
                || product::<$Arith, $vectors>(Arith::new(s, field), factor, short, long, out),
            )
        };
    }
    match (field.modulus() >> 50 == 0, out.len().div_ceil(8)) {
        (true, 1) => run!(Ifma<_>, 1),
        (true, 2) => run!(Ifma<_>, 2),
        (true, 3 | 4) => run!(Ifma<_>, 4),
        (false, 1) => run!(Wide<_, 64>, 1),
        (false, 2) => run!(Wide<_, 64>, 2),
        _ => return false,
    }
    true
}

#[inline(always)]
fn product<A: Arith, const VECTORS: usize>(
    a: A,
    factor: Option<Elem>,
    short: &[Elem],
    long: &[Elem],
    out: &mut [Elem],
) {
    let (mut shifted, mut sums) = ([a.zero(); VECTORS], [a.empty_sum(); VECTORS]);
    unroll!(i < VECTORS, {
        if i * A::LANES < long.len() {
            shifted[i] = a.load_partial(&long[i * A::LANES..]);
            if let Some(factor) = factor {
                shifted[i] = a.mul_factor(shifted[i], a.factor(factor));
            }
        }
    });
    for &factor in short {
        let mut below = a.zero();
        unroll!(i < VECTORS, {
            sums[i] = a.add_product(sums[i], a.splat(factor), shifted[i]);
            let own = shifted[i];
            shifted[i] = a.simd().slide(std::mem::replace(&mut below, own), own, A::LANES - 1);
        });
    }
    unroll!(i < VECTORS, {
        if i * A::LANES < out.len() {
            a.store_partial(&mut out[i * A::LANES..], a.total(sums[i]));
        }
    });
}
