//! The image of a program in some bins, and the exponents of the terms that are alone in theirs.
//!
//! An exponent e of a variable x is put together from its residues. Scaling x by a root of unity of
//! order m multiplies the term by its e-th power, which gives e modulo m. For a small prime q,
//! giving x the further factor z^r modulo z^(qr) − 1 moves the term to one of q places that belong
//! to its bin, which gives e modulo q in any field.

use papilio_field::internal::is_prime;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Growing, Need};

use crate::error::Result;
use crate::options::Stage;
use crate::poly::{Monomials, SparsePoly};
use crate::powers::divide_each;
use crate::program::Cyclic;
use crate::run::Run;
use crate::units::{Logarithm, Units};

/// The least number of bins. It is above the primes up to 53, whose product passes any exponent.
pub(super) const LEAST_BINS: usize = 64;

pub(super) fn primes_from(least: usize) -> impl Iterator<Item = usize> {
    (least..).filter(|&candidate| is_prime(candidate as u64))
}

/// A substitution x_k = z^(s_k) modulo z^r − 1.
pub(super) struct Bins(Cyclic);

/// A bin that is not zero: its position, and the sum of its coefficients.
pub(super) type Bin = (usize, Elem);

impl Bins {
    pub(super) fn new(field: Field, len: usize, shifts: Vec<usize>) -> Self {
        Self(Cyclic { field, len, scales: vec![field.one(); shifts.len()], shifts })
    }

    /// The bin of a monomial.
    pub(super) fn position(&self, exponents: &[u64]) -> usize {
        self.0.position(exponents)
    }

    /// The same with `places` places for each bin.
    fn widened(&self, places: usize) -> Cyclic {
        let shifts = self.0.shifts.iter().map(|shift| shift * places).collect();
        Cyclic { len: self.0.len * places, scales: self.0.scales.clone(), shifts, ..self.0 }
    }
}

impl Run<'_> {
    /// The coefficients of the program less `known` in a ring.
    fn run_in(&mut self, ring: Cyclic, known: &SparsePoly) -> Result<Vec<Elem>> {
        let program = self.program()?;
        self.counted(1, ring.len, || ring.difference(program, known))
    }

    /// The bins of the program less `known` that are not zero.
    pub(super) fn fill(&mut self, bins: &Bins, known: &SparsePoly) -> Result<Vec<Bin>> {
        let image = self.run_in(bins.widened(1), known)?;
        let mut used = Vec::new();
        Growing::default().reserve(&mut used, image.iter().filter(|sum| !sum.is_zero()).count())?;
        used.extend(image.into_iter().enumerate().filter(|(_, sum)| !sum.is_zero()));
        Ok(used)
    }

    /// The terms that are alone in those bins. Rarely, terms that share one pass for another term.
    pub(super) fn read(
        &mut self,
        units: &Units,
        bins: &Bins,
        used: &[Bin],
        known: &SparsePoly,
    ) -> Result<SparsePoly> {
        self.enter(Stage::Solving)?;
        let mut monomials = Monomials::ones(self.variables(), used.len())?;
        Need::of::<(Elem, Option<u64>)>(used.len()).request()?;
        let mut coeffs: Vec<Elem> = used.iter().map(|&(_, sum)| sum).collect();
        for variable in 0..if used.is_empty() { 0 } else { self.variables() } {
            let exponents = self.exponents(units, bins, used, known, variable)?;
            for (term, exponent) in exponents.into_iter().enumerate() {
                match exponent {
                    Some(exponent) => monomials.get_mut(term)[variable] = exponent,
                    None => coeffs[term] = Elem::ZERO,
                }
            }
        }
        for ((coeff, exponents), &(position, _)) in
            coeffs.iter_mut().zip(monomials.iter()).zip(used)
        {
            if bins.position(exponents) != position {
                *coeff = Elem::ZERO;
            }
        }
        Ok(SparsePoly::new(units.field, &monomials, &coeffs)?)
    }

    /// The exponent of one variable in each bin, unless the bin shows itself to be shared.
    fn exponents(
        &mut self,
        units: &Units,
        bins: &Bins,
        used: &[Bin],
        known: &SparsePoly,
        variable: usize,
    ) -> Result<Vec<Option<u64>>> {
        let (field, degree) = (units.field, self.bounds.each[variable]);
        let range = degree.saturating_add(1);
        let roots = if units.is_easy(range) { units.clone() } else { units.easy_part() };
        let (order, mut exponents) = (roots.order(), vec![Some(0); used.len()]);
        if order > 1 && degree > 0 {
            let (root, mut ring) = (roots.generator(&mut self.random), bins.widened(1));
            ring.scales[variable] = root;
            let image = self.run_in(ring, known)?;
            let (mut powers, sums): (Vec<_>, _) =
                used.iter().map(|&(at, sum)| (image[at], sum)).unzip();
            divide_each(field, &mut powers, sums);
            exponents =
                Logarithm::new(&roots, root, range.min(order), used.len())?.of_each(&powers)?;
        }
        let mut modulus = order;
        for places in primes_from(2).filter(|&prime| !order.is_multiple_of(prime as u64)) {
            if modulus > degree {
                break;
            }
            let (mut ring, len) = (bins.widened(places), bins.0.len);
            ring.shifts[variable] = (ring.shifts[variable] + len) % ring.len;
            let image = self.run_in(ring, known)?;
            for (exponent, &(position, sum)) in exponents.iter_mut().zip(used) {
                let at = |place: usize| image[(position * places + place * len) % image.len()];
                let mut filled = (0..places).filter(|&place| !at(place).is_zero());
                let place = filled.next().filter(|&it| at(it) == sum && filled.next().is_none());
                *exponent = exponent.zip(place).and_then(|(low, place)| {
                    let lifts = std::iter::successors(Some(low), |lift| lift.checked_add(modulus));
                    let mut lifts = lifts.take_while(|&lift| lift <= degree);
                    lifts.find(|lift| lift % places as u64 == place as u64)
                });
            }
            let Some(product) = modulus.checked_mul(places as u64) else { break };
            modulus = product;
        }
        Ok(exponents)
    }
}
