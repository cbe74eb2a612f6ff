//! Chebyshev points, as the images of geometric points under x = (z + 1/z)/2.
//!
//! For f of degree d, the *palindrome* (2z)^d·f((z + 1/z)/2) is a polynomial in z. With y = x + 1
//! and t = 1/(z + 1), one has 1/y = 1/2 − 2·(t − 1/2)². So the way from f to its palindrome is a
//! chain of Taylor shifts, reversals and one substitution of a square, and each link has an inverse.

use std::sync::OnceLock;

use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{Entry, Need, check_len, get_or_race, zeroed};

use super::GeometricPoints;
use super::blocks::{block_len, evaluate_in_blocks};
use crate::Poly;
use crate::poly::{evaluate_at_each, expect_same_field};
use crate::sequence::{Progression, Uses, dilate};
use crate::shift::{taylor_shift, taylor_shift_need};

/// The n points (q^i + q^−i)/2, or their images under x ↦ s + c·x: prepared once, then used to
/// evaluate and interpolate any number of polynomials in O(M(n)) each.
///
/// They are distinct if q has an order of at least 2n − 2. At just that order they are the extreme
/// points of the Chebyshev polynomial of degree n − 1.
///
/// ```
/// use papilio::{ChebyshevPoints, Field, Poly};
///
/// let field = Field::new(101)?;
/// let points = ChebyshevPoints::new(field, field.elem(10), 3)?; // 10 has the order 4
/// assert_eq!(points.points(), field.elems([1, 0, -1]));
/// let points = points.with_scale(field.elem(2)).with_offset(field.elem(5));
/// assert_eq!(points.points(), field.elems([7, 5, 3]));
/// let f = Poly::from_ints(field, [1, 0, 1]);
/// assert_eq!(points.evaluate(&f), field.elems([50, 26, 10]));
/// assert_eq!(points.interpolate(&field.elems([50, 26, 10]))?, f);
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ChebyshevPoints {
    /// The n points q^i.
    powers: GeometricPoints,
    inverse_ratio: Elem,
    half: Elem,
    scale: Elem,
    offset: Elem,
    /// The points q^i for |i| < n, less the last if it is also the first.
    both_sides: OnceLock<GeometricPoints>,
}

impl ChebyshevPoints {
    /// The points (`ratio`^i + `ratio`^−i)/2 for i below `count`, in O(log p).
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the ratio is zero or p is 2; [`Error::OutOfMemory`].
    pub fn new(field: Field, ratio: Elem, count: usize) -> Result<Self> {
        let powers = GeometricPoints::unchecked(field, field.one(), ratio, count);
        Need::request_for(count, || {
            let values =
                Need::words(2 * count) + powers.values_need(2 * count - 1, Uses::Many, Elem::ZERO);
            Need::words(count) + palindrome_need(field, count).or(values)
        })?;
        Ok(Self {
            inverse_ratio: field.inv(ratio)?,
            half: field.inv(field.elem(2))?,
            powers,
            scale: field.one(),
            offset: Elem::ZERO,
            both_sides: OnceLock::new(),
        })
    }

    /// The points s + c·x with c = `scale`, which is otherwise 1.
    #[must_use]
    pub fn with_scale(self, scale: Elem) -> Self {
        Self { scale, ..self }
    }

    /// The points s + c·x with s = `offset`, which is otherwise 0.
    #[must_use]
    pub fn with_offset(self, offset: Elem) -> Self {
        Self { offset, ..self }
    }

    /// The field.
    pub fn field(&self) -> Field {
        self.powers.field
    }

    /// The points, in O(n).
    pub fn points(&self) -> Vec<Elem> {
        let GeometricPoints { field, ratio, count, .. } = self.powers;
        let (first, mut points) = (field.mul(self.scale, self.half), zeroed(count));
        Progression::geometric(field, first, ratio).plus(self.offset).fill(&mut points);
        let inverses = Progression::geometric(field, first, self.inverse_ratio).take(count);
        kernels::add(field, &mut points, inverses.elems());
        points
    }

    /// The values of `f` at the points, in O((n + m) log min(n, m)) for a length m.
    ///
    /// # Panics
    /// If `f` belongs to another field.
    #[track_caller]
    pub fn evaluate(&self, f: &Poly) -> Vec<Elem> {
        let (field, count, mut values) = (self.field(), self.powers.count, self.points());
        expect_same_field(field, f.field());
        if f.len().min(count) <= field.tuning().get(Entry::HornerOrPalindrome) {
            evaluate_at_each(field, f.coeffs(), &mut values);
            return values;
        }
        let evaluate = |f: &[Elem], values: &mut [Elem]| {
            let degree = f.len() as u64 - 1;
            values.copy_from_slice(&self.powers.evaluate(&Poly::new(field, self.palindrome(f))));
            let [first, ratio] = [self.half, self.inverse_ratio].map(|x| field.pow(x, degree));
            kernels::scale_by_powers(field, values, first, ratio);
        };
        let block = block_len(f.len(), count);
        evaluate_in_blocks(field, f.coeffs(), block, &mut values, || self.points(), evaluate);
        values
    }

    /// The polynomial of degree less than n with these values at the points, in O(M(n)).
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a value for each point; [`Error::RepeatedPoint`];
    /// [`Error::OutOfMemory`].
    pub fn interpolate(&self, values: &[Elem]) -> Result<Poly> {
        let GeometricPoints { field, ratio, count, .. } = self.powers;
        check_len(count, values.len())?;
        if count <= 1 {
            return Ok(Poly::new(field, values.to_vec()));
        }
        let inverse_scale =
            field.inv(self.scale).map_err(|_| Error::RepeatedPoint { first: 0, second: 1 })?;
        let degree = count - 1;
        let points = get_or_race(&self.both_sides, || {
            let closes = field.pow(ratio, 2 * degree as u64) == field.one();
            let start = field.pow(self.inverse_ratio, degree as u64);
            GeometricPoints::unchecked(field, start, ratio, 2 * degree + usize::from(!closes))
        });
        Need::words(2 * count).request()?;

        let mut mirrored: Vec<Elem> = values.iter().rev().chain(&values[1..]).copied().collect();
        mirrored.truncate(points.count);
        let first = field.add(points.start, points.start);
        let [first, step] = [first, ratio].map(|x| field.pow(x, degree as u64));
        kernels::scale_by_powers(field, &mut mirrored, first, step);
        let mut palindrome = points.interpolate(&mirrored).map_err(first_repeat)?.into_coeffs();
        drop(mirrored);
        Need::request_for(count, || palindrome_need(field, count))?;
        palindrome.reserve_exact(2 * degree + 1 - palindrome.len());
        palindrome.resize(2 * degree + 1, Elem::ZERO);
        if points.count == 2 * degree {
            // The two ends are equal, and have wrapped onto each other.
            palindrome[0] = field.mul(palindrome[0], self.half);
            palindrome[2 * degree] = palindrome[0];
        }
        Ok(Poly::new(field, self.undo_palindrome(palindrome, inverse_scale)))
    }

    /// The palindrome of f(s + c·x).
    fn palindrome(&self, f: &[Elem]) -> Vec<Elem> {
        let (field, mut f) = (self.field(), f.to_vec());
        taylor_shift(field, &mut f, field.sub(self.offset, self.scale));
        dilate(field, &mut f, self.scale);
        f.reverse();
        taylor_shift(field, &mut f, self.half);
        dilate(field, &mut f, field.elem(-2));
        let mut g = zeroed(2 * f.len() - 1);
        g.iter_mut().step_by(2).zip(f).for_each(|(even, c)| *even = c);
        taylor_shift(field, &mut g, field.neg(self.half));
        g.reverse();
        taylor_shift(field, &mut g, field.one());
        g
    }

    fn undo_palindrome(&self, mut g: Vec<Elem>, inverse_scale: Elem) -> Vec<Elem> {
        let field = self.field();
        taylor_shift(field, &mut g, field.elem(-1));
        g.reverse();
        taylor_shift(field, &mut g, self.half);
        let mut f: Vec<Elem> = g.iter().step_by(2).copied().collect();
        dilate(field, &mut f, field.neg(self.half));
        taylor_shift(field, &mut f, field.neg(self.half));
        f.reverse();
        dilate(field, &mut f, inverse_scale);
        taylor_shift(field, &mut f, field.sub(self.scale, self.offset));
        f
    }
}

/// The need of the way between `len` coefficients and their palindrome, in either direction.
fn palindrome_need(field: Field, len: usize) -> Need {
    let [short, long] = [len, 2 * len - 1].map(|len| taylor_shift_need(field, len, field.one()));
    Need::words(2 * len) + long.or(Need::words(len) + short)
}

/// Where q has the order r, the Chebyshev points i and r − i are equal.
fn first_repeat(error: Error) -> Error {
    let Error::RepeatedPoint { second: order, .. } = error else { return error };
    let second = order / 2 + 1;
    Error::RepeatedPoint { first: order - second, second }
}
