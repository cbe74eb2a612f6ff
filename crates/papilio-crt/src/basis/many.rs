//! Many integers at once.

use dashu_int::{IBig, UBig};
use papilio_field::{Elem, Result};
use papilio_runtime::internal::{check_len, ensure_allocatable, for_each_chunk, worth_threads};

use super::{CrtBasis, Node};
use crate::big::{self, View};
use crate::tiles::limbs::TILE;
use crate::tiles::{Form, Reconstructor, reduce_all, share};

/// Fewer integers than this are faster one by one than in the lanes of a tile.
const MIN_LANES: usize = 4;

/// The memory of an integer and its copy, apart from their words.
const WORDS_PER_INTEGER: u64 = 10;

impl CrtBasis {
    /// For each prime, the residues of all the integers: its *image* of them.
    ///
    /// Short integers go one in each vector lane. The cost is at most that of
    /// [`reduce`](Self::reduce) for each.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::{CrtBasis, Field, IBig};
    /// let fields = [Field::new(7)?, Field::new(11)?];
    /// let basis = CrtBasis::new(&fields)?;
    /// let integers = [-1, 30, 40].map(IBig::from);
    /// let images = basis.reduce_many(&integers)?;
    /// assert_eq!(fields[1].values(&images[1]), [10, 8, 7]);
    /// assert_eq!(basis.reconstruct_many(&images)?, [76u8, 30, 40].map(Into::into));
    /// assert_eq!(basis.reconstruct_many_signed(&images)?, [-1, 30, -37].map(IBig::from));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn reduce_many(&self, integers: &[IBig]) -> Result<Vec<Vec<Elem>>> {
        self.ensure_room(integers.len())?;
        let views: Vec<View<'_>> = integers.iter().map(View::from).collect();
        Ok(reduce_all(&self.fields, &views, Some(self)))
    }

    /// The integers in [0, M) with these images, one for each prime.
    ///
    /// With up to 500 primes the integers go one in each vector lane. The cost is at most that of
    /// [`reconstruct`](Self::reconstruct) for each.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`](papilio_field::Error::LengthMismatch) unless there is an image for
    /// each prime, and all have one length; [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    pub fn reconstruct_many(&self, images: &[impl AsRef<[Elem]>]) -> Result<Vec<UBig>> {
        let signed = self.reconstruct_many_signed(images)?;
        Ok(signed.iter().map(|integer| big::rem_euclid(integer, self.modulus())).collect())
    }

    /// The integers in (−M/2, M/2] with these images, as for
    /// [`reconstruct_many`](Self::reconstruct_many).
    ///
    /// # Errors
    /// As there.
    pub fn reconstruct_many_signed(&self, images: &[impl AsRef<[Elem]>]) -> Result<Vec<IBig>> {
        let planes: Vec<&[Elem]> = images.iter().map(AsRef::as_ref).collect();
        check_len(self.fields.len(), planes.len())?;
        planes.iter().try_for_each(|plane| check_len(planes[0].len(), plane.len()))?;
        self.ensure_room(planes.first().map_or(0, |plane| plane.len()))?;
        Ok(self.columns(&planes))
    }

    /// Either way, the residues of `count` integers are held twice.
    fn ensure_room(&self, count: usize) -> Result<()> {
        ensure_allocatable(
            (count as u64).saturating_mul(2 * self.fields.len() as u64 + WORDS_PER_INTEGER),
        )
    }

    /// The integer of least size for each column of residues.
    pub(crate) fn columns(&self, planes: &[&[Elem]]) -> Vec<IBig> {
        let mut integers = vec![IBig::ZERO; planes.first().map_or(0, |plane| plane.len())];
        let (weights, count) = (self.weights(), integers.len());
        let parallel = worth_threads(count * planes.len());
        for_each_chunk(parallel, &mut integers, share(parallel, count), |first, integers| {
            if let (Node::Leaf(leaf), MIN_LANES..) = (&self.root, integers.len()) {
                return self.by_tiles(Reconstructor::new(leaf, weights), planes, first, integers);
            }
            for (column, integer) in (first..).zip(integers) {
                let residues =
                    self.fields.iter().zip(planes).map(|(f, plane)| f.value(plane[column]));
                *integer = big::symmetric(self.least_natural(residues), self.modulus());
            }
        });
        integers
    }

    fn by_tiles(
        &self,
        mut reconstructor: Reconstructor<'_>,
        planes: &[&[Elem]],
        first: usize,
        integers: &mut [IBig],
    ) {
        let highest = IBig::from(self.modulus() >> 1);
        let too_low = &highest - self.modulus();
        let mut words = Vec::new();
        for (start, tile) in (first..).step_by(TILE).zip(integers.chunks_mut(TILE)) {
            let (rows, signs) =
                reconstructor.run(planes, start..start + tile.len(), Form::Magnitude);
            for (lane, integer) in tile.iter_mut().enumerate() {
                words.clear();
                words.extend(rows.iter().map(|row| row[lane]));
                *integer = View::new(signs[lane] != 0, &words).into();
                if *integer > highest {
                    *integer -= self.modulus();
                } else if *integer <= too_low {
                    *integer += self.modulus();
                }
            }
        }
    }
}
