//! The kernels of one prime on one back end, behind a trait object.
//!
//! Each call does at least a few hundred cycles of work, so the dynamic call is lost in it, and
//! the drivers above are compiled once.

use papilio_field::internal::{Portable, Simd, Token};
use papilio_field::{Elem, Field};

use super::twiddles::{BlockTwiddles, Table};
use super::{Direction, Source, butterflies, rows};
use crate::lanes::{Bits64, Lanes};

/// Data is in lane form, in aligned words that hold a whole number of vectors.
pub(super) trait Kernels: Send + Sync {
    /// Elements in a word.
    fn packing(&self) -> usize;
    /// Elements in a vector.
    fn lanes(&self) -> usize;
    /// The most rows of a pass.
    fn radix(&self) -> usize;
    /// A pointwise product divides by 2 to this power.
    fn montgomery_bits(&self) -> u32;

    /// target = source, then zeros.
    fn load(&self, target: &mut [u64], source: Source<'_>);
    /// target += factor·source, loose.
    fn load_add(&self, target: &mut [u64], source: Source<'_>, factor: Elem);
    /// out = factor·data\[start..\] as residues, from tight lanes.
    fn store(&self, data: &[u64], start: usize, factor: Elem, out: &mut [u64]);
    /// table\[start..\] = factor·residues. May overrun by less than a vector.
    fn prepare(&self, table: &mut Table, start: usize, residues: &[u64], factor: Elem);

    /// The top one, two or three levels of a node, on 2, 4 or 8 rows of it, which it uses up.
    fn pass(&self, direction: Direction, rows: &mut [&mut [u64]], table: &Table, node: usize);
    /// All levels of a node.
    fn block(&self, direction: Direction, data: &mut [u64], twiddles: &BlockTwiddles<'_>);

    /// target ·= other, or squares it.
    fn multiply(&self, target: &mut [u64], other: Option<&[u64]>);
    /// target = a·b, or adds that.
    fn product(&self, target: &mut [u64], factors: [&[u64]; 2], accumulate: bool);
    /// target = alpha·target + beta·source. A term with a factor of zero is not read.
    fn combine(&self, target: &mut [u64], alpha: Elem, source: &[u64], beta: Elem);
}

impl<L: Lanes> Kernels for L {
    fn packing(&self) -> usize {
        L::LANES / L::Simd::LANES
    }

    fn lanes(&self) -> usize {
        L::LANES
    }

    fn radix(&self) -> usize {
        L::RADIX
    }

    fn montgomery_bits(&self) -> u32 {
        L::MONTGOMERY_BITS
    }

    fn load(&self, target: &mut [u64], source: Source<'_>) {
        enter!(*self => rows::load, target, source);
    }

    fn load_add(&self, target: &mut [u64], source: Source<'_>, factor: Elem) {
        enter!(*self => rows::load_add, target, source, factor);
    }

    fn store(&self, data: &[u64], start: usize, factor: Elem, out: &mut [u64]) {
        enter!(*self => rows::store, data, start, factor, out);
    }

    fn prepare(&self, table: &mut Table, start: usize, residues: &[u64], factor: Elem) {
        enter!(*self => rows::prepare, table, start, residues, factor);
    }

    fn pass(&self, direction: Direction, rows: &mut [&mut [u64]], table: &Table, node: usize) {
        let pass = match direction {
            Direction::Forward => butterflies::pass::<L, true>,
            Direction::Inverse => butterflies::pass::<L, false>,
        };
        let len = rows[0].len();
        pass(*self, rows.len(), rows, len, table.view(), node);
    }

    fn block(&self, direction: Direction, data: &mut [u64], twiddles: &BlockTwiddles<'_>) {
        match direction {
            Direction::Forward => butterflies::block::<L, true>(*self, data, twiddles),
            Direction::Inverse => butterflies::block::<L, false>(*self, data, twiddles),
        }
    }

    fn multiply(&self, target: &mut [u64], other: Option<&[u64]>) {
        enter!(*self => rows::multiply, target, other);
    }

    fn product(&self, target: &mut [u64], factors: [&[u64]; 2], accumulate: bool) {
        enter!(*self => rows::product, target, factors, accumulate);
    }

    fn combine(&self, target: &mut [u64], alpha: Elem, source: &[u64], beta: Elem) {
        enter!(*self => rows::combine, target, alpha, source, beta);
    }
}

/// The kinds of lanes, by the most bits that a prime may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    Bits30,
    Bits50,
    Bits62,
    Bits64,
}

impl Width {
    /// The narrowest lanes that hold the prime. Scalar code gains nothing below 62 bits.
    #[inline]
    pub(crate) fn of(prime: u64, token: Token) -> Self {
        let vector = token != Token::Portable(Portable);
        match prime.ilog2() {
            ..30 if vector => Self::Bits30,
            ..50 if vector => Self::Bits50,
            ..62 => Self::Bits62,
            _ => Self::Bits64,
        }
    }
}

/// The kernels for a field's prime on its back end.
pub(super) fn select(field: Field) -> Box<dyn Kernels> {
    #[cfg(target_arch = "x86_64")]
    use {
        crate::lanes::{Bits30, Bits50, Float50},
        papilio_field::internal::{Simd32, SimdF64},
    };

    fn boxed<L: Lanes>(simd: L::Simd, field: Field) -> Box<dyn Kernels> {
        Box::new(L::new(simd, field))
    }
    fn wide<S: Simd>(simd: S, field: Field, width: Width) -> Box<dyn Kernels> {
        match width {
            Width::Bits64 => boxed::<Bits64<S, 64>>(simd, field),
            _ => boxed::<Bits64<S, 62>>(simd, field),
        }
    }
    #[cfg(target_arch = "x86_64")]
    fn vector<S: Simd32 + SimdF64>(simd: S, field: Field, width: Width) -> Box<dyn Kernels> {
        match width {
            Width::Bits30 => boxed::<Bits30<S>>(simd, field),
            Width::Bits50 => boxed::<Float50<S>>(simd, field),
            _ => wide(simd, field, width),
        }
    }
    let width = Width::of(field.modulus(), field.token());
    match field.token() {
        Token::Portable(simd) => wide(simd, field, width),
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(simd) => vector(simd, field, width),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(simd) => vector(simd, field, width),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512Ifma(simd) if width == Width::Bits30 => {
            boxed::<Bits30<_>>(simd.without_ifma(), field)
        }
        #[cfg(target_arch = "x86_64")]
        Token::Avx512Ifma(simd) if width == Width::Bits50 => boxed::<Bits50<_>>(simd, field),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512Ifma(simd) => wide(simd, field, width),
    }
}
