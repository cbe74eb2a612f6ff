//! Distinct-degree factorisation by Kaltofen and Shoup's baby steps and giant steps.
//!
//! An irreducible polynomial of degree d divides x^(p^i) − x^(p^j) just if d divides i − j. With l
//! baby steps j and a giant step i, the product of those differences holds all factors whose degree
//! is from i − l + 1 to i, once those of lower degree are gone.

use papilio_field::Result;
use papilio_runtime::internal::Need;

use crate::division::exact_quotient;
use crate::modulus::{Frobenius, Multiplier, Substitution};
use crate::{Modulus, Poly};

/// Giant steps that share one gcd with the whole polynomial.
const BATCH: usize = 4;

/// The baby steps are kept as multipliers while those take at most this many words: 256 MiB.
const MULTIPLIER_BUDGET: usize = 1 << 25;

/// The steps modulo some multiple of what is left to factor.
struct Steps {
    modulus: Modulus,
    /// −x^(p^j) for each j below l.
    babies: Vec<Poly>,
    /// The same, prepared, unless they would take too much memory.
    multipliers: Option<Vec<Multiplier>>,
    /// x^(p^l).
    stride: Poly,
    /// The same, prepared once the second giant step needs it.
    substitution: Option<Substitution>,
    /// x^(p^`reached`).
    giant: Poly,
    reached: usize,
}

/// A giant step x^(p^`end`), and the product of the differences in its batch up to it.
struct Interval {
    giant: Poly,
    end: usize,
    product: Poly,
}

/// The need of a batch of intervals, and of the products in its last.
fn batch_need(modulus: &Modulus) -> Need {
    modulus.residue_need().times(2 * BATCH) + modulus.multiplier_footprint().total()
}

impl Steps {
    fn new(modulus: Modulus) -> Result<Self> {
        let (x, count) = (Poly::x(modulus.field()), (modulus.degree() / 2).isqrt());
        let frobenius = Frobenius::new(&modulus, count - 1)?;
        let (n, power) = (modulus.degree(), modulus.x_to_the_p()?);
        Need::request_for(count * n, || {
            Need::words(n).times(count) + modulus.residue_need() + frobenius.apply_need(&modulus)
        })?;
        let (mut babies, mut stride) = (vec![-&x], power.clone());
        while babies.len() < count {
            babies.push(-&stride);
            stride = frobenius.apply(&modulus, &stride);
        }
        drop(frobenius);
        Self::with(modulus, babies, stride, x, 0)
    }

    fn with(
        modulus: Modulus,
        babies: Vec<Poly>,
        stride: Poly,
        giant: Poly,
        reached: usize,
    ) -> Result<Self> {
        let (count, multiplier) = (babies.len(), modulus.multiplier_footprint());
        let are_kept = multiplier.held.times(count) <= Need::words(MULTIPLIER_BUDGET);
        (multiplier.held.times(count).when(are_kept) + batch_need(&modulus)).request()?;
        let multipliers =
            are_kept.then(|| babies.iter().map(|baby| modulus.multiplier(baby.clone())).collect());
        Ok(Self { modulus, babies, multipliers, stride, substitution: None, giant, reached })
    }

    /// Moves to the modulus `rest`, if the products still to come repay new tables.
    fn shrink(self, rest: &Poly) -> Result<Self> {
        let (old, new, count) = (self.modulus.degree(), rest.len() - 1, self.babies.len());
        let products = (new / 2).saturating_sub(self.reached);
        let table = if self.substitution.is_some() { (new * products / count).isqrt() } else { 0 };
        if 2 * products * (old - new) <= (2 * count + table) * old {
            return Ok(self);
        }
        drop((self.multipliers, self.substitution));
        let modulus = Modulus::new(rest)?;
        let reduce = |step: Poly| modulus.residue(step.into_coeffs());
        let babies = self.babies.into_iter().map(reduce).collect();
        let (stride, giant) = (reduce(self.stride), reduce(self.giant));
        Self::with(modulus, babies, stride, giant, self.reached)
    }

    /// Takes a giant step towards the degree `last`, and multiplies `product` by its differences.
    fn advance(&mut self, mut product: Poly, last: usize) -> Result<Interval> {
        let (modulus, count) = (&self.modulus, self.babies.len());
        if self.reached > 0 && self.substitution.is_none() {
            let uses = (last - self.reached).div_ceil(count);
            let substitution = Substitution::new(modulus, &self.stride, modulus.degree(), uses)?;
            (batch_need(modulus) + substitution.apply_need(modulus)).request()?;
            self.substitution = Some(substitution);
        }
        self.giant = match &self.substitution {
            Some(substitution) => substitution.apply(modulus, &self.giant),
            None => self.stride.clone(),
        };
        self.reached += count;
        if let Some(babies) = &self.multipliers {
            let giant = modulus.multiplier(self.giant.clone());
            product = babies.iter().fold(product, |f, baby| modulus.times(&f, [&giant, baby]));
        } else {
            let differences = self.babies.iter().map(|baby| &self.giant + baby);
            product = differences.fold(product, |f, difference| modulus.product(&f, &difference));
        }
        Ok(Interval { giant: self.giant.clone(), end: self.reached, product })
    }

    /// Separates the degrees in `f`, whose factors all have theirs in the interval.
    fn separate(
        &self,
        mut f: Poly,
        interval: &Interval,
        parts: &mut Vec<(Poly, usize)>,
    ) -> Result<()> {
        for (j, baby) in self.babies.iter().enumerate().rev() {
            let degree = interval.end - j;
            if f.len() <= 2 * degree {
                break;
            }
            let part = (&interval.giant + baby).gcd(&f)?;
            if part.len() > 1 {
                f = exact_quotient(&f, &part)?;
                parts.push((part, degree));
            }
        }
        push_irreducible(f, parts);
        Ok(())
    }
}

/// Adds an `f` that is too short for two factors, unless it is 1.
fn push_irreducible(f: Poly, parts: &mut Vec<(Poly, usize)>) {
    if let Some(degree @ 1..) = f.degree() {
        parts.push((f, degree));
    }
}

/// For each degree that occurs, ascending, the product of the irreducible factors of that degree in
/// the modulus, which is monic and square-free.
pub(super) fn decompose(modulus: &Modulus) -> Result<Vec<(Poly, usize)>> {
    // Linear factors are common, and need no steps.
    let linear = super::roots::linear_part(modulus)?;
    let mut rest = exact_quotient(modulus.poly(), &linear)?;
    let mut parts = if linear.len() > 1 { vec![(linear, 1)] } else { Vec::new() };
    // Two factors above the degree reached need twice that degree.
    let is_open = |rest: &Poly, reached: usize| rest.len() > 2 * (reached + 1);
    if is_open(&rest, 1) {
        let mut steps = Steps::new(modulus.of_divisor(&rest)?)?;
        while is_open(&rest, steps.reached) {
            steps = steps.shrink(&rest)?;
            // The first interval nearly always holds a factor.
            let limit = if steps.reached == 0 { 1 } else { BATCH };
            let (mut batch, mut product) = (Vec::new(), Poly::one(rest.field()));
            while batch.len() < limit && is_open(&rest, steps.reached) {
                let interval = steps.advance(product, rest.len() / 2)?;
                product = interval.product.clone();
                batch.push(interval);
            }
            let mut found = product.gcd(&rest)?;
            rest = exact_quotient(&rest, &found)?;
            for interval in &batch {
                if is_open(&found, interval.end - steps.babies.len()) {
                    let within = interval.product.gcd(&found)?;
                    found = exact_quotient(&found, &within)?;
                    steps.separate(within, interval, &mut parts)?;
                }
            }
            push_irreducible(found, &mut parts);
        }
    }
    push_irreducible(rest, &mut parts);
    Ok(parts)
}
