//! Big integers as a sign and limbs.

use papilio::{IBig, UBig};
use papilio_runtime::internal::{Growing, Need, ensure_allocatable};

use crate::memory::array;
use crate::owned::{free, give};
use crate::status::Result;

/// The memory of an integer, apart from its limbs.
const WORDS_PER_INT: u64 = 5;

/// The copies of an input that a function in linear time holds at once.
const COPIES: u64 = 4;

/// An integer of any size. The limbs are those of GMP's mpz_limbs_read on a 64-bit machine.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct Int {
    /// Whether it is below zero.
    pub negative: bool,
    /// The magnitude, lowest limb first. An input may end in zeros.
    pub limbs: *const u64,
    /// The number of limbs: 0 for zero.
    pub length: usize,
}

/// Integers that Papilio has allocated. `items` can be the input of another call.
#[repr(C)]
#[derive(Debug)]
pub struct Ints {
    /// The integers.
    pub items: *const Int,
    /// Their number.
    pub length: usize,
}

impl Int {
    pub(crate) unsafe fn read(self) -> Result<IBig> {
        // SAFETY: the caller vouches for the limbs, and the slice ends with this call.
        let limbs = unsafe { array(self.limbs, self.length, "limbs") }?;
        ensure_allocatable(COPIES * limbs.len() as u64)?;
        let size = IBig::from(UBig::from_words(limbs));
        Ok(if self.negative { -size } else { size })
    }

    /// Views that are valid while the integers stay in place.
    pub(crate) fn views(integers: &[IBig]) -> Vec<Self> {
        let view = |integer: &IBig| {
            let (_, limbs) = integer.as_sign_words();
            Self { negative: *integer < IBig::ZERO, limbs: limbs.as_ptr(), length: limbs.len() }
        };
        integers.iter().map(view).collect()
    }
}

pub(crate) unsafe fn integers(data: *const Int, len: usize, name: &str) -> Result<Vec<IBig>> {
    // SAFETY: the caller vouches for `data`, and the slice ends with this call.
    let integers = unsafe { array(data, len, name) }?;
    // The lists first: an absurd length is refused before anything is read.
    let lists = (len as u64).saturating_mul(COPIES * WORDS_PER_INT);
    ensure_allocatable(lists)?;
    // Many integers may share their limbs.
    let limbs = integers.iter().map(|integer| (integer.length as u64).saturating_mul(COPIES));
    ensure_allocatable(limbs.fold(lists, u64::saturating_add))?;
    // SAFETY: the caller vouches for the limbs of each.
    integers.iter().map(|integer| unsafe { integer.read() }).collect()
}

pub(crate) unsafe fn give_integers(
    out: *mut *mut Ints,
    integers: impl IntoIterator<Item = IBig>,
) -> Result {
    let (mut room, mut words) = (Growing::default(), 0);
    let counted = integers.into_iter().map(|integer| {
        words += 2 * WORDS_PER_INT + integer.as_sign_words().1.len() as u64;
        room.reach(Need::words(words)).map(|()| integer)
    });
    let integers = counted.collect::<papilio::Result<Vec<IBig>>>()?;
    let views = Int::views(&integers);
    // SAFETY: the caller vouches for `out`.
    unsafe { give(out, Ints { items: views.as_ptr(), length: views.len() }, (views, integers)) }
}

/// Frees a list with its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_ints_free(list: *mut Ints) {
    // SAFETY: the caller gives up `list`, which is null or came from `give`.
    unsafe { free(list) };
}
