//! Reduction modulo many primes and reconstruction, prepared once.

mod helpers;
mod leaf;
mod many;
mod tree;

use std::collections::HashMap;
use std::fmt;
use std::sync::OnceLock;

use dashu_int::{IBig, UBig};
pub(crate) use helpers::Helpers;
pub(crate) use leaf::Leaf;
use papilio_field::internal::Multiplier;
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{check_len, ensure_allocatable};
use tree::Node;

use crate::big::{self, View};

/// Up to this many primes, tables alone are faster than a tree. Two pieces for each fit a sum.
const TABLE_PRIMES: usize = 500;

/// The most primes in a leaf of a tree.
const LEAF_PRIMES: usize = 128;

/// The same where small tables count for more than speed: in a huge tree, or one used a few times.
const SMALL_LEAF_PRIMES: usize = 64;
const HUGE_TREE_PRIMES: usize = 1 << 14;

/// The memory of a huge tree.
pub(crate) const WORDS_PER_PRIME: u64 = 384;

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
    root: Node,
    /// 2^(64·(2n + 1))/M, where M has n words.
    reciprocal: UBig,
    weights: OnceLock<Vec<Weight>>,
}

/// What takes a residue x to its digit x·p/M mod p.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weight {
    inverse: Elem,
    /// The same for a residue in Montgomery form.
    pub(crate) for_elems: Multiplier,
    pub(crate) reciprocal: u64,
}

/// The weights, from M/p mod p for each prime.
fn weights(fields: &[Field], cofactors: &[u64]) -> Vec<Weight> {
    let weight = |(&field, &cofactor): (&Field, &u64)| {
        let inverse = field.inv(field.elem(cofactor)).expect("the primes are distinct");
        let for_elems = Multiplier::of_residue(field.ring(), field.value(inverse));
        Weight { inverse, for_elems, reciprocal: Weight::reciprocal_of(field.modulus()) }
    };
    fields.iter().zip(cofactors).map(weight).collect()
}

impl CrtBasis {
    /// The basis of any number of primes of any sizes, in O(I(k) log k).
    ///
    /// # Errors
    /// [`Error::RepeatedPrime`], [`Error::OutOfMemory`].
    pub fn new(fields: &[Field]) -> Result<Self> {
        ensure_allocatable(WORDS_PER_PRIME * fields.len() as u64)?;
        let mut seen = HashMap::with_capacity(fields.len());
        for (second, field) in fields.iter().enumerate() {
            if let Some(first) = seen.insert(field, second) {
                return Err(Error::RepeatedPrime { first, second });
            }
        }
        Ok(Self::of_distinct(fields))
    }

    pub(crate) fn of_distinct(fields: &[Field]) -> Self {
        let leaf_primes = match fields.len() {
            ..=TABLE_PRIMES => TABLE_PRIMES,
            HUGE_TREE_PRIMES.. => SMALL_LEAF_PRIMES,
            _ => LEAF_PRIMES,
        };
        Self::with_leaves(fields, leaf_primes)
    }

    /// The basis for `count` integers only. Large tables pay for themselves only with many.
    pub(crate) fn for_count(fields: &[Field], count: usize) -> Self {
        if count < SMALL_LEAF_PRIMES {
            Self::with_leaves(fields, SMALL_LEAF_PRIMES)
        } else {
            Self::of_distinct(fields)
        }
    }

    fn with_leaves(fields: &[Field], leaf_primes: usize) -> Self {
        let root = Node::new(fields, leaf_primes);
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

    fn least_natural(&self, residues: impl Iterator<Item = u64>) -> UBig {
        let digit = |((field, weight), residue): ((&Field, &Weight), u64)| {
            field.ring().mul(residue, bytemuck::cast(weight.inverse))
        };
        let digits: Vec<u64> =
            self.fields.iter().zip(self.weights()).zip(residues).map(digit).collect();
        // The quotient is below k, so this division takes linear time.
        self.root.combine(&digits) % self.modulus()
    }

    fn weights(&self) -> &[Weight] {
        // Not `get_or_init` alone: its lock would be held across rayon's calls.
        self.weights.get().unwrap_or_else(|| {
            // Σ M/p is M/p modulo each p.
            let sum = self.root.combine(&vec![1; self.fields.len()]);
            let found = weights(&self.fields, &self.reduce(&sum.into()));
            self.weights.get_or_init(|| found)
        })
    }
}

impl fmt::Debug for CrtBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CrtBasis").field("primes", &self.fields.len()).finish_non_exhaustive()
    }
}
