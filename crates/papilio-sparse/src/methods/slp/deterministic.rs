//! The interpolation of a program with at most T terms, without chance.
//!
//! Kronecker's substitution turns the monomials into distinct integers, and a bin is a residue
//! modulo a prime r. Two monomials share a bin for at most λ of the primes, the number of factors
//! that their difference can have. Take 2Tλ + 1 primes. A true term is alone for all but Tλ of them,
//! and a false one matches its bin for at most Tλ. So the majority tells them apart, and each true
//! term can be read at some prime. The fullest image has the most such terms, and is read first.

use std::collections::HashMap;

use papilio_crt::internal::table_need;
use papilio_field::Elem;
use papilio_runtime::internal::{Need, checkpoint};

use super::bins::{Bin, Bins, LEAST_BINS, primes_from};
use crate::error::{Error, Result};
use crate::options::Stage;
use crate::poly::SparsePoly;
use crate::run::Run;
use crate::units::Units;

/// The bins at one prime of the terms that are not found yet.
struct Image {
    bins: Bins,
    used: HashMap<usize, Elem>,
    is_read: bool,
}

impl Run<'_> {
    /// The polynomial of a program. A random check follows, in case the bound is wrong.
    pub(crate) fn slp_deterministic(&mut self, units: &Units, limit: usize) -> Result<SparsePoly> {
        let (field, too_many) = (units.field, Error::TooManyTerms { limit });
        let mut images = self.images(units, limit)?;
        let mut known = SparsePoly::empty(field, self.variables());
        while let Some(fullest) = (images.iter_mut())
            .filter(|image| !image.is_read && !image.used.is_empty())
            .max_by_key(|image| image.used.len())
        {
            fullest.is_read = true;
            let used: Vec<_> =
                fullest.used.iter().map(|(&position, &sum)| (position, sum)).collect();
            let candidates = self.read(units, &fullest.bins, &used, &known)?;
            let has_majority = |&(coeff, exponents): &(Elem, &[u64])| {
                checkpoint(images.len() * (32 + 8 * exponents.len()));
                let matches = |image: &&Image| {
                    image.used.get(&image.bins.position(exponents)) == Some(&coeff)
                };
                2 * images.iter().filter(matches).count() > images.len()
            };
            let found = candidates.terms().filter(has_majority);
            let found = SparsePoly::from_terms(field, self.variables(), found)?;
            for Image { bins, used, .. } in &mut images {
                checkpoint(64 * found.len());
                for (coeff, exponents) in found.terms() {
                    let position = bins.position(exponents);
                    let rest = field.sub(used.remove(&position).unwrap_or_default(), coeff);
                    used.extend((!rest.is_zero()).then_some((position, rest)));
                }
            }
            known = known.try_add(&found)?;
            self.progress.terms = known.len();
        }
        if known.len() <= limit && self.agrees(&known)? { Ok(known) } else { Err(too_many) }
    }

    fn images(&mut self, units: &Units, limit: usize) -> Result<Vec<Image>> {
        self.program()?;
        self.enter(Stage::Probing)?;
        let (degrees, least) = (self.bounds.each.clone(), limit.max(LEAST_BINS));
        let bits: u64 = degrees.iter().map(|d| u64::from(u64::BITS - d.leading_zeros())).sum();
        let shared = bits / u64::from(least.ilog2());
        let count = (limit as u64).saturating_mul(2 * shared).saturating_add(1);
        // An image has a scale and a shift for each variable, and a bin for each term at most.
        let image =
            Need::of::<Image>(2) + Need::words(2 * degrees.len()) + table_need::<Bin>(limit);
        image.times(count.try_into().unwrap_or(usize::MAX)).request()?;
        let nothing = SparsePoly::empty(units.field, degrees.len());
        let image = |len: usize| {
            let shifts = degrees.iter().scan(1, |shift, &degree| {
                let next = *shift as u128 * (u128::from(degree) + 1) % len as u128;
                Some(std::mem::replace(shift, next as usize))
            });
            let bins = Bins::new(units.field, len, shifts.collect());
            let used = self.fill(&bins, &nothing)?;
            if used.len() > limit {
                return Err(Error::TooManyTerms { limit });
            }
            Ok(Image { bins, used: used.into_iter().collect(), is_read: false })
        };
        primes_from(least).take(count as usize).map(image).collect()
    }
}
