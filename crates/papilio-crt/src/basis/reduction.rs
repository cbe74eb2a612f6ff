//! The images of a list of integers: short ones in the lanes of tiles, and long ones one by one.

use dashu_int::IBig;
use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::{Entry, Need, Tuning, at_once, checkpoint, for_each_chunk, zeroed};

use super::prepared::{BasisNeed, CrtBasis, prime_bits};
use crate::big::{div_rem_need, integer_need};
use crate::tiles::{CHAINS, Reducer, TILE, in_columns};
use crate::view::View;

/// A longer integer is reduced on its own.
const MAX_WORDS: usize = 512;

/// With fewer primes, Horner's rule for each beats a division by their product and a tree.
const TREE_FIELDS: usize = 8;

/// The residue of a big integer in a field, in time linear in its size.
///
/// ```
/// # use papilio::{Field, IBig, integers};
/// let field = Field::new(17)?;
/// assert_eq!(integers::reduce(field, &IBig::from(-2).pow(803)), field.elem(-8));
/// # Ok::<(), papilio::Error>(())
/// ```
pub fn reduce(field: Field, integer: &IBig) -> Elem {
    reduce_many(field, std::slice::from_ref(integer))[0]
}

/// The residues of big integers in a field, in time linear in their size. For many fields,
/// [`CrtBasis::reduce_many`](crate::CrtBasis::reduce_many) is faster.
///
/// ```
/// # use papilio::{Field, IBig, integers};
/// let field = Field::new(17)?;
/// let list = [IBig::from(-1), IBig::from(2).pow(803)];
/// assert_eq!(field.values(&integers::reduce_many(field, &list)), [16, 8]);
/// # Ok::<(), papilio::Error>(())
/// ```
pub fn reduce_many(field: Field, integers: &[IBig]) -> Vec<Elem> {
    let views: Vec<View<'_>> = integers.iter().map(View::from).collect();
    Reduction::new(&[field], &views, None).run().swap_remove(0)
}

/// A long integer's index, and its residue in each field.
type Long = (usize, Vec<Elem>);

/// The plan that takes integers of any lengths to their image in each field.
pub(crate) struct Reduction<'a> {
    fields: &'a [Field],
    integers: &'a [View<'a>],
    basis: Option<&'a CrtBasis>,
    /// The most words of a short integer, and the bits of the longest of those.
    short_words: usize,
    short_bits: usize,
    /// The number of the others, their words in all, and those of the longest.
    long_count: usize,
    long_words: usize,
    longest: usize,
}

impl<'a> Reduction<'a> {
    /// `basis` is that of the fields, if the caller has it.
    pub(crate) fn new(
        fields: &'a [Field],
        integers: &'a [View<'a>],
        basis: Option<&'a CrtBasis>,
    ) -> Self {
        // A few integers would leave most lanes empty.
        let short_words = if integers.len() < TILE / CHAINS { 0 } else { MAX_WORDS };
        let [mut short_bits, mut long_count, mut long_words, mut longest] = [0; 4];
        for integer in integers {
            let words = integer.words.len();
            if words <= short_words {
                short_bits = integer.bits().max(short_bits);
            } else {
                (long_count, long_words) = (long_count + 1, long_words + words);
                longest = words.max(longest);
            }
        }
        Self { fields, integers, basis, short_words, short_bits, long_count, long_words, longest }
    }

    fn forks(&self, work: usize) -> bool {
        let work = work.saturating_mul(self.fields.len());
        Tuning::general().forks(Entry::IntegerPassThreads, work)
    }

    /// A residue costs about as much as eight words in a tile, or four on their own.
    fn short_forks(&self) -> bool {
        self.forks(self.integers.len().saturating_mul(self.short_bits.div_ceil(512)))
    }

    fn long_forks(&self) -> bool {
        self.forks(self.long_words / 4)
    }

    fn builds_tree(&self) -> bool {
        let primes = self.fields.len();
        self.basis.is_none()
            && primes >= TREE_FIELDS
            && self.long_words >= primes + Tuning::general().get(Entry::CrtTreeWords)
    }

    /// Asks for the images and the work, or for the images and `later` if that is more.
    pub(crate) fn request(&self, later: impl FnOnce() -> Need) -> Result<()> {
        let (primes, len) = (self.fields.len(), self.integers.len());
        Need::request_for(primes.saturating_mul(len).saturating_add(self.long_words), || {
            let images = (Need::of::<Vec<Elem>>(1) + Need::words(len)).times(primes);
            let reducers = at_once(self.short_forks(), len.div_ceil(TILE));
            let short = Reducer::need(primes, self.short_bits).times(reducers);
            images + short.or(self.long_need()).or(later())
        })
    }

    fn long_need(&self) -> Need {
        let (primes, count) = (self.fields.len(), self.long_count);
        let residues = (Need::of::<Long>(1) + Need::words(primes)).times(count);
        if count == 0 || (self.basis.is_none() && !self.builds_tree()) {
            return residues;
        }
        let basis = BasisNeed::new(primes, prime_bits(self.fields), count);
        let each =
            integer_need(self.longest) + div_rem_need(self.longest, basis.words()).or(basis.work);
        residues
            + basis.held.when(self.builds_tree())
            + each.times(at_once(self.long_forks(), count))
    }

    /// The images, once their memory is granted.
    pub(crate) fn try_run(&self) -> Result<Vec<Vec<Elem>>> {
        self.request(|| Need::NONE).map(|()| self.run())
    }

    pub(crate) fn run(&self) -> Vec<Vec<Elem>> {
        let Self { fields, integers, .. } = *self;
        let mut images: Vec<Vec<Elem>> = fields.iter().map(|_| zeroed(integers.len())).collect();
        let is_short = |integer: &View<'_>| integer.words.len() <= self.short_words;
        if self.short_bits > 0 {
            let rows = images.iter_mut().map(|image| &mut image[..]).collect();
            in_columns(self.short_forks(), rows, TILE, |columns, images| {
                let mut reducer = Reducer::new(fields, self.short_bits, images);
                reducer.extend(
                    integers[columns].iter().map(|x| if is_short(x) { *x } else { View::ZERO }),
                );
                reducer.flush();
            });
        }
        if self.long_count == 0 {
            return images;
        }
        let mut long: Vec<Long> = Vec::with_capacity(self.long_count);
        long.extend(
            (0..integers.len()).filter(|&i| !is_short(&integers[i])).map(|i| (i, Vec::new())),
        );
        let own = self.builds_tree().then(|| CrtBasis::for_count(fields, long.len()));
        for_each_chunk(self.long_forks(), &mut long, 1, |_, job| {
            let (index, residues) = &mut job[0];
            let integer = integers[*index];
            checkpoint(integer.words.len());
            *residues = match self.basis.or(own.as_ref()) {
                Some(basis) => {
                    fields.iter().zip(basis.reduce_view(integer)).map(|(f, r)| f.elem(r)).collect()
                }
                None => fields.iter().map(|&field| integer.residue(field)).collect(),
            };
        });
        for (index, residues) in long {
            images.iter_mut().zip(residues).for_each(|(image, residue)| image[index] = residue);
        }
        images
    }
}
