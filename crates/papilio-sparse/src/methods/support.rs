//! The coefficients of known monomials, from a probe for each.

use papilio_crt::internal::first_repeat;
use papilio_field::{Elem, Field};

use super::ben_or_tiwari::{fits_one_word, kronecker};
use crate::error::{Error, Result};
use crate::options::Stage;
use crate::poly::{Monomials, SparsePoly};
use crate::powers::divide_each;
use crate::run::Run;
use crate::units::Units;
use crate::vandermonde::TransposedVandermonde;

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
            let nodes = monomials.values(field, &ratio)?;
            return Ok((ratio, nodes));
        }
        for _ in 0..RATIO_DRAWS {
            let ratio = self.random_point(field);
            let nodes = monomials.values(field, &ratio)?;
            if first_repeat(nodes.iter().copied())?.is_none() {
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
        divide_each(field, &mut coeffs, support.values(field, &start)?);
        Ok(SparsePoly::new(field, support, &coeffs)?)
    }
}
