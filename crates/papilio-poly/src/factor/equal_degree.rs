//! Cantor and Zassenhaus's random splitting, for factors of one degree d.
//!
//! The trace a + a^p + … + a^(p^(d − 1)) of a random residue is an independent random constant
//! modulo each factor. Adding a constant and raising to the power (p − 1)/2^k makes those 2^k-th
//! roots of unity. Each of their k bits splits the factors into two halves, so one power serves k
//! levels of the recursion.

use papilio_field::internal::Random;
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Entry, Need, join_if};

use crate::division::{DivisionPlan, exact_quotient};
use crate::gcd::gcd_need;

use crate::{Modulus, Poly};

/// Each try splits two factors with probability at least 4/9, so all fail with less than 2^−128.
const MAX_TRIES: u32 = 160;

/// Bits that one power yields beyond those that would just tell the factors apart.
const SPARE_BITS: u32 = 2;

/// A residue that is 0 or a 2^`bits`-th root of unity modulo each factor.
struct Character {
    residue: Poly,
    bits: u32,
    /// A root of unity of order 2^`bits`.
    root: Elem,
}

/// The factors of `f`, a monic product of distinct irreducible polynomials of this degree.
/// `multiple` is a multiple of `f` that may know x^p already.
pub(super) fn split(
    f: Poly,
    degree: usize,
    multiple: &Modulus,
    random: &mut Random,
) -> Result<Vec<Poly>> {
    split_with(f, degree, multiple, None, random.word())
}

fn split_with(
    f: Poly,
    degree: usize,
    multiple: &Modulus,
    inherited: Option<Character>,
    seed: u64,
) -> Result<Vec<Poly>> {
    let (field, count) = (f.field(), (f.len() - 1) / degree);
    if count <= 1 {
        return Ok(vec![f; count]);
    }
    if f.len() == 3 && field.modulus() > 2 {
        // x² + 2hx + c = (x + h − √(h² − c))·(x + h + √(h² − c)).
        let half = field.mul(f.coeff(1), field.elem(field.modulus() / 2 + 1));
        let root = field.sqrt(field.sub(field.mul(half, half), f.coeff(0)))?;
        let constants = [field.sub(half, root), field.add(half, root)];
        return Ok(constants.map(|c| Poly::new(field, vec![c, field.one()])).into());
    }
    let (modulus, mut random) = (multiple.of_divisor(&f)?, Random::new(seed));
    Need::request_for(8 * f.len(), || character_need(&modulus))?;
    let mut next = inherited.map(|character| Character {
        residue: modulus.residue(character.residue.into_coeffs()),
        ..character
    });
    let mut tries = 0;
    while tries < MAX_TRIES {
        tries += u32::from(next.is_none());
        let Character { residue, bits, root } = match next {
            Some(character) => character,
            None => draw(&modulus, degree, &mut random)?,
        };
        let sign = (1..bits).fold(residue.clone(), |power, _| modulus.product(&power, &power));
        let even = (sign - Poly::one(field)).gcd(&f)?;
        // Where the sign is −1, one more factor `root` makes it 1.
        let [for_even, for_odd] = [field.one(), root].map(|factor| {
            let root = field.mul(root, root);
            (bits > 1).then(|| Character { residue: residue.scale(factor), bits: bits - 1, root })
        });
        if even.len() == 1 || even.len() == f.len() {
            next = if even.len() == 1 { for_odd } else { for_even };
            continue;
        }
        let (odd, seeds) = (exact_quotient(&f, &even)?, [random.word(), random.word()]);
        let parallel = field.tuning().forks(Entry::SplitThreads, f.len());
        // Each half asks for itself, but not for the other. Neither needs more than this level.
        Need::request_for(8 * f.len(), || {
            let work = character_need(&modulus).or(gcd_need(field, [f.len(); 2]));
            (DivisionPlan::for_many(field, f.len()).footprint().held + work).times(2).when(parallel)
        })?;
        let (left, right) = join_if(
            parallel,
            || split_with(even, degree, &modulus, for_even, seeds[0]),
            || split_with(odd, degree, &modulus, for_odd, seeds[1]),
        );
        return Ok(left?.into_iter().chain(right?).collect());
    }
    Err(Error::NoLuck { tries: MAX_TRIES })
}

/// The need of a character, its sign, its two halves and the products that make them.
fn character_need(modulus: &Modulus) -> Need {
    modulus.residue_need().times(4) + modulus.product_need()
}

/// A random character.
fn draw(modulus: &Modulus, degree: usize, random: &mut Random) -> Result<Character> {
    let (field, n) = (modulus.field(), modulus.degree());
    let constants = if degree == 1 && field.modulus() > n as u64 * 4 {
        Poly::new(field, vec![random.elem(field), field.one()])
    } else {
        modulus.trace_map(&Poly::new(field, random.elems(field, n)), degree as u64)?
    };
    if field.modulus() == 2 {
        return Ok(Character { residue: constants, bits: 1, root: field.one() });
    }
    let bits = field.two_adicity().min((n / degree).ilog2() + SPARE_BITS);
    let residue = modulus.pow(&constants, (field.modulus() - 1) >> bits)?;
    Ok(Character { residue, bits, root: root_of_unity(field, bits) })
}

/// Some root of unity of order 2^`bits`, without factoring p − 1.
fn root_of_unity(field: Field, bits: u32) -> Elem {
    if bits == 1 {
        return field.elem(-1);
    }
    let candidates =
        (2..field.modulus()).map(|c| field.pow(field.elem(c), (field.modulus() - 1) >> bits));
    let mut primitive = candidates.filter(|&root| field.pow(root, 1 << (bits - 1)) != field.one());
    primitive.next().expect("half of the units are no squares")
}
