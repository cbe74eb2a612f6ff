//! Equations for sums, products, powers and substitutions.
//!
//! The derivatives of the result lie in a space of finite dimension over the rational functions. So
//! their coordinates, the columns of a polynomial matrix, have a kernel: the equation.

mod elimination;
mod extension;
mod points;
mod space;

pub(crate) use extension::Extension;
use papilio_field::Field;
pub(crate) use space::Space;

use crate::domain::Domain;
use crate::error::Result;
use crate::operator::{Equation, Operator};

impl<D: Domain> Space<D> {
    /// The equation of least order that the rules imply. Over the rationals it is lifted, and
    /// proven by substitution.
    pub(crate) fn equation(&self) -> Result<Equation<D>> {
        self.check_size()?;
        let image = |field| {
            let Some(space) = self.image(field) else { return Ok(None) };
            let Equation(operator) = space.kernel()?;
            // An unlucky prime lowers the order, or else cancels a factor.
            let rank = vec![operator.order(), operator.leading().len()];
            Ok(Some((operator.interleaved(), rank)))
        };
        let operator =
            |values: &[_], rank: &[usize]| Operator::from_interleaved(self.domain, values, rank[0]);
        let proof = |values: &[_], rank: &[usize]| self.satisfies(&operator(values, rank)?.coeffs);
        let (values, rank) = self.domain.lift(&image, &proof)?;
        Ok(Equation(operator(&values, &rank)?))
    }
}

impl Space<Field> {
    fn kernel(&self) -> Result<Equation<Field>> {
        let coeffs = match points::kernel(self)? {
            Some(coeffs) => coeffs,
            None => elimination::kernel(self)?,
        };
        Equation::new(self.domain, coeffs)
    }
}

#[cfg(test)]
mod tests {
    use papilio_poly::Poly;

    use super::*;

    #[test]
    fn points_and_elimination_find_the_same_equation() -> Result<()> {
        let field = Field::new(998_244_353)?;
        let random = |order: u64, seed: u64| {
            let coeff = |i| Poly::new(field, field.random_elems(3, seed + i).unwrap());
            Equation::new(field, (0..=order).map(coeff)).map(|equation| Space::of(&equation))
        };
        let (a, b) = (random(2, 0)?, random(3, 10)?);
        for space in [a.sum(&b)?, a.sum(&a)?, a.product(&b)?, a.product(&a)?, b.power(2)?] {
            let by_points = points::kernel(&space)?.expect("the field has points enough");
            assert_eq!(
                Equation::new(field, by_points)?,
                Equation::new(field, elimination::kernel(&space)?)?
            );
        }
        Ok(())
    }
}
