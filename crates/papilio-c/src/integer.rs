//! Big integers as a sign and limbs.

use papilio::{IBig, UBig};
use papilio_crt::internal::integer_need;
use papilio_runtime::internal::{Growing, Need};

use crate::input::{Array, Scalar};
use crate::memory::{List, array};
use crate::owned::{NoField, Owned, Returned};
use crate::status::Result;

c_type!(
    /// An integer of any size. The limbs are those of GMP's mpz_limbs_read on a 64-bit machine.
    struct Int {
        /// Whether it is below zero.
        negative: bool,
        /// The magnitude, lowest limb first. An input may end in zeros.
        limbs: *const u64,
        /// The number of limbs: 0 for zero.
        length: usize,
    }
);

c_type!(
    /// Integers that Papilio has allocated. `items` can be the input of another call.
    struct Ints {
        /// The integers.
        items: *const Int,
        /// Their number.
        length: usize,
    }
);

impl Scalar for IBig {
    type Raw = Int;
    type Context = NoField;

    unsafe fn read(int: Int, _: &str, _: NoField) -> Result<Self> {
        // SAFETY: the caller vouches for the limbs, and the slice ends with this call.
        let limbs = unsafe { array(int.limbs, int.length, "limbs") }?;
        integer_need(limbs.len()).request()?;
        let size = Self::from(UBig::from_words(limbs));
        Ok(if int.negative { -size } else { size })
    }
}

impl Int {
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

impl Array for Vec<IBig> {
    type Item = Int;
    type Context = NoField;

    unsafe fn read((data, len): List<Int>, name: &str, _: NoField) -> Result<Self> {
        // SAFETY: the caller vouches for `data`, and the slice ends with this call.
        let integers = unsafe { array(data, len, name) }?;
        // The list first: an absurd length is refused before anything is read.
        Need::of::<IBig>(len).request()?;
        let mut list = Vec::with_capacity(len);
        limbs_need(integers).request()?;
        for &integer in integers {
            // SAFETY: the caller vouches for the limbs of each.
            list.push(unsafe { IBig::read(integer, name, NoField) }?);
        }
        Ok(list)
    }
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

impl Ints {
    pub(crate) fn of(integers: impl IntoIterator<Item = IBig>) -> Result<Owned<Self>> {
        let (views, integers) = with_views(integers.into_iter())?;
        Ok(Owned::with_storage(
            Self { items: views.as_ptr(), length: views.len() },
            (views, integers),
        ))
    }
}

export!(
    /// Frees a list with its limbs.
    extern "C" fn papilio_ints_free(list: Returned<Ints>) {
        drop(list);
    }
);
