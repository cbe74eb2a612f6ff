//! Modular composition by Brent and Kung's baby steps and giant steps, and the Frobenius map.

use papilio_field::internal::check_field;
use papilio_field::{Elem, Result};
use papilio_runtime::internal::{Need, zeroed};

use super::{Modulus, Multiplier};
use crate::Poly;
use crate::dense;

/// A table of powers grows past the square root of the length only up to this many words: 256 MiB.
const TABLE_BUDGET: usize = 1 << 25;

/// A composition modulo degree n costs about as much as √n/`POWERING_RATIO` modular squares.
const POWERING_RATIO: usize = 4;

/// A residue g prepared for many compositions f(g).
pub(crate) struct Substitution {
    /// The first k powers of g, a row of n coefficients each.
    pub(crate) table: Vec<Elem>,
    /// g^k.
    pub(crate) giant: Multiplier,
}

impl Substitution {
    /// Prepares a reduced `g` for `uses` polynomials of `len` coefficients. The modulus is no
    /// constant.
    pub(crate) fn new(modulus: &Modulus, g: &Poly, len: usize, uses: usize) -> Result<Self> {
        let n = modulus.degree();
        // The table costs k products, and each use len/k.
        let balanced = len.saturating_mul(uses).isqrt().min(TABLE_BUDGET / n);
        let count = balanced.max(len.isqrt()).clamp(1, len.max(1));
        Need::request_for(count * n, || {
            let multiplier = modulus.multiplier_footprint();
            let preparing = multiplier.total() + modulus.residue_need();
            Need::words(count * n)
                + multiplier.held
                + preparing.or(Self::work_need(modulus, count, len))
        })?;
        let mut table = zeroed(count * n);
        let (step, mut power) = (modulus.multiplier(g.clone()), Poly::one(modulus.field()));
        for row in table.chunks_exact_mut(n) {
            row[..power.len()].copy_from_slice(power.coeffs());
            power = modulus.times(&power, [&step]);
        }
        Ok(Self { table, giant: modulus.multiplier(power) })
    }

    /// f(g).
    pub(crate) fn apply(&self, modulus: &Modulus, f: &Poly) -> Poly {
        self.apply_each(modulus, std::slice::from_ref(f)).swap_remove(0)
    }

    /// Each f(g): one matrix product evaluates all runs of k coefficients, and Horner's rule joins them.
    fn apply_each(&self, modulus: &Modulus, outers: &[Poly]) -> Vec<Poly> {
        let (field, n) = (modulus.field(), modulus.degree());
        let count = self.table.len() / n;
        let runs = outers.iter().map(|f| f.len().div_ceil(count)).sum::<usize>();
        let (mut padded, mut values) = (Vec::with_capacity(runs * count), zeroed(runs * n));
        for f in outers {
            padded.extend_from_slice(f.coeffs());
            padded.resize(padded.len().next_multiple_of(count), Elem::ZERO);
        }
        dense::product::mul(field, &padded, &self.table, [runs, count, n], &mut values);
        let mut rest = &values[..];
        let joined = outers.iter().map(|f| {
            let own = rest.split_off(..f.len().div_ceil(count) * n).unwrap_or_default();
            let own = own.chunks_exact(n).rev().map(|value| Poly::new(field, value.to_vec()));
            let sum = own.reduce(|sum, value| modulus.times(&sum, [&self.giant]) + value);
            sum.unwrap_or_else(|| Poly::zero(field))
        });
        joined.collect()
    }

    /// The need of [`apply`](Self::apply) on a residue.
    pub(crate) fn apply_need(&self, modulus: &Modulus) -> Need {
        Self::work_need(modulus, self.table.len() / modulus.degree(), modulus.degree())
    }

    /// The same for `count` powers and `len` coefficients.
    fn work_need(modulus: &Modulus, count: usize, len: usize) -> Need {
        let values = Need::words(count + modulus.degree()).times(len.div_ceil(count));
        values
            + modulus.residue_need()
            + Need::words(modulus.degree())
            + modulus.multiplier_footprint().scratch
    }
}

/// The map a ↦ a^p, prepared for many uses.
pub(crate) struct Frobenius(Option<Substitution>);

impl Frobenius {
    /// The modulus is no constant.
    pub(crate) fn new(modulus: &Modulus, uses: usize) -> Result<Self> {
        let n = modulus.degree();
        let powering = modulus.field().modulus().ilog2() as usize <= n.isqrt() / POWERING_RATIO + 1;
        let substitution = || Substitution::new(modulus, modulus.x_to_the_p()?, n, uses);
        Ok(Self((!powering).then(substitution).transpose()?))
    }

    /// a^p = a(x^p), for a reduced `a`.
    pub(crate) fn apply(&self, modulus: &Modulus, a: &Poly) -> Poly {
        match &self.0 {
            Some(substitution) => substitution.apply(modulus, a),
            None => modulus.power(a, &[modulus.field().modulus()]),
        }
    }

    /// The need of [`apply`](Self::apply).
    pub(crate) fn apply_need(&self, modulus: &Modulus) -> Need {
        match &self.0 {
            Some(substitution) => substitution.apply_need(modulus),
            None => modulus.power_need(modulus.degree(), &[modulus.field().modulus()]),
        }
    }

    /// [`apply`](Self::apply), with the request for it.
    pub(crate) fn try_apply(&self, modulus: &Modulus, a: &Poly) -> Result<Poly> {
        Need::request_for(16 * modulus.degree(), || self.apply_need(modulus))?;
        Ok(self.apply(modulus, a))
    }
}

impl Modulus {
    /// `outer`(`inner`). For an outer length m it costs 2·√m·M(n), a matrix product of m·n
    /// multiplications, and 2·√m·n words.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`](papilio_field::Error::FieldMismatch),
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    pub fn compose(&self, outer: &Poly, inner: &Poly) -> Result<Poly> {
        check_field(self.field(), outer.field())?;
        let inner = self.reduce(inner)?;
        if self.degree() == 0 {
            return Ok(inner);
        }
        Ok(Substitution::new(self, &inner, outer.len(), 1)?.apply(self, outer))
    }

    /// Each of `outers` at `inner`. The powers of `inner` are shared, so r polynomials of length m cost
    /// 2·√(rm)·M(n) and a matrix product of r·m·n multiplications.
    ///
    /// # Errors
    /// As [`compose`](Self::compose).
    ///
    /// ```
    /// # use papilio::{Field, Modulus, Poly};
    /// let field = Field::new(7)?;
    /// let (modulus, x) = (Modulus::new(&Poly::from_ints(field, [1, 0, 1]))?, Poly::x(field));
    /// let images = modulus.compose_many(&[x.square(), x.pow(3)?], &-&x)?;
    /// assert_eq!(images, [-Poly::one(field), x]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn compose_many(&self, outers: &[Poly], inner: &Poly) -> Result<Vec<Poly>> {
        outers.iter().try_for_each(|outer| check_field(self.field(), outer.field()))?;
        let (inner, n) = (self.reduce(inner)?, self.degree());
        let results = (Need::of::<Poly>(1) + self.residue_need()).times(outers.len());
        results.request()?;
        let len = outers.iter().map(Poly::len).max().unwrap_or(0);
        if n == 0 || len == 0 {
            return Ok(vec![Poly::zero(self.field()); outers.len()]);
        }
        let powers = Substitution::new(self, &inner, len, outers.len())?;
        // The values of one batch take no more memory than the table.
        let count = powers.table.len() / n;
        let batch = (count / len.div_ceil(count)).clamp(1, outers.len());
        (results + Substitution::work_need(self, count, batch * len.next_multiple_of(count)))
            .request()?;
        Ok(outers.chunks(batch).flat_map(|outers| powers.apply_each(self, outers)).collect())
    }

    /// a^(p^`count`), by O(log count) compositions. The first call also costs a power with
    /// exponent p.
    ///
    /// # Errors
    /// As [`compose`](Self::compose).
    pub fn frobenius(&self, a: &Poly, count: u64) -> Result<Poly> {
        let a = self.reduce(a)?;
        if count == 0 || a.len() <= 1 {
            return Ok(a);
        }
        if count == 1 {
            return Frobenius::new(self, 1)?.try_apply(self, &a);
        }
        // x^(p^i) composed with x^(p^j) is x^(p^(i + j)).
        let steps = Frobenius::new(self, count.count_ones() as usize - 1)?;
        let mut image = self.reduce(self.x_to_the_p()?)?;
        for bit in (0..count.ilog2()).rev() {
            image = self.compose(&image, &image)?;
            if count >> bit & 1 == 1 {
                image = steps.try_apply(self, &image)?;
            }
        }
        self.compose(&a, &image)
    }

    /// a + a^p + … + a^(p^(`count` − 1)), by O(log count) compositions. For an irreducible modulus of
    /// degree `count` it is the [trace](Self::trace).
    ///
    /// # Errors
    /// As [`compose`](Self::compose).
    ///
    /// ```
    /// # use papilio::{Field, Modulus, Poly};
    /// let field = Field::new(7)?;
    /// let modulus = Modulus::new(&Poly::from_ints(field, [1, 0, 1]))?;
    /// assert_eq!(modulus.trace_map(&Poly::from_ints(field, [2, 3]), 2)?.to_ints(), [4]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn trace_map(&self, a: &Poly, count: u64) -> Result<Poly> {
        let a = self.reduce(a)?;
        if count <= 1 || a.is_zero() {
            return Ok(if count == 0 { Poly::zero(self.field()) } else { a });
        }
        let frobenius = Frobenius::new(self, 2 * (count.count_ones() as usize - 1))?;
        // `sum` has i terms, and `image` is x^(p^i).
        let (mut sum, mut image) = (a.clone(), self.x_to_the_p()?.clone());
        for bit in (0..count.ilog2()).rev() {
            let (jump, is_last) = (Substitution::new(self, &image, self.degree(), 2)?, bit == 0);
            sum += jump.apply(self, &sum);
            image = if is_last { image } else { jump.apply(self, &image) };
            if count >> bit & 1 == 1 {
                sum = frobenius.try_apply(self, &sum)? + &a;
                image = if is_last { image } else { frobenius.try_apply(self, &image)? };
            }
        }
        Ok(sum)
    }
}
