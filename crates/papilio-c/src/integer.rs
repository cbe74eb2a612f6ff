//! Big integers as a sign and limbs.

use papilio::{IBig, UBig};
use papilio_crt::internal::integer_need;
use papilio_runtime::internal::{Growing, Need};

use crate::memory::array;
use crate::owned::{free, give};
use crate::status::Result;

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
        integer_need(limbs.len()).request()?;
        let size = IBig::from(UBig::from_words(limbs));
        Ok(if self.negative { -size } else { size })
    }

    /// A view that is valid while the integer stays in place.
    fn view(integer: &IBig) -> Self {
        let (_, limbs) = integer.as_sign_words();
        Self { negative: *integer < IBig::ZERO, limbs: limbs.as_ptr(), length: limbs.len() }
    }
}

/// The memory of the limbs of all the integers, which the caller's may share.
fn limbs_need(integers: &[Int]) -> Need {
    integers.iter().map(|integer| integer_need(integer.length)).sum()
}

pub(crate) unsafe fn integers(data: *const Int, len: usize, name: &str) -> Result<Vec<IBig>> {
    // SAFETY: the caller vouches for `data`, and the slice ends with this call.
    let integers = unsafe { array(data, len, name) }?;
    // The list first: an absurd length is refused before anything is read.
    Need::of::<IBig>(len).request()?;
    let mut list = Vec::with_capacity(len);
    limbs_need(integers).request()?;
    for integer in integers {
        // SAFETY: the caller vouches for the limbs of each.
        list.push(unsafe { integer.read() }?);
    }
    Ok(list)
}

/// Collects integers for the caller, with a view of each.
pub(crate) fn with_views(integers: impl Iterator<Item = IBig>) -> Result<(Vec<Int>, Vec<IBig>)> {
    let with_need = |integer: IBig| {
        let limbs = integer_need(integer.as_sign_words().1.len());
        Result::Ok((integer, limbs))
    };
    let integers = Growing::collect(integers.size_hint().0, integers.map(with_need))?;
    Need::of::<Int>(integers.len()).request()?;
    Ok((integers.iter().map(Int::view).collect(), integers))
}

pub(crate) unsafe fn give_integers(
    out: *mut *mut Ints,
    integers: impl IntoIterator<Item = IBig>,
) -> Result {
    let (views, integers) = with_views(integers.into_iter())?;
    // SAFETY: the caller vouches for `out`.
    unsafe { give(out, Ints { items: views.as_ptr(), length: views.len() }, (views, integers)) }
}

/// Frees a list with its limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_ints_free(list: *mut Ints) {
    // SAFETY: the caller gives up `list`, which is null or came from `give`.
    unsafe { free(list) };
}
