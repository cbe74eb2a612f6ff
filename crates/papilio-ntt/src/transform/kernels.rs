//! The kernels of one prime on one back end, behind a trait object.
//!
//! Each call does at least a few hundred cycles of work, so the dynamic call is lost in it, and
//! the drivers above are compiled once.

use papilio_field::internal::{Portable, Simd, Token};
use papilio_field::{Elem, Field};

use super::butterflies::{self, Input, Sweep};
use super::job::{Direction, Source};
use super::store::{self, Stored};
use super::table::{BlockTwiddles, Table};
use super::{rows, within};
use crate::lanes::{Bits64, Lanes};

/// The constants of some [`Lanes`] that the drivers need.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    /// log2 of the elements in a word.
    pub(super) packing_bits: u32,
    pub(super) lanes: usize,
    pub(super) radix: usize,
    pub(super) montgomery_bits: u32,
    pub(super) passes_load: bool,
    pub(super) holds_residues: bool,
    pub(super) multiplies_polynomials: bool,
}

/// Data is in lane form, in words that hold a whole number of vectors. Butterflies take any
/// alignment, and the other kernels that of a vector.
pub(super) trait Kernels: Send + Sync {
    fn layout(&self) -> Layout;

    /// target = source, then zeros.
    fn load(&self, target: &mut [u64], source: Source<'_>);
    /// target += factor·source, loose.
    fn load_add(&self, target: &mut [u64], source: Source<'_>, factor: Elem);
    /// As [`store::store`].
    fn store(&self, stored: Stored<'_>, start: usize, factor: Elem, out: &mut [u64]);
    /// As [`store::settle`].
    fn settle(&self, data: &mut [u64], factor: Elem);
    /// table\[start..\] = factor·residues. May overrun by less than a vector.
    fn prepare(&self, table: &mut Table, start: usize, residues: &[u64], factor: Elem);

    /// The top one, two or three levels of a node, on 2, 4 or 8 rows of it, which it uses up.
    fn pass(
        &self,
        direction: Direction,
        rows: &mut [&mut [u64]],
        input: Option<Input<'_>>,
        table: &Table,
        node: usize,
    );
    /// The forward levels between the vectors of a block.
    fn split_rows(
        &self,
        data: &mut [u64],
        source: Option<Source<'_>>,
        twiddles: &BlockTwiddles<'_>,
    );
    /// The forward levels inside its vectors.
    fn split_lanes(&self, data: &mut [u64], twiddles: &BlockTwiddles<'_>, to_residues: bool);
    /// The inverse levels inside its vectors.
    fn join_lanes(&self, data: &mut [u64], twiddles: &BlockTwiddles<'_>);
    /// The inverse levels between its vectors, less the last if it is `open`.
    fn join_rows(&self, data: &mut [u64], twiddles: &BlockTwiddles<'_>, open: bool);
    /// As [`within::prepare_polynomials`].
    fn prepare_polynomials(&self, data: &mut [u64]);
    /// As [`within::multiply_polynomials`].
    fn multiply_polynomials(&self, target: &mut [u64], other: &[u64], twiddles: &BlockTwiddles<'_>);

    /// target ·= other, or squares it.
    fn multiply(&self, target: &mut [u64], other: Option<&[u64]>);
    /// target = a·b, or adds that.
    fn product(&self, target: &mut [u64], factors: [&[u64]; 2], accumulate: bool);
    /// target = alpha·target + beta·source. A term with a factor of zero is not read.
    fn combine(&self, target: &mut [u64], alpha: Elem, source: &[u64], beta: Elem);
}

impl<L: Lanes> Kernels for L {
    fn layout(&self) -> Layout {
        Layout {
            packing_bits: (L::LANES / L::Simd::LANES).ilog2(),
            lanes: L::LANES,
            radix: L::RADIX,
            montgomery_bits: L::MONTGOMERY_BITS,
            passes_load: L::PASSES_LOAD,
            holds_residues: L::HOLDS_RESIDUES,
            multiplies_polynomials: L::MULTIPLIES_POLYNOMIALS,
        }
    }

    fn load(&self, target: &mut [u64], source: Source<'_>) {
        enter!(*self => rows::load, target, source);
    }

    fn load_add(&self, target: &mut [u64], source: Source<'_>, factor: Elem) {
        enter!(*self => rows::load_add, target, source, factor);
    }

    fn store(&self, stored: Stored<'_>, start: usize, factor: Elem, out: &mut [u64]) {
        enter!(*self => store::store, stored, start, factor, out);
    }

    fn settle(&self, data: &mut [u64], factor: Elem) {
        enter!(*self => store::settle, data, factor);
    }

    fn prepare(&self, table: &mut Table, start: usize, residues: &[u64], factor: Elem) {
        enter!(*self => rows::prepare, table, start, residues, factor);
    }

    fn pass(
        &self,
        direction: Direction,
        rows: &mut [&mut [u64]],
        input: Option<Input<'_>>,
        table: &Table,
        node: usize,
    ) {
        let pass = match direction {
            Direction::Forward => butterflies::pass::<L, true>,
            Direction::Inverse => butterflies::pass::<L, false>,
        };
        let (radix, len) = (rows.len(), rows[0].len());
        pass(*self, radix, Sweep { parts: rows, len, table: table.view(), first: node }, input);
    }

    fn split_rows(
        &self,
        data: &mut [u64],
        source: Option<Source<'_>>,
        twiddles: &BlockTwiddles<'_>,
    ) {
        butterflies::row_levels::<L, true>(*self, data, source, twiddles, 0);
    }

    fn split_lanes(&self, data: &mut [u64], twiddles: &BlockTwiddles<'_>, to_residues: bool) {
        within::lane_levels::<L, true>(*self, data, twiddles, to_residues);
    }

    fn join_lanes(&self, data: &mut [u64], twiddles: &BlockTwiddles<'_>) {
        within::lane_levels::<L, false>(*self, data, twiddles, false);
    }

    fn join_rows(&self, data: &mut [u64], twiddles: &BlockTwiddles<'_>, open: bool) {
        butterflies::row_levels::<L, false>(*self, data, None, twiddles, open.into());
    }

    fn prepare_polynomials(&self, data: &mut [u64]) {
        if const { L::MULTIPLIES_POLYNOMIALS && L::PREPARES_BROADCASTS } {
            enter!(*self => within::prepare_polynomials, data);
        }
    }

    fn multiply_polynomials(
        &self,
        target: &mut [u64],
        other: &[u64],
        twiddles: &BlockTwiddles<'_>,
    ) {
        if const { L::MULTIPLIES_POLYNOMIALS } {
            enter!(*self => within::multiply_polynomials, target, other, twiddles);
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
    Bits31,
    Bits48,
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
            ..31 if vector => Self::Bits31,
            ..48 if vector => Self::Bits48,
            ..50 if vector => Self::Bits50,
            ..62 => Self::Bits62,
            _ => Self::Bits64,
        }
    }

    /// Whether a word holds two lanes.
    #[inline]
    pub(crate) fn is_packed(self) -> bool {
        matches!(self, Self::Bits30 | Self::Bits31)
    }
}

/// The kernels for a field's prime on its back end.
pub(super) fn select(field: Field) -> Box<dyn Kernels> {
    #[cfg(target_arch = "x86_64")]
    use crate::lanes::Bits52;
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    use {
        crate::lanes::{Bits32, Float50},
        papilio_field::internal::{Native, Simd32, SimdF64},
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
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    fn vector<S: Native + Simd32 + SimdF64>(
        simd: S,
        field: Field,
        width: Width,
    ) -> Box<dyn Kernels> {
        match width {
            Width::Bits30 => boxed::<Bits32<S, 30>>(simd, field),
            Width::Bits31 => boxed::<Bits32<S, 31>>(simd, field),
            Width::Bits48 | Width::Bits50 => boxed::<Float50<S>>(simd, field),
            _ => wide(simd.words(), field, width),
        }
    }
    let width = Width::of(field.modulus(), field.token());
    match field.token() {
        Token::Portable(simd) => wide(simd, field, width),
        #[cfg(target_arch = "aarch64")]
        Token::Neon(simd) => vector(simd, field, width),
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(simd) => vector(simd, field, width),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(simd) => vector(simd, field, width),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512Ifma(simd) => match width {
            Width::Bits30 | Width::Bits31 => vector(simd.without_ifma(), field, width),
            Width::Bits48 => boxed::<Bits52<_, 48>>(simd, field),
            Width::Bits50 => boxed::<Bits52<_, 50>>(simd, field),
            _ => wide(simd, field, width),
        },
    }
}
