//! Primes that are prepared once, and one integer at a time.

use std::fmt;
use std::sync::OnceLock;

use dashu_int::{IBig, UBig};
use papilio_field::{Error, Field, Result};
use papilio_runtime::internal::{Entry, Need, Tuning, check_len, checkpoint, get_or_race};

use super::tree::{Node, TreeNeed, is_parallel};
use crate::big::{self, integer_need, mul_need, reciprocal_need};
use crate::lists::first_repeat;
use crate::tiles::{Leaf, Weight, weights};
use crate::twiddles::product_tables_need;
use crate::view::View;

/// The most primes in a leaf of a tree.
const LEAF_PRIMES: usize = 128;

/// The same where small tables count for more than speed: in a huge tree, or one used a few times.
const SMALL_LEAF_PRIMES: usize = 64;
const HUGE_TREE_PRIMES: usize = 1 << 14;

/// The most primes in a leaf, for a basis that serves `count` integers. Large tables pay for
/// themselves only with many.
fn leaf_primes(primes: usize, count: usize) -> usize {
    if count < SMALL_LEAF_PRIMES || primes >= HUGE_TREE_PRIMES {
        return SMALL_LEAF_PRIMES;
    }
    let table = Tuning::general().get(Entry::CrtTablePrimes).clamp(LEAF_PRIMES, Leaf::MAX_PRIMES);
    if primes <= table { table } else { LEAF_PRIMES }
}

/// The length of the longest prime.
pub(crate) fn prime_bits(fields: &[Field]) -> usize {
    fields.iter().map(|field| field.modulus().ilog2() as usize + 1).max().unwrap_or(0)
}

/// The memory of a basis.
#[derive(Clone, Copy)]
pub(crate) struct BasisNeed {
    pub(super) primes: usize,
    pub(super) bits: usize,
    /// Whether it is one leaf.
    pub(super) is_table: bool,
    /// What it holds once it has been used.
    pub(crate) held: Need,
    /// What its making takes besides, or the conversion of one integer below M.
    pub(super) work: Need,
}

impl BasisNeed {
    /// For so many primes of up to `bits` bits, and `count` integers.
    pub(crate) fn new(primes: usize, bits: usize, count: usize) -> Self {
        let (words, leaf) = ((primes * bits).div_ceil(64), leaf_primes(primes, count));
        let (tree, is_table) = (TreeNeed::new(primes, bits, leaf), primes <= leaf);
        let tables = product_tables_need(is_parallel(primes), 2 * words).when(!is_table);
        let lists = Need::of::<Field>(primes) + Need::of::<Weight>(primes) + tables;
        let mut work = tree.pass;
        if !is_table {
            work = work.or(reciprocal_need(words + 1, words)).or(mul_need(words, words + 1));
        }
        work += Need::words(2 * primes) + integer_need(words).times(3);
        Self { primes, bits, is_table, held: tree.held + lists + integer_need(words), work }
    }

    /// A bound on the length of M.
    pub(crate) fn words(self) -> usize {
        (self.primes * self.bits).div_ceil(64)
    }

    /// Asks for a basis of these primes, and one use of it. Its tables take far more than a word for
    /// each prime.
    pub(crate) fn request(primes: usize, bits: usize, count: usize) -> Result<()> {
        Need::request_for(primes.saturating_mul(SMALL_LEAF_PRIMES), || {
            let need = Self::new(primes, bits, count);
            need.held + need.work
        })
    }
}

/// Distinct primes with product M, prepared to take integers to their residues and back.
///
/// With k primes, each way costs O(I(k) log k). The basis takes a few KiB for each prime.
///
/// ```
/// use papilio::{CrtBasis, IBig};
///
/// let fields: Vec<_> = papilio::ntt_primes(50, 20)?.take(10).collect();
/// let basis = CrtBasis::new(&fields)?;
/// let x = -IBig::from(10).pow(100);
/// let residues = basis.reduce(&x);
/// assert_eq!(basis.reconstruct_signed(&residues)?, x);
/// assert_eq!(IBig::from(basis.reconstruct(&residues)?), x + basis.modulus());
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone)]
pub struct CrtBasis {
    fields: Vec<Field>,
    pub(super) root: Node,
    /// 2^(64·(2n + 1))/M, where M has n words.
    reciprocal: UBig,
    weights: OnceLock<Vec<Weight>>,
}

impl CrtBasis {
    /// The basis of any number of primes of any sizes, in O(I(k) log k).
    ///
    /// # Errors
    /// [`Error::RepeatedPrime`], [`Error::OutOfMemory`].
    pub fn new(fields: &[Field]) -> Result<Self> {
        if let Some([first, second]) = first_repeat(fields.iter())? {
            return Err(Error::RepeatedPrime { first, second });
        }
        BasisNeed::request(fields.len(), prime_bits(fields), usize::MAX)?;
        Ok(Self::for_count(fields, usize::MAX))
    }

    /// The basis of distinct primes, for `count` integers only.
    pub(crate) fn for_count(fields: &[Field], count: usize) -> Self {
        let root = Node::new(fields, leaf_primes(fields.len(), count));
        let reciprocal = match root {
            Node::Leaf(_) => UBig::ZERO,
            Node::Branch(_) => big::reciprocal(root.product(), 64 * (2 * root.words() + 1)),
        };
        Self { fields: fields.to_vec(), root, reciprocal, weights: OnceLock::new() }
    }

    /// The fields, in the order of the residues.
    pub fn fields(&self) -> &[Field] {
        &self.fields
    }

    /// M, the product of the primes.
    pub fn modulus(&self) -> &UBig {
        self.root.product()
    }

    /// The residue in [0, p) of an integer of any size, for each prime. An integer of n ≥ k words
    /// costs O(I(n) + I(k) log k).
    pub fn reduce(&self, integer: &IBig) -> Vec<u64> {
        self.reduce_view(integer.into())
    }

    pub(crate) fn reduce_view(&self, integer: View<'_>) -> Vec<u64> {
        checkpoint(SMALL_LEAF_PRIMES * self.fields.len());
        let (mut size, words) = (integer.magnitude(), self.root.words());
        if &size >= self.modulus() {
            size = big::div_rem(&size, self.modulus()).1;
        }
        let mut residues = vec![0; self.fields.len()];
        if !self.root.reduce_short(&size, &mut residues) {
            let mut fraction =
                (big::mul(&size, &self.reciprocal) >> (64 * words)).as_words().to_vec();
            fraction.resize(words + 1, 0);
            self.root.descend(&fraction, &mut residues);
        }
        if integer.negative {
            for (residue, field) in residues.iter_mut().zip(&self.fields) {
                *residue = field.ring().sub(0, *residue);
            }
        }
        residues
    }

    /// The integer in [0, M) with these residues, which need not be reduced, in O(I(k) log k).
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is one residue for each prime.
    pub fn reconstruct(&self, residues: &[u64]) -> Result<UBig> {
        check_len(self.fields.len(), residues.len())?;
        Ok(self.least_natural(residues.iter().copied()))
    }

    /// The integer in (−M/2, M/2] with these residues, in O(I(k) log k).
    ///
    /// # Errors
    /// As [`reconstruct`](Self::reconstruct).
    pub fn reconstruct_signed(&self, residues: &[u64]) -> Result<IBig> {
        Ok(big::symmetric(self.reconstruct(residues)?, self.modulus()))
    }

    pub(super) fn least_natural(&self, residues: impl Iterator<Item = u64>) -> UBig {
        let digit = |((field, weight), residue): ((&Field, &Weight), u64)| {
            field.ring().mul(residue, bytemuck::cast(weight.inverse))
        };
        let digits: Vec<u64> =
            self.fields.iter().zip(self.weights()).zip(residues).map(digit).collect();
        // The quotient is below k, so this division takes linear time.
        self.root.combine(&digits) % self.modulus()
    }

    pub(super) fn weights(&self) -> &[Weight] {
        get_or_race::<Vec<_>>(&self.weights, || {
            // Σ M/p is M/p modulo each p.
            let sum = self.root.combine(&vec![1; self.fields.len()]);
            weights(&self.fields, &self.reduce(&sum.into()))
        })
    }
}

impl fmt::Debug for CrtBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CrtBasis").field("primes", &self.fields.len()).finish_non_exhaustive()
    }
}
