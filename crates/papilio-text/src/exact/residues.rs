//! Lists of integers of any size, each perhaps with its modulus.

use papilio_crt::IBig;
use papilio_crt::internal::integer_need;

use super::exponent::{integer, operands};
use super::ring::Rationals;
use crate::error::{Error, ErrorKind, Parsed};
use crate::memory::hold;
use crate::read;
use crate::source::Source;
use crate::syntax::{Due, Entry, Op};

/// An integer that stands for its class.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Residue {
    /// The integer as it is written.
    pub value: IBig,
    /// The modulus that the text states for it, if any.
    pub modulus: Option<IBig>,
}

/// Reads a list of integers of any size.
///
/// # Errors
/// As for [`read_rational_poly`](crate::read_rational_poly), or an entry is no integer.
///
/// ```
/// # use papilio_text::{Source, read_integers};
/// assert_eq!(read_integers(&Source::new("m", "2^64 + 1")?)?, [((1u128 << 64) + 1).into()]);
/// # Ok::<(), papilio_text::Error>(())
/// ```
pub fn read_integers(source: &Source) -> Result<Vec<IBig>, Error> {
    let list =
        |text: &str| read::checked(read::entries(text, Due::List, None, integer_entry)?, Rationals);
    source.read(list).map(|list| list.values)
}

fn integer_entry(entry: Entry<'_>, at: usize) -> Parsed<IBig> {
    let (numerator, denominator) = read::entry_reader(Rationals)(entry, at)?.into_parts();
    if denominator.is_one() { Ok(numerator) } else { Err(ErrorKind::Fraction.at(at)) }
}

/// [`read_integers`] for entries that may be `Mod(3, 7)`, with a modulus of
/// any size. The modulus of FLINT's form is that of each entry.
///
/// # Errors
/// As there.
///
/// ```
/// # use papilio_text::{Source, read_residues};
/// let residues = read_residues(&Source::new("r", "[Mod(3, 7), 5]")?)?;
/// assert_eq!((&residues[0].modulus, &residues[1].modulus), (&Some(7.into()), &None));
/// # Ok::<(), papilio_text::Error>(())
/// ```
pub fn read_residues(source: &Source) -> Result<Vec<Residue>, Error> {
    source.read(|text| {
        let mut list = read::entries(text, Due::List, None, residue)?;
        if let Some(common) = list.modulus {
            let modulus = integer(common.value);
            for residue in &mut list.values {
                keep(&modulus, common.at)?;
                residue.modulus.get_or_insert_with(|| modulus.clone());
            }
        }
        Ok(list.values)
    })
}

fn residue(entry: Entry<'_>, at: usize) -> Parsed<Residue> {
    if let Entry::Constant(class) = &entry
        && let Some((last, inner)) = class.nodes.split_last()
        && matches!(last.op, Op::Modulo(_) | Op::Call { arity: 2, .. })
        && class.functions.iter().all(|&name| name == "Mod")
    {
        let mut operands = operands(class, inner)?;
        let modulus =
            if let Op::Modulo(word) = last.op { Some(word.into()) } else { operands.pop() };
        let value = operands.pop().unwrap_or_default();
        modulus.iter().chain([&value]).try_for_each(|number| keep(number, at))?;
        return Ok(Residue { value, modulus });
    }
    Ok(Residue { value: integer_entry(entry, at)?, modulus: None })
}

fn keep(number: &IBig, at: usize) -> Parsed<()> {
    hold(integer_need(number.as_sign_words().1.len())).map_err(|kind| kind.at(at))
}
