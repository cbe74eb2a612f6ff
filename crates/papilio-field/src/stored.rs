//! What the stored forms of all crates share, for serde. They hold values, never Montgomery words.

pub use serde;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Elem, Error, Field, Result, Scalar};

/// The first member of every stored form. Releases read all earlier versions.
#[derive(Debug)]
pub struct Version;

const VERSION: u32 = 1;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(VERSION)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            VERSION => Ok(Self),
            other => Err(D::Error::custom(format_args!(
                "the data has format version {other}, and this Papilio reads {VERSION}"
            ))),
        }
    }
}

/// The elements with these values.
///
/// # Errors
/// [`Error::Unreduced`].
pub fn checked_elems(field: Field, values: Vec<u64>) -> Result<Vec<Elem>> {
    let modulus = field.modulus();
    match values.iter().position(|&value| value >= modulus) {
        Some(index) => Err(Error::Unreduced { index, value: values[index], modulus }),
        None => Ok(field.elems(values)),
    }
}

/// `stored!(x: Type { member: Form = of x, … } => the Result from the members)` gives a type its stored
/// form: a struct of the [`Version`] and these members.
#[doc(hidden)]
#[macro_export]
macro_rules! stored {
    ($value:ident: $Type:ident { $($member:ident: $Form:ty = $part:expr),+ $(,)? } => $build:expr) => {
        const _: () = {
            use $crate::internal::stored::{Version, serde};

            #[derive(serde::Serialize, serde::Deserialize)]
            #[serde(crate = "serde", deny_unknown_fields)]
            struct Papilio {
                version: Version,
                $($member: $Form),+
            }

            impl serde::Serialize for $Type {
                fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                    let $value = self;
                    serde::Serialize::serialize(&Papilio { version: Version, $($member: $part),+ }, serializer)
                }
            }

            impl<'de> serde::Deserialize<'de> for $Type {
                fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
                    let Papilio { version: Version, $($member),+ } = serde::Deserialize::deserialize(deserializer)?;
                    let build = || -> $crate::Result<Self> { $build };
                    build().map_err(serde::de::Error::custom)
                }
            }
        };
    };
}

stored!(field: Field { modulus: u64 = field.modulus() } => Field::new(modulus));

stored!(scalar: Scalar { modulus: u64 = scalar.field().modulus(), value: u64 = scalar.value() } => {
    let field = Field::new(modulus)?;
    Ok(field.scalar(checked_elems(field, vec![value])?[0]))
});
