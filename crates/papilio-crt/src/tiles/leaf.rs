//! Chinese remaindering for a few primes, as products of a vector with a matrix of limbs.

use std::sync::OnceLock;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use papilio_field::internal::{Portable, Token};
use papilio_field::{Field, with_words};
use papilio_runtime::internal::Need;

use super::limbs::{LIMB_BITS, LIMB_MASK, Row, Rows, TILE, combine, regrouped};

/// The back end for work that has no field. A bad `PAPILIO_BACKEND` is reported where one is made.
pub(crate) fn token() -> Token {
    Token::current().unwrap_or(Token::Portable(Portable))
}

/// Primes with product M. A residue is one *piece*, or two if its prime is longer than a limb: first
/// come the low pieces of all primes, then the high ones.
#[derive(Clone, Debug)]
pub(crate) struct Leaf {
    fields: Vec<Field>,
    /// The indices of the primes with two pieces.
    wide: Vec<usize>,
    product: UBig,
    /// The limbs of M/p for each piece, and of −M. A tile of limbs of all these comes first, then
    /// the next.
    cofactors: Rows,
    /// The pieces of 2^(52·j)·R mod p for each j, by tiles of pieces.
    powers: OnceLock<Rows>,
}

impl Leaf {
    /// The most primes. Two pieces for each, and the one of −M, fit a sum of limb products.
    pub(crate) const MAX_PRIMES: usize = 500;

    /// The pieces and the limbs of so many primes of up to `bits` bits.
    pub(super) fn shape(primes: usize, bits: usize) -> [usize; 2] {
        [primes * bits.div_ceil(LIMB_BITS), (primes * bits).div_ceil(LIMB_BITS)]
    }

    /// The memory that the leaf of those primes holds once it has been used.
    pub(crate) fn need(primes: usize, bits: usize) -> Need {
        let [pieces, limbs] = Self::shape(primes, bits);
        let cofactors = Rows::need(limbs.div_ceil(TILE) * (pieces + 1));
        let powers = Rows::need(pieces.div_ceil(TILE) * limbs);
        Need::of::<Field>(primes) + Need::words(pieces + limbs) + cofactors + powers
    }

    pub(crate) fn new(fields: &[Field]) -> Self {
        let wide = (0..fields.len()).filter(|&i| fields[i].modulus() > LIMB_MASK).collect();
        let product = fields.iter().fold(UBig::ONE, |product, field| product * field.modulus());
        let (fields, cofactors, powers) = (fields.to_vec(), Rows::new(0), OnceLock::new());
        let mut leaf = Self { fields, wide, product, cofactors, powers };

        let (limbs, height) = (leaf.limbs(), leaf.pieces() + 1);
        let cofactor = |field: &Field| &leaf.product / field.modulus();
        let low = leaf.fields.iter().map(cofactor);
        let high = leaf.wide.iter().map(|&index| cofactor(&leaf.fields[index]) << LIMB_BITS);
        let minus_all = (UBig::ONE << (LIMB_BITS * limbs)) - &leaf.product;
        let mut cofactors = Rows::new(limbs.div_ceil(TILE) * height);
        for (piece, value) in low.chain(high).chain([minus_all]).enumerate() {
            let all = regrouped::<64, LIMB_BITS>(value.as_words(), limbs.next_multiple_of(TILE));
            for (tile, row) in all.as_chunks().0.iter().enumerate() {
                cofactors[tile * height + piece] = *row;
            }
        }
        leaf.cofactors = cofactors;
        leaf
    }

    pub(crate) fn fields(&self) -> &[Field] {
        &self.fields
    }

    pub(crate) fn token(&self) -> Token {
        self.fields.first().map_or_else(token, |field| field.token())
    }

    pub(crate) fn wide(&self) -> &[usize] {
        &self.wide
    }

    pub(crate) fn pieces(&self) -> usize {
        self.fields.len() + self.wide.len()
    }

    pub(crate) fn product(&self) -> &UBig {
        &self.product
    }

    /// The limbs of M.
    pub(crate) fn limbs(&self) -> usize {
        self.product.bit_len().div_ceil(LIMB_BITS)
    }

    /// The words of ±M in two's complement.
    pub(crate) fn signed_words(&self) -> usize {
        self.product.bit_len() / 64 + 1
    }

    /// One limb of the cofactor of each piece, and of −M.
    #[inline(always)]
    pub(crate) fn cofactor_limbs(&self, index: usize) -> impl Iterator<Item = u64> + Clone {
        let height = self.pieces() + 1;
        self.cofactors[index / TILE * height..][..height].iter().map(move |row| row[index % TILE])
    }

    /// Σ y·M/p, for one y < p for each prime.
    pub(crate) fn combine(&self, digits: &[u64]) -> UBig {
        let low = digits.iter().map(|&digit| digit & LIMB_MASK);
        let pieces: Vec<u64> =
            low.chain(self.wide.iter().map(|&i| digits[i] >> LIMB_BITS)).collect();
        let mut limbs = Vec::with_capacity(self.limbs() + TILE + 1);
        let mut carry = 0;
        for rows in self.cofactors.chunks_exact(pieces.len() + 1) {
            let [low, high] = self.times(&pieces, rows);
            limbs.extend(low.iter().zip(high).map(|(low, high)| {
                let sum = low + carry;
                carry = high + (sum >> LIMB_BITS);
                sum & LIMB_MASK
            }));
        }
        limbs.push(carry);
        UBig::from_words(&regrouped::<LIMB_BITS, 64>(&limbs, self.product.as_words().len() + 1))
    }

    /// Whether [`reduce`](Self::reduce) takes a number of this length.
    pub(crate) fn takes(&self, bits: usize) -> bool {
        bits <= LIMB_BITS * self.limbs()
    }

    /// The residues of a number that is not longer than M.
    pub(crate) fn reduce(&self, number: &UBig, out: &mut [u64]) {
        debug_assert!(self.takes(number.bit_len()));
        let limbs =
            regrouped::<64, LIMB_BITS>(number.as_words(), number.bit_len().div_ceil(LIMB_BITS));
        let mut sums = Vec::with_capacity(self.pieces() + TILE);
        for rows in self.powers.get_or_init(|| self.powers()).chunks_exact(self.limbs()) {
            let [low, high] = self.times(&limbs, rows);
            let join = |(&low, high)| u128::from(low) + (u128::from(high) << LIMB_BITS);
            sums.extend(low.iter().zip(high).map(join));
        }
        for (high, &low) in (self.fields.len()..).zip(&self.wide) {
            sums[low] += sums[high] << LIMB_BITS;
        }
        // A sum has at most 2^10 products of a limb, below 2^52, and a power, below p. So it is below
        // 2^62·p, and Montgomery's reduction takes anything below 2^64·p.
        for ((out, field), sum) in out.iter_mut().zip(&self.fields).zip(sums) {
            *out = field.ring().reduce(sum);
        }
    }

    fn times(&self, scalars: &[u64], rows: &[Row]) -> [Row; 2] {
        with_words!(self.token(), s => combine(s, scalars.iter().copied(), rows))
    }

    fn powers(&self) -> Rows {
        let limbs = self.limbs();
        let mut rows = Rows::zeroed(self.pieces().div_ceil(TILE) * limbs);
        let rings = || self.fields.iter().map(|field| field.ring());
        let radices: Vec<u64> = rings().map(|ring| ring.encode(1 << LIMB_BITS)).collect();
        let mut powers: Vec<u64> = rings().map(|ring| ring.encode(1)).collect();
        for limb in 0..limbs {
            let low = powers.iter().map(|&power| power & LIMB_MASK);
            let high = self.wide.iter().map(|&index| powers[index] >> LIMB_BITS);
            let table = &mut *rows;
            low.chain(high).enumerate().for_each(|(piece, value)| {
                table[piece / TILE * limbs + limb][piece % TILE] = value;
            });
            for ((power, &radix), ring) in powers.iter_mut().zip(&radices).zip(rings()) {
                *power = ring.mul(*power, radix);
            }
        }
        rows
    }
}
