//! Many integers at once.

use dashu_int::{IBig, UBig};
use papilio_field::{Elem, Result};
use papilio_runtime::internal::{Entry, Need, Tuning, at_once, check_len, for_each_chunk};

use super::prepared::{BasisNeed, CrtBasis, prime_bits};
use super::reduction::Reduction;
use super::tree::Node;
use crate::big::{self, integers_need};
use crate::lists::try_collect;
use crate::tiles::{Form, Reconstructor, TILE, share};
use crate::view::View;

/// Fewer integers than this are faster one by one than in the lanes of a tile.
const MIN_LANES: usize = 4;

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
        let views = try_collect(integers.len(), integers.iter().map(View::from))?;
        Reduction::new(self.fields(), &views, Some(self)).try_run()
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
        Ok(signed.into_iter().map(|integer| big::rem_euclid(&integer, self.modulus())).collect())
    }

    /// The integers in (−M/2, M/2] with these images, as for
    /// [`reconstruct_many`](Self::reconstruct_many).
    ///
    /// # Errors
    /// As there.
    pub fn reconstruct_many_signed(&self, images: &[impl AsRef<[Elem]>]) -> Result<Vec<IBig>> {
        let images: Vec<&[Elem]> = images.iter().map(AsRef::as_ref).collect();
        check_len(self.fields().len(), images.len())?;
        images.iter().try_for_each(|image| check_len(images[0].len(), image.len()))?;
        let (primes, count) = (images.len(), images.first().map_or(0, |image| image.len()));
        Need::request_for(primes.saturating_mul(count), || {
            BasisNeed::new(primes, prime_bits(self.fields()), usize::MAX).columns(count)
        })?;
        Ok(self.columns(&images))
    }

    /// The integer of least size for each column of residues.
    pub(crate) fn columns(&self, images: &[&[Elem]]) -> Vec<IBig> {
        let mut integers = vec![IBig::ZERO; images.first().map_or(0, |image| image.len())];
        let (weights, count) = (self.weights(), integers.len());
        let parallel = forks(images.len(), count);
        for_each_chunk(parallel, &mut integers, share(parallel, count), |first, integers| {
            if let (Node::Leaf(leaf), MIN_LANES..) = (&self.root, integers.len()) {
                return self.by_tiles(Reconstructor::new(leaf, weights), images, first, integers);
            }
            for (column, integer) in (first..).zip(integers) {
                let residues =
                    self.fields().iter().zip(images).map(|(f, image)| f.value(image[column]));
                *integer = big::symmetric(self.least_natural(residues), self.modulus());
            }
        });
        integers
    }

    fn by_tiles(
        &self,
        mut reconstructor: Reconstructor<'_>,
        images: &[&[Elem]],
        first: usize,
        integers: &mut [IBig],
    ) {
        let highest = IBig::from(self.modulus() >> 1);
        let too_low = &highest - self.modulus();
        let mut words = Vec::new();
        for (start, tile) in (first..).step_by(TILE).zip(integers.chunks_mut(TILE)) {
            let (rows, signs) =
                reconstructor.run(images, start..start + tile.len(), Form::Magnitude);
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

fn forks(primes: usize, count: usize) -> bool {
    Tuning::general().forks(Entry::IntegerPassThreads, primes.saturating_mul(count))
}

impl BasisNeed {
    /// The need of [`CrtBasis::columns`] for `count` integers.
    pub(crate) fn columns(self, count: usize) -> Need {
        let by_tiles = self.is_table && count >= MIN_LANES;
        let each = self.work + Reconstructor::need(self.primes, self.bits).when(by_tiles);
        integers_need(count, self.words()) + each.times(at_once(forks(self.primes, count), count))
    }
}
