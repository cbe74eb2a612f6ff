//! The kernel from its values at points. The cost follows the degree of the result, which is
//! usually far below the bound that elimination works with.

use papilio_field::internal::{Random, kernels};
use papilio_field::{Elem, Field};

use papilio_poly::{Poly, SubproductTree};
use papilio_runtime::internal::{Growing, Need};

use super::space::{DEGREE_TOO_LARGE, Space};
use crate::dependency::{dependency_need, first_dependency};
use crate::error::Result;

/// The points of the first attempt.
const FIRST_POINTS: usize = 4;

/// The points at which the matrix is evaluated at a time.
const BATCH: usize = 256;

/// A fraction is worth a check if it fits this many more points than any list of values would.
const SPARE_POINTS: usize = 2;

/// A bound on points·dimension³, the work for each prime.
const MAX_WORK: usize = 1 << 28;

/// The values of the monic equation so far.
struct Samples<'a> {
    space: &'a Space<Field>,
    /// The derivatives up to the first that depends on the others at one point.
    columns: Vec<Vec<Poly>>,
    next_point: Elem,
    untried: u64,
    points: Vec<Elem>,
    /// For each coefficient but the last, its values.
    values: Vec<Vec<Elem>>,
}

/// The coefficients of the equation, unless the field runs out of points or the first is unlucky.
pub(super) fn kernel(space: &Space<Field>) -> Result<Option<Vec<Poly>>> {
    let mut random = Random::new(0);
    let mut samples = Samples::new(space, random.elem(space.domain))?;
    let mut count = FIRST_POINTS;
    while count.saturating_mul(space.dimension.pow(3)) <= MAX_WORK {
        samples.request(count)?;
        if !samples.reach(count)? {
            return Ok(None);
        }
        if let Some(coeffs) = samples.interpolate(&mut random)?
            && space.satisfies(&coeffs)?
        {
            return Ok(Some(coeffs));
        }
        count += (count / 2).max(FIRST_POINTS);
    }
    Err(DEGREE_TOO_LARGE)
}

impl<'a> Samples<'a> {
    fn new(space: &'a Space<Field>, first: Elem) -> Result<Self> {
        let field = space.domain;
        let mut columns = vec![space.start()];
        let (mut failure, mut memory) = (Ok(()), Growing::default());
        let at_first = (0usize..).map_while(|k| {
            if k > 0 {
                let granted = memory.count(space.column_need(k)).map_err(Into::into);
                let next = granted.and_then(|()| space.differentiate(&columns[k - 1], k - 1));
                columns.push(next.map_err(|error| failure = Err(error)).ok()?);
            }
            Some(columns[k].iter().map(|w| w.evaluate(first)).collect())
        });
        first_dependency(field, at_first);
        failure?;
        let (values, untried) = (vec![Vec::new(); columns.len() - 1], field.modulus());
        Ok(Self { space, columns, next_point: first, untried, points: Vec::new(), values })
    }

    /// Asks for the need of [`reach`](Self::reach), and for the coefficients that the values give.
    fn request(&self, count: usize) -> Result<()> {
        let (dimension, order) = (self.space.dimension, self.columns.len());
        let batch = (count - self.points.len()).min(BATCH);
        Ok(Need::request_for(order * (dimension * batch).max(count), || {
            let tables = (Need::of::<Vec<Elem>>(1) + Need::words(batch)).times(order * dimension);

            // The lists of values may double, and each gives a coefficient.
            Need::words(count).times(3 * order) + tables + dependency_need(order, dimension)
        })?)
    }

    /// Adds points until there are `count`. Those at which the rank drops are passed over. Tells
    /// whether that has worked.
    fn reach(&mut self, count: usize) -> Result<bool> {
        let field = self.space.domain;
        while self.points.len() < count {
            let len = (count - self.points.len()).min(BATCH);
            let Some(untried) = self.untried.checked_sub(len as u64) else { return Ok(false) };
            self.untried = untried;
            let points: Vec<_> =
                (0..len).map(|i| field.add(self.next_point, field.elem(i))).collect();
            self.next_point = field.add(self.next_point, field.elem(len));
            let evaluate = |w: &Poly| w.try_evaluate_many(&points);
            let tables = self.columns.iter().map(|column| column.iter().map(evaluate).collect());
            let tables = tables.collect::<Result<Vec<Vec<_>>, _>>()?;
            for (i, q) in evaluate(&self.space.denominator)?.into_iter().enumerate() {
                let Ok(unit) = field.inv(q) else { continue };
                let columns = tables.iter().map(|column| column.iter().map(|w| w[i]).collect());
                let Some(weights) = first_dependency(field, columns) else { return Ok(false) };
                if weights.len() == self.columns.len() {
                    self.points.push(points[i]);
                    let mut scale = field.one();
                    for (values, &weight) in self.values.iter_mut().zip(&weights).rev() {
                        scale = field.mul(scale, unit);
                        values.push(field.mul(weight, scale));
                    }
                }
            }
        }
        Ok(true)
    }

    /// The coefficients over the denominator of a random combination of them, if that has a low
    /// degree.
    fn interpolate(&self, random: &mut Random) -> Result<Option<Vec<Poly>>> {
        let (field, count) = (self.space.domain, self.points.len());
        let tree = SubproductTree::try_new(field, &self.points)?;
        let mut mix = vec![Elem::ZERO; count];
        for values in &self.values {
            kernels::add_scaled(field, &mut mix, values, random.elem(field));
        }
        let denominator =
            match tree.interpolate(&mix)?.rational_reconstruct(&tree.product(), count / 2) {
                Ok((top, bottom)) if top.len() + bottom.len() + SPARE_POINTS <= count => bottom,
                Ok(_) | Err(papilio_field::Error::NoRationalFunction { .. }) => return Ok(None),
                Err(error) => return Err(error.into()),
            };
        let scales = tree.evaluate(&denominator);
        let numerator = |values: &Vec<Elem>| {
            let mut values = values.clone();
            kernels::mul(field, &mut values, &scales);
            Ok(tree.interpolate(&values)?)
        };
        self.values.iter().map(numerator).chain([Ok(denominator)]).collect::<Result<_>>().map(Some)
    }
}
