//! Transposed Vandermonde systems.
//!
//! With M = Π (x − m_j), the values are the series at infinity of Σ c_j/(x − m_j) = N/M. So
//! c_j = N(m_j)/M′(m_j), and the solvers differ in how they evaluate.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Field, Result};
use papilio_poly::internal::{
    TreePlan, barycentric_weights, check_distinct, evaluate_at_each, evaluate_numerator, mul_range,
    mul_range_need,
};
use papilio_poly::{Poly, SubproductTree};
use papilio_runtime::internal::{Entry, Need, check_len};

use crate::power_sums::power_sums;
use crate::powers::{divide_each, pow_each, pow_each_need};

/// How a [`TransposedVandermonde`] system of t nodes is solved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum VandermondeSolver {
    /// The faster for the size.
    #[default]
    Auto,
    /// Zippel's, with a node in each vector lane: O(t²) time and O(t) words.
    Quadratic,
    /// Kaltofen and Yagati's, on a subproduct tree: O(M(t) log t) time and O(t log t) words.
    Fast,
}

/// The system Σ_j c_j·m_j^i = v_i for t distinct nodes m_j and t powers i, prepared for any number
/// of right-hand sides v. Preparing it has the same order of cost as a solution.
///
/// ```
/// use papilio::Field;
/// use papilio::sparse::TransposedVandermonde;
///
/// let field = Field::new(101)?;
/// let system = TransposedVandermonde::new(field, &field.elems([2, 3]))?;
/// assert_eq!(system.solve(&field.elems([11, 32]))?, field.elems([1, 10]));
/// let system = system.starting_at(1)?;
/// assert_eq!(system.apply(&field.elems([1, 10]))?, field.elems([32, 94]));
/// assert_eq!(system.solve(&field.elems([32, 94]))?, field.elems([1, 10]));
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TransposedVandermonde {
    field: Field,
    nodes: Vec<Elem>,
    first_power: u64,
    /// 1/(M′(m)·m^`first_power`) for each node m.
    weights: Vec<Elem>,
    master: Master,
}

/// M, in the form that a solver needs.
#[derive(Clone, Debug)]
enum Master {
    Coefficients(Poly),
    Tree(Box<SubproductTree>),
}

impl TransposedVandermonde {
    /// The system with powers from 0, and the faster solver for its size.
    ///
    /// # Errors
    /// [`Error::RepeatedPoint`] with both indices; [`Error::OutOfMemory`].
    pub fn new(field: Field, nodes: &[Elem]) -> Result<Self> {
        Self::with_solver(field, nodes, VandermondeSolver::Auto)
    }

    /// The system with powers from 0, and a chosen solver.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn with_solver(field: Field, nodes: &[Elem], solver: VandermondeSolver) -> Result<Self> {
        let is_small = solver == VandermondeSolver::Auto
            && nodes.len() <= field.tuning().get(Entry::VandermondeQuadraticLen);
        let (master, weights) = if is_small || solver == VandermondeSolver::Quadratic {
            let (master, mut weights) = (Poly::try_from_roots(field, nodes)?, nodes.to_vec());
            evaluate_at_each(field, master.derivative().coeffs(), &mut weights);
            field.inv_slice(&mut weights).or_else(|_| check_distinct(nodes))?;
            (Master::Coefficients(master), weights)
        } else {
            let tree = SubproductTree::try_new(field, nodes)?;
            let weights = barycentric_weights(&tree)?.to_vec();
            (Master::Tree(Box::new(tree)), weights)
        };
        Need::words(nodes.len()).request()?;
        Ok(Self { field, nodes: nodes.to_vec(), first_power: 0, weights, master })
    }

    /// The need of a system of `len` nodes and of one solution, by the solver that takes more.
    pub(crate) fn need(field: Field, len: usize) -> Need {
        let tree = TreePlan::new(field, len);
        Need::words(2 * len) + tree.need_with(tree.interpolate_need())
    }

    /// The system whose powers start at `power`, in O(t log power).
    ///
    /// # Errors
    /// [`Error::NotInvertible`] with the index of a node that is zero, unless `power` is 0;
    /// [`Error::OutOfMemory`].
    pub fn starting_at(mut self, power: u64) -> Result<Self> {
        let zero = self.nodes.iter().position(|node| node.is_zero());
        if let Some(index) = zero.filter(|_| power > 0) {
            return Err(Error::NotInvertible { index });
        }
        pow_each_need(self.nodes.len()).times(2).request()?;
        let [old, new] = [self.first_power, power].map(|e| pow_each(self.field, &self.nodes, e));
        kernels::mul(self.field, &mut self.weights, &old);
        divide_each(self.field, &mut self.weights, new);
        Ok(Self { first_power: power, ..self })
    }

    /// The nodes, in the order given.
    pub fn nodes(&self) -> &[Elem] {
        &self.nodes
    }

    /// The c for these values v, at the cost that [`VandermondeSolver`] names.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a value for each node; [`Error::OutOfMemory`].
    pub fn solve(&self, values: &[Elem]) -> Result<Vec<Elem>> {
        let (field, len) = (self.field, self.nodes.len());
        check_len(len, values.len())?;
        let mut solution = match &self.master {
            Master::Tree(tree) => {
                Need::request_for(len, || TreePlan::new(field, len).pass_need())?;
                evaluate_numerator(tree, values)
            }
            Master::Coefficients(master) => {
                Need::request_for(len, || {
                    Need::words(2 * len) + mul_range_need(field, [len + 1, len], len..2 * len)
                })?;
                let series: Vec<Elem> = values.iter().rev().copied().collect();
                let numerator = mul_range(field, master.coeffs(), &series, len..2 * len);
                let mut solution = self.nodes.clone();
                evaluate_at_each(field, &numerator, &mut solution);
                solution
            }
        };
        kernels::mul(field, &mut solution, &self.weights);
        Ok(solution)
    }

    /// The values v for these c, in O(M(t) log t).
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a coefficient for each node; [`Error::OutOfMemory`].
    pub fn apply(&self, coeffs: &[Elem]) -> Result<Vec<Elem>> {
        check_len(self.nodes.len(), coeffs.len())?;
        pow_each_need(coeffs.len()).request()?;
        let mut weights = pow_each(self.field, &self.nodes, self.first_power);
        kernels::mul(self.field, &mut weights, coeffs);
        power_sums(self.field, &self.nodes, &weights, coeffs.len())
    }
}
