//! Cauchy sums Σ w_j/(z − a_j), or Trummer's problem, by an adaptive fast multipole method.

mod geometry;
mod leaves;
mod links;
mod passes;
mod series;
mod tree;
mod weights;

use num_complex::Complex64;

use crate::error::{Error, Result, check_count, check_finite, check_len, entry, unless_overflowed};
use crate::tolerance::{LOWEST_FLOOR, Tolerance};
use geometry::Geometry;
use links::Orders;

/// Differences of coordinates up to this size do not overflow.
const MAX_COORDINATE: f64 = 1e300;

/// If all coordinates are zero or of such a size, the square of any distance is in range.
const MODERATE: std::ops::Range<f64> = 1e-100..1e100;

/// Nodes and points prepared for Cauchy sums with many lists of weights.
///
/// ```
/// # use papilio::approx::{CauchyPlan, Complex64};
/// let nodes = [0.0, 1.0].map(Complex64::from);
/// let plan = CauchyPlan::new(&nodes, &[Complex64::from(2.0)], 1e-9)?;
/// assert!((plan.sum(&[Complex64::ONE; 2])?[0] - 1.5).norm() < 1e-8);
///
/// let mutual = CauchyPlan::at_nodes(&nodes, 1e-9)?;
/// assert!((mutual.sum(&[Complex64::ONE; 2])?[0] + 1.0).norm() < 1e-8);
/// # Ok::<(), papilio::approx::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CauchyPlan(Geometry);

impl CauchyPlan {
    /// Prepares sums over `nodes` at `points`.
    ///
    /// It costs O((n + m)·h). The height h of the trees is about log n for evenly spread points, and
    /// at most twice the binary logarithm of the ratio of the largest to the least distance.
    ///
    /// # Errors
    /// `eps` is below 10^−12, or a coordinate is not finite or beyond ±10^300.
    pub fn new(nodes: &[Complex64], points: &[Complex64], eps: f64) -> Result<Self> {
        Self::build(nodes, Some(points), eps)
    }

    /// Prepares sums at the nodes themselves. The sum at a node leaves out every node equal to it.
    ///
    /// # Errors
    /// As for [`new`](Self::new), whose cost it has too.
    pub fn at_nodes(nodes: &[Complex64], eps: f64) -> Result<Self> {
        Self::build(nodes, None, eps)
    }

    fn build(nodes: &[Complex64], points: Option<&[Complex64]>, eps: f64) -> Result<Self> {
        let orders = Orders::new(Tolerance::new(eps, LOWEST_FLOOR)?);
        let is_moderate =
            check_places("node", nodes)? & check_places("point", points.unwrap_or_default())?;
        Geometry::new(nodes, points, &orders, !is_moderate).map(Self)
    }

    /// Σ w_j/(z − a_j) at each point z, in time O((n + m)·log(1/ε)).
    ///
    /// # Errors
    /// There is not one weight for each node, a weight is not finite, a point equals a node, or a
    /// sum overflows.
    pub fn sum(&self, weights: &[Complex64]) -> Result<Vec<Complex64>> {
        check_len("weights", self.0.sources.slots.len(), weights.len())?;
        check_finite("weight", weights)?;
        unless_overflowed(weights::sums(&self.0, weights)?).map_err(|error| match error {
            Error::Overflow { index } => self.pole_at(index).unwrap_or(error),
            _ => error,
        })
    }

    fn pole_at(&self, point: usize) -> Option<Error> {
        let (sources, targets) = (&self.0.sources, self.0.targets.as_ref()?);
        let z = targets.points.get(targets.slots[point] as usize);
        let node = sources.slots.iter().position(|&slot| sources.points.get(slot as usize) == z)?;
        Some(Error::PointOnNode { point, node })
    }
}

/// Σ w_j/(z − a_j) at each point z, for the nodes a_j and their weights w_j.
///
/// The cost is that of [`CauchyPlan::new`] and [`CauchyPlan::sum`].
///
/// # Errors
/// Those of the same two.
///
/// ```
/// # use papilio::approx::{Complex64, cauchy_sum};
/// let (nodes, weights) = ([1.0, -1.0].map(Complex64::from), [Complex64::ONE; 2]);
/// let values = cauchy_sum(&nodes, &weights, &[Complex64::I], 1e-12)?;
/// assert!((values[0] + Complex64::I).norm() < 1e-11); // 2z/(z² − 1)
/// # Ok::<(), papilio::approx::Error>(())
/// ```
pub fn cauchy_sum(
    nodes: &[Complex64],
    weights: &[Complex64],
    points: &[Complex64],
    eps: f64,
) -> Result<Vec<Complex64>> {
    check_len("weights", nodes.len(), weights.len())?;
    CauchyPlan::new(nodes, points, eps)?.sum(weights)
}

/// At each node a_i, the sum of w_j/(a_i − a_j) over all a_j ≠ a_i.
///
/// The cost is that of [`CauchyPlan::at_nodes`] and [`CauchyPlan::sum`].
///
/// # Errors
/// Those of the same two.
///
/// ```
/// # use papilio::approx::{Complex64, cauchy_sum_at_nodes};
/// let nodes = [0.0, 1.0, 2.0].map(Complex64::from);
/// let values = cauchy_sum_at_nodes(&nodes, &[Complex64::ONE; 3], 1e-12)?;
/// assert!((values[2] - 1.5).norm() < 1e-11);
/// # Ok::<(), papilio::approx::Error>(())
/// ```
pub fn cauchy_sum_at_nodes(
    nodes: &[Complex64],
    weights: &[Complex64],
    eps: f64,
) -> Result<Vec<Complex64>> {
    check_len("weights", nodes.len(), weights.len())?;
    CauchyPlan::at_nodes(nodes, eps)?.sum(weights)
}

/// Whether all coordinates are moderate.
fn check_places(what: &str, places: &[Complex64]) -> Result<bool> {
    check_count(&format!("{what}s"), places.len())?;
    let coordinates: &[f64] = bytemuck::cast_slice(places);
    if check_finite(what, places)? > MAX_COORDINATE {
        let index = coordinates.iter().take_while(|x| x.abs() <= MAX_COORDINATE).count() / 2;
        return Err(Error::OutOfRange { what: entry(what, index), range: "within ±1e300" });
    }
    Ok(coordinates.iter().all(|&x| MODERATE.contains(&x.abs()) || x == 0.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The direct terms, and each use of a series as the terms that take as long.
    fn work(CauchyPlan(plan): &CauchyPlan) -> usize {
        let poles = |&leaf: &u32| plan.sources.nodes[leaf as usize].slots().len();
        let of_node = |(node, links): (&tree::Node, &links::Links)| {
            let direct = links.direct.iter().map(poles).sum::<usize>() * node.slots().len();
            direct + 300 * links.translated.len() + 3000 * links.lopsided.len()
        };
        plan.targets().nodes.iter().zip(&plan.links).map(of_node).sum()
    }

    #[test]
    fn no_shape_makes_the_work_quadratic() {
        const N: usize = 1 << 14;
        let shapes: [fn(f64) -> Complex64; 7] = [
            |t| Complex64::from_polar(t.sqrt(), 1e5 * t),
            |t| Complex64::cis(6.0 * t),
            |t| Complex64::new(t, 2.0 * t),
            |t| Complex64::from((3.0 * t).floor()),
            |t| Complex64::from_polar((-200.0 * t).exp(), 1e5 * t),
            |t| Complex64::from_polar(1e-95 * t.sqrt(), 1e5 * t),
            |t| Complex64::from_polar(1e-12 * t, 1e5 * t) + (10.0 * t).floor(),
        ];
        let sets = shapes.map(|shape| Vec::from_iter((0..N).map(|j| shape(j as f64 / N as f64))));
        for (i, nodes) in sets.iter().enumerate() {
            for (j, points) in sets.iter().enumerate() {
                let work = work(&CauchyPlan::new(nodes, points, 1e-9).unwrap());
                assert!(work < N * N / 8, "shapes {i} and {j}: {} for each point", work / N);
            }
        }
    }
}
