//! A program at a random point of an extension field, which can be large enough for any degree.

use papilio_field::internal::Random;
use papilio_field::{Elem, Field};
use papilio_poly::internal::mul_reduced;
use papilio_poly::{Modulus, Poly};
use papilio_runtime::internal::checkpoint;

use super::ring::{Ring, residue};
use crate::error::Result;
use crate::poly::SparsePoly;
use crate::powers::Powers;

/// About one polynomial of degree k in k is irreducible, so 100·k draws fail with a chance near e^−100.
const DRAWS_PER_DEGREE: usize = 100;

/// A field of residues, and a point of it. Every divisor must be constant.
pub(crate) struct Extension {
    modulus: Modulus,
    point: Vec<Poly>,
}

impl Extension {
    /// A field of this degree, with a uniform point.
    pub(crate) fn random(
        field: Field,
        degree: usize,
        variables: usize,
        random: &mut Random,
    ) -> Result<Self> {
        let tries = DRAWS_PER_DEGREE * degree;
        for _ in 0..tries {
            let monic = Poly::new(field, [random.elems(field, degree), vec![field.one()]].concat());
            if monic.is_irreducible()? {
                let point = (0..variables).map(|_| Poly::new(field, random.elems(field, degree)));
                return Ok(Self { modulus: Modulus::new(&monic)?, point: point.collect() });
            }
        }
        Err(papilio_field::Error::NoLuck { tries: tries as u32 }.into())
    }

    /// The value of a polynomial at the point.
    pub(crate) fn evaluate(&self, poly: &SparsePoly) -> Vec<Elem> {
        let (one, times) = (self.poly(vec![poly.field().one()]), |a: &Poly, b: &Poly| {
            checkpoint(self.steps_per_operation());
            mul_reduced(&self.modulus, a, b)
        });
        let powers: Vec<_> = (self.point.iter().zip(poly.degrees()))
            .map(|(x, degree)| Powers::new([one.clone(), x.clone()], degree, poly.len(), times))
            .collect();
        let term = |(coeff, exponents): (Elem, &[u64])| {
            let factors = powers.iter().zip(exponents).flat_map(|(powers, &e)| powers.factors(e));
            factors.filter(|&factor| *factor != one).fold(one.scale(coeff), |a, b| times(&a, b))
        };
        poly.terms().map(term).fold(self.poly(Vec::new()), |sum, term| sum + term).into_coeffs()
    }

    fn poly(&self, coeffs: Vec<Elem>) -> Poly {
        Poly::new(self.modulus.poly().field(), coeffs)
    }
}

impl Ring for Extension {
    /// The coefficients of a residue, without trailing zeros.
    type Value = Vec<Elem>;

    fn steps_per_operation(&self) -> usize {
        1 << 8
    }

    fn natural(&self, words: &[u64]) -> Vec<Elem> {
        self.poly(vec![residue(self.modulus.poly().field(), words)]).into_coeffs()
    }

    fn variable(&self, index: usize) -> Vec<Elem> {
        self.point[index].coeffs().to_vec()
    }

    fn neg(&self, a: Vec<Elem>) -> Result<Vec<Elem>> {
        Ok((-self.poly(a)).into_coeffs())
    }

    fn add(&self, a: Vec<Elem>, b: &Vec<Elem>) -> Result<Vec<Elem>> {
        Ok((self.poly(a) + self.poly(b.clone())).into_coeffs())
    }

    fn mul(&self, a: Vec<Elem>, b: &Vec<Elem>) -> Result<Vec<Elem>> {
        Ok(mul_reduced(&self.modulus, &self.poly(a), &self.poly(b.clone())).into_coeffs())
    }

    fn div(&mut self, a: Vec<Elem>, b: &Vec<Elem>) -> Result<Vec<Elem>> {
        let inverse = self.modulus.poly().field().inv(b.first().copied().unwrap_or_default())?;
        Ok(self.poly(a).scale(inverse).into_coeffs())
    }
}
