//! Cyclic products in the caller's memory, with no table that grows with the size.
//!
//! Butterflies split both operands down to blocks of a fixed size, and those go through the usual
//! transforms. A field with too few roots of unity takes one helper prime after another.

use papilio_field::internal::{Arith, kernels};
use papilio_field::{Elem, Field, Result, ntt_primes, with_arith};
use papilio_ntt::internal::Convolver;

/// The shape of the usual products' helper primes, whose tables then serve here too.
const HELPER_BITS: u32 = 50;
const HELPER_TWO_ADICITY: u32 = 36;

/// A field with a root of unity whose order is the greatest power of two.
#[derive(Clone, Copy, Debug)]
struct Roots {
    field: Field,
    root: Elem,
}

impl Roots {
    fn of(field: Field) -> Result<Self> {
        Ok(Self { field, root: field.root_of_unity(1 << field.two_adicity())? })
    }

    /// Replaces a by a·b modulo x^n − 1, where n is their length, and ruins b.
    fn mul(self, a: &mut [Elem], b: &mut [Elem], block: usize) {
        let Self { field, root } = self;
        let root = field.pow(root, (1 << field.two_adicity()) / a.len() as u64);
        let inverse = |x| field.inv(x).unwrap_or_default();
        let convolver = &Convolver::get(field, block, block);
        let scale = inverse(field.elem(a.len() / block));
        let walk = Walk { field, convolver, block, scale };
        walk.mul(a, b, [field.one(); 2], [root, inverse(root)]);
    }
}

struct Walk<'a> {
    field: Field,
    convolver: &'a Convolver,
    block: usize,
    /// Undoes the doubling of each inverse butterfly.
    scale: Elem,
}

impl Walk<'_> {
    /// The product modulo x^n − twist^n, given a root of order n. Both come with their inverses.
    fn mul(&self, a: &mut [Elem], b: &mut [Elem], twist: [Elem; 2], root: [Elem; 2]) {
        let (field, half) = (self.field, a.len() / 2);
        if a.len() == self.block {
            kernels::scale_by_powers(field, a, field.one(), twist[0]);
            kernels::scale_by_powers(field, b, field.one(), twist[0]);
            self.convolver.product(a, b, self.block).read(0, a);
            return kernels::scale_by_powers(field, a, self.scale, twist[1]);
        }
        let [twiddle, inverse] = twist.map(|x| field.pow(x, half as u64));
        let ((a_low, a_high), (b_low, b_high)) = (a.split_at_mut(half), b.split_at_mut(half));
        butterflies(field, a_low, a_high, twiddle, false);
        butterflies(field, b_low, b_high, twiddle, false);
        let square = root.map(|x| field.mul(x, x));
        self.mul(a_low, b_low, twist, square);
        self.mul(a_high, b_high, [0, 1].map(|i| field.mul(twist[i], root[i])), square);
        butterflies(field, a_low, a_high, inverse, true);
    }
}

fn butterflies(field: Field, low: &mut [Elem], high: &mut [Elem], twiddle: Elem, inverse: bool) {
    with_arith!(field, a => butterflies_with(a, low, high, twiddle, inverse));
}

#[inline(always)]
fn butterflies_with<A: Arith>(
    a: A,
    low: &mut [Elem],
    high: &mut [Elem],
    twiddle: Elem,
    inverse: bool,
) {
    let twiddle = a.factor(twiddle);
    for (low, high) in low.chunks_exact_mut(A::LANES).zip(high.chunks_exact_mut(A::LANES)) {
        let (x, y) = (a.load(low), a.load(high));
        let y = if inverse { y } else { a.mul_factor(y, twiddle) };
        let difference = a.sub(x, y);
        a.store(low, a.add(x, y));
        a.store(high, if inverse { a.mul_factor(difference, twiddle) } else { difference });
    }
}

/// The roots behind the cyclic products of one field.
#[derive(Debug)]
pub(super) struct Cyclic {
    field: Field,
    block: usize,
    /// The field's own, or else those of the helper primes.
    roots: Vec<Roots>,
    has_helpers: bool,
}

impl Cyclic {
    /// Prepares for sizes from `block` up to `max_size`, all powers of two.
    pub(super) fn new(field: Field, block: usize, max_size: usize) -> Result<Self> {
        let has_helpers = max_size.ilog2() > field.two_adicity();
        let roots = if has_helpers {
            // A coefficient is less than half of the product of the primes.
            let bits = 2 * (field.modulus().ilog2() + 1) + max_size.ilog2() + 1;
            let primes = ntt_primes(HELPER_BITS, HELPER_TWO_ADICITY)?;
            let primes = primes.take(bits.div_ceil(HELPER_BITS - 1) as usize);
            let on_backend = |helper: Field| Field::from_parts(helper.ring(), field.token());
            primes.map(on_backend).map(Roots::of).collect::<Result<_>>()?
        } else {
            vec![Roots::of(field)?]
        };
        Ok(Self { field, block, roots, has_helpers })
    }

    /// Whether [`add`](Self::add) has the roots and the work for these lengths.
    pub(super) fn can_add(&self, size: usize, out_len: usize, work_len: usize) -> bool {
        let room = 2 * size + if self.has_helpers { out_len } else { 0 };
        room <= work_len && size.ilog2() <= self.roots[0].field.two_adicity()
    }

    /// Adds to `out` the coefficients from `start` on of a·b modulo x^`size` − 1.
    pub(super) fn add(
        &self,
        [a, b]: [&[Elem]; 2],
        size: usize,
        start: usize,
        out: &mut [Elem],
        work: &mut [Elem],
    ) {
        let field = self.field;
        let (x, work) = work.split_at_mut(size);
        let (y, work) = work.split_at_mut(size);
        if !self.has_helpers {
            load(x, a, |c| c);
            load(y, b, |c| c);
            self.roots[0].mul(x, y, self.block);
            return kernels::add(field, out, &x[start..][..out.len()]);
        }
        // The explicit CRT: with digits d[i] = c·(Q/q[i])⁻¹ mod q[i], a coefficient c is
        // Σ d[i]·Q/q[i] − t·Q, and Σ d[i]/q[i] lies in [t, t + 1/2). That sum is kept in fixed point.
        const POINT: u32 = 60;
        let sums: &mut [u64] = bytemuck::cast_slice_mut(&mut work[..out.len()]);
        sums.fill(1 << (POINT - 2));
        for (i, roots) in self.roots.iter().enumerate() {
            let helper = roots.field;
            let to_digit = helper.inv(self.primes_but(Some(i), helper)).unwrap_or_default();
            load(x, a, |c| helper.elem(field.value(c)));
            load(y, b, |c| helper.elem(field.value(c)));
            roots.mul(x, y, self.block);
            let digits = &mut x[start..][..out.len()];
            kernels::scale(helper, digits, to_digit);
            let reciprocal =
                ((1u128 << (POINT + HELPER_BITS)) / u128::from(helper.modulus())) as u64;
            for (digit, sum) in digits.iter_mut().zip(&mut *sums) {
                let value = helper.value(*digit);
                *sum += ((u128::from(value) * u128::from(reciprocal)) >> HELPER_BITS) as u64;
                *digit = field.elem(value);
            }
            kernels::add_scaled(field, out, digits, self.primes_but(Some(i), field));
        }
        let all = self.primes_but(None, field);
        let multiples: Vec<Elem> =
            (0..=self.roots.len()).map(|t| field.mul(all, field.elem(t))).collect();
        for (c, &sum) in out.iter_mut().zip(&*sums) {
            *c = field.sub(*c, multiples[(sum >> POINT) as usize]);
        }
    }

    /// The product of the helper primes without the one at `skipped`, in `field`.
    fn primes_but(&self, skipped: Option<usize>, field: Field) -> Elem {
        let others = self.roots.iter().enumerate().filter(|&(i, _)| Some(i) != skipped);
        let primes = others.map(|(_, roots)| field.elem(roots.field.modulus()));
        primes.fold(field.one(), |product, prime| field.mul(product, prime))
    }
}

fn load(target: &mut [Elem], source: &[Elem], convert: impl Fn(Elem) -> Elem) {
    target.iter_mut().zip(source).for_each(|(x, &c)| *x = convert(c));
    target[source.len()..].fill(Elem::ZERO);
}
