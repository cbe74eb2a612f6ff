//! The coefficients of known monomials, from a probe for each.

use std::collections::HashSet;

use papilio_field::{Elem, Field};

use super::ben_or_tiwari::{fits_one_word, kronecker};
use super::powers::divide_each;
use super::units::Units;
use super::{Error, Result, SparsePoly, Stage, TransposedVandermonde};
use crate::poly::Monomials;
use crate::run::Run;

/// The ratios that are drawn before the field is found too small. They cost no probes.
const RATIO_DRAWS: usize = 32;

impl Run<'_> {
    /// A ratio at which distinct monomials have distinct values, and those values.
    pub(super) fn separate(
        &mut self,
        field: Field,
        monomials: &Monomials,
    ) -> Result<(Vec<Elem>, Vec<Elem>)> {
        let degrees = monomials.degrees();
        if fits_one_word(&degrees, field) {
            let mut ratio = vec![Elem::ZERO; degrees.len()];
            kronecker(field, Units::of(field).generator(&mut self.random), &degrees, &mut ratio);
            let nodes = monomials.values(field, &ratio);
            return Ok((ratio, nodes));
        }
        for _ in 0..RATIO_DRAWS {
            let ratio = self.random_point(field);
            let (nodes, mut seen) = (monomials.values(field, &ratio), HashSet::new());
            if nodes.iter().all(|&node| seen.insert(node)) {
                return Ok((ratio, nodes));
            }
        }
        Err(Error::Collisions { modulus: field.modulus(), terms: monomials.len() })
    }

    /// The polynomial with these distinct monomials that agrees with the function at as many points.
    pub(super) fn fit(&mut self, field: Field, support: &Monomials) -> Result<SparsePoly> {
        self.enter(Stage::Probing)?;
        let ((ratio, nodes), start) = (self.separate(field, support)?, self.random_point(field));
        let values = self.probe_along(field, &mut start.clone(), &ratio, nodes.len())?;
        self.enter(Stage::Solving)?;
        let mut coeffs = TransposedVandermonde::new(field, &nodes)?.solve(&values)?;
        divide_each(field, &mut coeffs, support.values(field, &start));
        Ok(SparsePoly::new(field, support, &coeffs))
    }
}
