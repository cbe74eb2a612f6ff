//! Evaluation and interpolation in O(M(n)), at geometric points and those derived from them.

mod blocks;
mod chebyshev;
mod chirp;
mod interpolation;
mod one_shot;
mod product;

use std::ops::Range;
use std::sync::OnceLock;

use blocks::{block_len, blocks_need, evaluate_in_blocks};
pub use chebyshev::ChebyshevPoints;
pub(crate) use chirp::Chirp;
use interpolation::Interpolator;
use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Field, Result};
use papilio_ntt::{Order, Plan};
use papilio_runtime::internal::{Buffer, Entry, Need, check_len, get_or_race, zeroed};

use crate::poly::{evaluate_at, evaluate_at_each, expect_same_field};
use crate::sequence::{Progression, Uses, dilate};
use crate::shift::{taylor_shift, taylor_shift_need};
use crate::{Poly, SampleShift};

/// The n points a·q^i, or s + a·q^i: prepared once, then used to evaluate and interpolate any
/// number of polynomials in O(M(n)) each.
///
/// Any a and q work, and only interpolation needs the points distinct. The tables take O(n) words,
/// and each is built by the first call that needs it.
///
/// ```
/// use papilio::{Field, GeometricPoints, Poly};
///
/// let field = Field::new(101)?;
/// let points = GeometricPoints::new(field, field.elem(3), field.elem(2), 3)?;
/// assert_eq!(points.points(), field.elems([3, 6, 12]));
/// assert_eq!(points.product(), Poly::from_roots(field, &points.points()));
/// let f = Poly::from_ints(field, [1, 0, 1]);
/// let values = points.evaluate(&f);
/// assert_eq!(values, field.elems([10, 37, 145]));
/// assert_eq!(points.interpolate(&values)?, f);
/// assert_eq!(points.extrapolate(&values, 3..5)?, field.elems([577, 2305]));
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GeometricPoints {
    field: Field,
    start: Elem,
    ratio: Elem,
    offset: Elem,
    count: usize,
    /// The transform that evaluates at the points, if they are its roots of unity.
    plan: Option<Plan>,
    chirp: OnceLock<Chirp>,
    /// None where the ratio has the order n, so that evaluation is its own inverse.
    interpolator: OnceLock<Result<Option<Interpolator>>>,
}

impl GeometricPoints {
    /// The points `start`·`ratio`^i for i below `count`, in O(1). 0^0 is 1.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn new(field: Field, start: Elem, ratio: Elem, count: usize) -> Result<Self> {
        let points = Self::unchecked(field, start, ratio, count);
        // An offset may still come.
        Need::request_for(count, || points.values_need(count, Uses::Many, field.one()))?;
        Ok(points)
    }

    /// For a caller that asks for the memory of each use.
    pub(crate) fn unchecked(field: Field, start: Elem, ratio: Elem, count: usize) -> Self {
        let (offset, chirp, interpolator) = (Elem::ZERO, OnceLock::new(), OnceLock::new());
        Self { field, start, ratio, offset, count, plan: None, chirp, interpolator }
    }

    /// The powers of [`Field::root_of_unity`] of order `count`, at the cost of finding that.
    ///
    /// [`evaluate`](Self::evaluate) is then the discrete Fourier transform of that length, and
    /// [`interpolate`](Self::interpolate) is its inverse, at the same cost.
    ///
    /// # Errors
    /// [`Error::NoRootOfUnity`] unless `count` divides p − 1; [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, GeometricPoints, Poly};
    /// let field = Field::new(7)?;
    /// let dft = GeometricPoints::roots_of_unity(field, 3)?;
    /// assert_eq!(dft.evaluate(&Poly::from_ints(field, [1, 1, 1])), field.elems([3, 0, 0]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn roots_of_unity(field: Field, count: usize) -> Result<Self> {
        let points = Self::new(field, field.one(), field.root_of_unity(count as u64)?, count)?;
        let plan = Plan::cyclic(field, count).ok().map(|plan| plan.with_order(Order::Natural));
        Ok(Self { plan, ..points })
    }

    /// The points `offset` + a·q^i of the generalised chirp transform. An offset other than zero
    /// adds a [Taylor shift](Poly::taylor_shift) to each operation.
    ///
    /// ```
    /// # use papilio::{Field, GeometricPoints};
    /// let field = Field::new(101)?;
    /// let points = GeometricPoints::new(field, field.one(), field.elem(2), 4)?;
    /// assert_eq!(points.with_offset(field.elem(-1)).points(), field.elems([0, 1, 3, 7]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    #[must_use]
    pub fn with_offset(self, offset: Elem) -> Self {
        Self { offset, ..self }
    }

    /// The field.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The points, in O(n).
    pub fn points(&self) -> Vec<Elem> {
        let mut points = zeroed(self.count);
        Progression::geometric(self.field, self.start, self.ratio)
            .plus(self.offset)
            .fill(&mut points);
        points
    }

    /// The product of x − a over all points a: in O(n) if they are distinct, else in O(M(n)).
    pub fn product(&self) -> Poly {
        let (field, terms) = (self.field, [self.start, self.ratio]);
        let mut coeffs = match self.gaps() {
            Ok(gaps) if self.count > 0 => product::by_binomials(field, terms, gaps),
            _ => product::by_doubling(field, terms, self.count),
        };
        taylor_shift(field, &mut coeffs, field.neg(self.offset));
        Poly::new(field, coeffs)
    }

    /// The values of `f` at the points, in O((n + m) log min(n, m)) for a length m. Once the tables
    /// are built, that is two thirds of M(n) for m = n.
    ///
    /// # Panics
    /// If `f` belongs to another field.
    #[track_caller]
    pub fn evaluate(&self, f: &Poly) -> Vec<Elem> {
        expect_same_field(self.field, f.field());
        self.values_of(f.coeffs(), Uses::Many)
    }

    fn prefers_horner(&self, len: usize) -> bool {
        len.min(self.count) <= self.field.tuning().get(Entry::HornerOrChirp)
    }

    /// The length of the blocks of `len` coefficients, and the uses of a chirp of their own unless
    /// the stored tables serve.
    fn blocks(&self, len: usize, uses: Uses) -> (usize, Option<Uses>) {
        if self.plan.is_some() || uses == Uses::Many && len <= self.count {
            return (self.count, None);
        }
        let block = block_len(len, self.count);
        (block, Some(if block < len { Uses::Many } else { Uses::One }))
    }

    /// The need of [`values_of`](Self::values_of) at this offset, with the tables.
    fn values_need(&self, len: usize, uses: Uses, offset: Elem) -> Need {
        let Self { field, count, .. } = *self;
        if self.prefers_horner(len) {
            return Need::words(count);
        }
        let (block, own) = self.blocks(len, uses);
        let chirp = Chirp::footprint(field, block, count, own.unwrap_or(Uses::Many));
        let shift = taylor_shift_need(field, block.min(len), offset);
        let work = Buffer::need(block).when(!offset.is_zero()) + shift.or(chirp.scratch);
        Need::words(count) + blocks_need(len, block, count) + chirp.held + work
    }

    /// The need of the first [`interpolate`](Self::interpolate), with its tables.
    pub(crate) fn interpolate_need(&self) -> Need {
        let Self { field, count, offset, .. } = *self;
        let inverse = if field.pow(self.ratio, count as u64) == field.one() {
            let chirp = Chirp::footprint(field, count, count, Uses::Many).total();
            Buffer::need(count)
                + Need::words(count)
                + if self.plan.is_some() { Buffer::need(count) } else { chirp }
        } else {
            Interpolator::need(field, count)
        };
        inverse + taylor_shift_need(field, count, offset)
    }

    fn values_of(&self, f: &[Elem], uses: Uses) -> Vec<Elem> {
        let Self { field, offset, count, .. } = *self;
        if self.prefers_horner(f.len()) {
            let mut values = self.points();
            evaluate_at_each(field, f, &mut values);
            return values;
        }
        if self.ratio.is_zero() {
            let mut values = vec![evaluate_at(field, f, offset); count];
            values[0] = evaluate_at(field, f, field.add(offset, self.start));
            return values;
        }
        let (block, own) = self.blocks(f.len(), uses);
        let own = own.map(|uses| Chirp::new(field, [self.start, self.ratio], block, count, uses));
        let evaluate = |f: &[Elem], values: &mut [Elem]| {
            let shifted = (!offset.is_zero()).then(|| {
                let mut shifted = Buffer::copy_of(f);
                taylor_shift(field, shifted.elems_mut(), offset);
                shifted
            });
            let f = shifted.as_ref().map_or(f, Buffer::elems);
            match &own {
                Some(chirp) => chirp.evaluate(f, values),
                None => self.transform(f, values),
            }
        };
        let mut values = zeroed(count);
        evaluate_in_blocks(field, f, block, &mut values, || self.points(), evaluate);
        values
    }

    /// The values of at most n coefficients at the points without their offset, on stored tables.
    fn transform(&self, f: &[Elem], values: &mut [Elem]) {
        if let Some(plan) = &self.plan {
            values[..f.len()].copy_from_slice(f);
            values[f.len()..].fill(Elem::ZERO);
            return plan.forward(values).expect("the plan has a point for each value");
        }
        let terms = [self.start, self.ratio];
        let prepare = || Chirp::new(self.field, terms, self.count, self.count, Uses::Many);
        get_or_race(&self.chirp, prepare).evaluate(f, values);
    }

    /// The polynomial of degree less than n with these values at the points, in 4/3·M(n) once the
    /// tables are built.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a value for each point; [`Error::RepeatedPoint`];
    /// [`Error::OutOfMemory`].
    pub fn interpolate(&self, values: &[Elem]) -> Result<Poly> {
        let Self { field, start, ratio, count, .. } = *self;
        check_len(count, values.len())?;
        if count <= 1 || ratio.is_zero() {
            self.gaps()?;
            return Poly::interpolate(field, &self.points(), values);
        }
        Need::request_for(count, || self.interpolate_need())?;
        let interpolator = get_or_race(&self.interpolator, || {
            let (gaps, is_cycle) = (self.gaps()?, field.pow(ratio, count as u64) == field.one());
            Ok((!is_cycle).then(|| Interpolator::new(field, ratio, gaps)))
        });
        let inverse_start = field.inv(start).unwrap_or_default();
        let mut coeffs = match interpolator.as_ref().map_err(Error::clone)? {
            Some(interpolator) => interpolator.interpolate(values),
            None => {
                // The transform at q^i, done twice, multiplies by n and negates the exponents.
                let (mut values, mut coeffs) = (Buffer::copy_of(values), zeroed(count));
                let inverse_count = field.inv(field.elem(count))?;
                kernels::scale_by_powers(field, values.elems_mut(), inverse_count, inverse_start);
                self.transform(values.elems(), &mut coeffs);
                coeffs[1..].reverse();
                coeffs
            }
        };
        dilate(field, &mut coeffs, inverse_start);
        taylor_shift(field, &mut coeffs, field.neg(self.offset));
        Ok(Poly::new(field, coeffs))
    }

    /// The values of the [interpolant](Self::interpolate) at the points with these `indices`, which
    /// may lie beyond n, by one middle product.
    ///
    /// # Errors
    /// As [`interpolate`](Self::interpolate).
    pub fn extrapolate(&self, values: &[Elem], indices: Range<usize>) -> Result<Vec<Elem>> {
        let Self { field, ratio, count, .. } = *self;
        check_len(count, values.len())?;
        Buffer::need(count).request()?;
        self.gaps()?;
        let Ok(inverse) = field.inv(ratio) else {
            // All points after the first are one point.
            Need::words(indices.len()).request()?;
            let value = |i: usize| values.get(i).or(values.last()).copied().unwrap_or_default();
            return Ok(indices.map(value).collect());
        };
        let first = field.mul(
            field.pow(ratio, indices.start as u64),
            field.pow(inverse, count.saturating_sub(1) as u64),
        );
        let gaps = [ratio, inverse].map(|ratio| one_minus_powers(field, field.one(), ratio));
        let distances = one_minus_powers(field, first, ratio);
        SampleShift::on_progression(field, gaps, distances, count, indices.len(), Uses::One)?
            .apply(values)
    }

    /// 1, 1 − q, …, 1 − q^(n − 1), if the points are distinct.
    pub(crate) fn gaps(&self) -> Result<Buffer> {
        if self.start.is_zero() && self.count > 1 {
            return Err(Error::RepeatedPoint { first: 0, second: 1 });
        }
        if self.ratio.is_zero() && self.count > 2 {
            return Err(Error::RepeatedPoint { first: 1, second: 2 });
        }
        let gaps = one_minus_powers(self.field, self.field.one(), self.ratio).factors(self.count);
        if gaps.contains(&0) {
            let order = gaps.iter().take_while(|&&gap| gap != 0).count();
            return Err(Error::RepeatedPoint { first: 0, second: order });
        }
        Ok(gaps)
    }
}

/// 1 − first·ratio^k.
fn one_minus_powers(field: Field, first: Elem, ratio: Elem) -> Progression {
    Progression::geometric(field, first, ratio).negated().plus(field.one())
}
