//! Hermite evaluation and interpolation: the Chinese remainder theorem for the moduli (x − a)^k,
//! with each remainder shifted to its point.

use std::collections::HashMap;
use std::sync::OnceLock;

use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Field, Result};
use papilio_ntt::internal::{any_product_need, product_range};
use papilio_runtime::internal::{Need, check_len, checkpoint, get_or_race, zeroed};

use crate::Poly;
use crate::crt::{ModulusTree, Parts, cut};
use crate::poly::expect_same_field;
use crate::series::{inverse, inverse_need};
use crate::shift::{taylor_shift, taylor_shift_need};

/// Shifting all of f to each point beats the tree up to this many times the coefficients asked for.
const DIRECT_RATIO: usize = 4;

/// Points with multiplicities: prepared once, then used to evaluate and interpolate any number of
/// polynomials together with their derivatives.
///
/// The *values* of f at a point a of order k are the first k coefficients of f(x + a). The one at
/// x^j is the j-th derivative over j!, and is defined also when j reaches p. The values of all the
/// points stand in one list, in the order of the points.
///
/// For m points whose orders add up to n, each operation costs O(M(n) log m). The tree takes
/// O(n log m) words, and is built by the first call that needs it.
///
/// ```
/// use papilio::{Field, HermitePoints, Poly};
///
/// let field = Field::new(101)?;
/// let points = HermitePoints::new(field, &field.elems([0, 2]), &[1, 3])?;
/// let cube = Poly::from_ints(field, [0, 0, 0, 1]);
/// let values = points.evaluate(&cube);
/// assert_eq!(values, field.elems([0, 8, 12, 6]));
/// assert_eq!(points.interpolate(&values)?, cube);
/// assert_eq!(points.product(), Poly::from_roots(field, &field.elems([0, 2, 2, 2])));
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct HermitePoints {
    field: Field,
    points: Vec<Elem>,
    orders: Vec<usize>,
    /// The sum of the orders.
    len: usize,
    tree: OnceLock<ModulusTree>,
    /// At each point, the values of the inverse of the product of the other points' factors.
    weights: OnceLock<Result<Vec<Elem>>>,
}

impl HermitePoints {
    /// Each of `points` with its order, in O(m). A point of order 0 has no effect.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is an order for each point; [`Error::OutOfMemory`].
    pub fn new(field: Field, points: &[Elem], orders: &[usize]) -> Result<Self> {
        check_len(points.len(), orders.len())?;
        let len = orders.iter().fold(0, |sum: usize, &order| sum.saturating_add(order));
        Need::request_for(len.saturating_add(points.len()), || {
            let tree = ModulusTree::footprint(field, orders.iter().copied());
            // The points, their orders and the weights stay. A point's own work comes between the ways through the tree.
            let at_points = Need::words(len) + Self::point_need(field, orders);
            Need::words(2 * points.len() + len) + tree.held + tree.scratch.or(at_points)
        })?;
        let (points, orders) = (points.to_vec(), orders.to_vec());
        Ok(Self { field, points, orders, len, tree: OnceLock::new(), weights: OnceLock::new() })
    }

    /// The need of the work at the points, one after another: a shift, an inverse and a product.
    fn point_need(field: Field, orders: &[usize]) -> Need {
        let order = orders.iter().copied().max().unwrap_or(0);
        let shift = Need::words(order) + taylor_shift_need(field, order + 1, field.one());
        let series = inverse_need(field, order, order).or(any_product_need(field, [order; 2]));
        // The search for a repeated point takes a table that is up to half empty.
        Need::of::<(Elem, usize, u8)>(2 * orders.len())
            .or(Need::words(2 * orders.len()) + shift.or(series))
    }

    /// The field.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The product of (x − a)^k over the points a with their orders k.
    pub fn product(&self) -> Poly {
        Poly::new(self.field, self.tree().product().to_vec())
    }

    /// The values of `f`. The points may repeat.
    ///
    /// # Panics
    /// If `f` belongs to another field.
    #[track_caller]
    pub fn evaluate(&self, f: &Poly) -> Vec<Elem> {
        expect_same_field(self.field, f.field());
        if f.len().saturating_mul(self.points.len()) > DIRECT_RATIO * self.len {
            return self.shifted(self.tree().descend(f.coeffs(), Parts::Residues));
        }
        let mut values = zeroed(self.len);
        for (part, point) in self.parts(&mut values) {
            let shifted = f.taylor_shift(point);
            part.iter_mut().zip(shifted.coeffs()).for_each(|(value, &c)| *value = c);
        }
        values
    }

    /// The polynomial of degree less than n with these values. The first call costs about three
    /// times as much as the later ones.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there are n values; [`Error::RepeatedPoint`].
    pub fn interpolate(&self, values: &[Elem]) -> Result<Poly> {
        let field = self.field;
        check_len(self.len, values.len())?;
        let weights = get_or_race(&self.weights, || self.invert_cofactors());
        let weights = weights.as_ref().map_err(Error::clone)?;
        let (mut data, mut start) = (zeroed(self.len), 0);
        for (part, point) in self.parts(&mut data) {
            let places = start..start + part.len();
            start = places.end;
            product_range(field, &values[places.clone()], &weights[places], 0, part);
            taylor_shift(field, part, field.neg(point));
        }
        self.tree().ascend(&mut data, Parts::Residues);
        Ok(Poly::new(field, data))
    }

    fn tree(&self) -> &ModulusTree {
        let power = |(&point, &order): (&Elem, &usize)| {
            let mut power = zeroed(order + 1);
            power[order] = self.field.one();
            taylor_shift(self.field, &mut power, self.field.neg(point));
            power
        };
        let powers = self.points.iter().zip(&self.orders).map(power);
        get_or_race(&self.tree, || ModulusTree::new(self.field, powers.collect()))
    }

    /// Each point whose order is not 0, after its part of `data`.
    fn parts<'a>(&self, data: &'a mut [Elem]) -> impl Iterator<Item = (&'a mut [Elem], Elem)> {
        let parts = cut(data, self.orders.iter().copied());
        parts
            .zip(self.points.iter().copied())
            .filter(|(part, _)| !part.is_empty())
            .inspect(|(part, _)| checkpoint(16 * part.len()))
    }

    /// The values, from the remainders.
    fn shifted(&self, mut data: Vec<Elem>) -> Vec<Elem> {
        for (part, point) in self.parts(&mut data) {
            taylor_shift(self.field, part, point);
        }
        data
    }

    fn invert_cofactors(&self) -> Result<Vec<Elem>> {
        let mut seen = HashMap::with_capacity(self.points.len());
        for second in (0..self.points.len()).filter(|&index| self.orders[index] > 0) {
            if let Some(first) = seen.insert(self.points[second], second) {
                return Err(Error::RepeatedPoint { first, second });
            }
        }
        drop(seen);
        let mut data = self.shifted(self.tree().cofactors(self.orders.iter().copied()));
        let mut constants: Vec<Elem> = self.parts(&mut data).map(|(part, _)| part[0]).collect();
        kernels::invert(self.field, &mut constants);
        for ((part, _), constant) in self.parts(&mut data).zip(constants) {
            let series = inverse(self.field, part, constant, part.len());
            part.copy_from_slice(&series);
        }
        Ok(data)
    }
}
