//! Determinants, lifted up to Hadamard's bound.

use dashu_int::{IBig, UBig};
use papilio_field::{Elem, Error, Result};
use papilio_poly::internal::determinant_at_points_need;
use papilio_poly::{Poly, PolyMatrix};
use papilio_runtime::internal::{Growing, Need, checkpoint};

use super::integer::{IntPoly, held_by, log2_of_root, square};
use super::modular::{lift, up_to};
use super::rational::RatPoly;
use crate::big::{div_rem, integer_need, lcm, lcm_need, mul, mul_need};
use crate::lift::Image;
use crate::lists::try_collect;
use crate::view::View;

/// The determinant of a matrix of integers, as for [`IntPoly::determinant`].
///
/// # Errors
/// As there.
///
/// ```
/// # use papilio::IBig;
/// # use papilio::integers::determinant;
/// assert_eq!(determinant(&[[1, 2].map(IBig::from), [3, 4].map(IBig::from)])?, IBig::from(-2));
/// # Ok::<(), papilio::Error>(())
/// ```
pub fn determinant(rows: &[impl AsRef<[IBig]>]) -> Result<IBig> {
    let entry = |x: &IBig| Need::of::<IntPoly>(1) + IntPoly::need(1, View::from(x).words.len());
    rows.iter().flat_map(AsRef::as_ref).map(entry).sum::<Need>().request()?;
    let constants = |row: &[IBig]| {
        let mut constants = Vec::with_capacity(row.len());
        for entry in row.chunks(1) {
            constants.push(IntPoly::of_slice(entry)?);
        }
        Ok(constants)
    };
    let rows = rows.iter().map(|row| constants(row.as_ref())).collect::<Result<Vec<_>>>()?;
    Ok(IntPoly::determinant(&rows)?.coeff(0))
}

impl IntPoly {
    /// The determinant of the matrix with these rows. That of no rows is 1.
    ///
    /// For n rows and coefficients of b words, it takes O(n·b) determinants modulo a prime.
    ///
    /// # Errors
    /// [`Error::UnevenRows`], [`Error::NotSquareMatrix`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// let (x, two) = (IntPoly::new([0, 1]), IntPoly::new([2]));
    /// assert_eq!(IntPoly::determinant(&[[x.clone(), two.clone()], [two, x]])?.to_string(), "x^2 - 4");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn determinant(rows: &[impl AsRef<[Self]>]) -> Result<Self> {
        of_rows(&rows.iter().map(AsRef::as_ref).collect::<Vec<_>>())
    }
}

impl RatPoly {
    /// The determinant, as for [`IntPoly::determinant`] once each row is cleared of denominators.
    ///
    /// # Errors
    /// As there.
    ///
    /// ```
    /// # use papilio::{RatPoly, Rational};
    /// let [half, third] = [RatPoly::new([Rational::new(1, 2)?])?, RatPoly::new([Rational::new(1, 3)?])?];
    /// let hilbert = [[RatPoly::new([1])?, half.clone()], [half, third]];
    /// assert_eq!(RatPoly::determinant(&hilbert)?.to_string(), "1/12");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn determinant(rows: &[impl AsRef<[Self]>]) -> Result<Self> {
        let (mut cleared, mut denominator, mut memory) =
            (Vec::new(), UBig::ONE, Growing::default());
        for row in rows.iter().map(AsRef::as_ref) {
            let lens = || row.iter().map(|f| f.denominator().as_words().len());
            let (words, before) = (lens().sum(), denominator.as_words().len());
            Need::request_for(words + before, || {
                let multiple = lcm_need(words, lens().max().unwrap_or(0));
                integer_need(words) + multiple.or(mul_need(before, words))
            })?;
            let common = lcm(row.iter().map(Self::denominator));
            memory.count(Need::of::<IntPoly>(row.len()))?;
            let mut entries = Vec::with_capacity(row.len());
            for f in row {
                let entry = f.numerator().scale(div_rem(&common, f.denominator()).0.as_ibig())?;
                memory.count_taken(held_by(&entry))?;
                entries.push(entry);
            }
            cleared.push(entries);
            denominator = mul(&denominator, &common);
        }
        Self::from_parts(IntPoly::determinant(&cleared)?, denominator)
    }
}

fn of_rows(rows: &[&[IntPoly]]) -> Result<IntPoly> {
    let (size, columns) = (rows.len(), rows.first().map_or(0, |row| row.len()));
    if let Some(row) = rows.iter().position(|row| row.len() != columns) {
        return Err(Error::UnevenRows { row, expected: columns, found: rows[row].len() });
    }
    match rows {
        _ if size != columns => return Err(Error::NotSquareMatrix { rows: size, columns }),
        [] => return Ok(IntPoly::new([1])),
        [[only]] => return only.try_clone(),
        [[a, b], [c, d]] => {
            let (first, second) = (a.try_mul(d)?, b.try_mul(c)?);
            return first.try_sub(&second);
        }
        _ => {}
    }
    let entries = || rows.iter().copied().flatten();

    let image = |field, residues: Vec<Elem>| {
        let mut rest = &residues[..];
        let mut next = |len| Poly::new(field, rest.split_off(..len).unwrap_or_default().to_vec());

        let mut polys = Vec::with_capacity(size * size);
        polys.extend(entries().map(|f| next(f.len())));
        let matrix = PolyMatrix::new(field, size, size, polys)?;
        Ok(Some(Image::new(matrix.determinant()?.into_coeffs())))
    };
    let (options, len) = (up_to(bound_bits(rows)?)?, entries().map(IntPoly::len).sum());
    let inputs = try_collect(len, entries().flat_map(IntPoly::views))?;
    let need = |field| {
        let longest = |row: &&[IntPoly]| row.iter().map(IntPoly::len).max().unwrap_or(0);
        let degree: usize = rows.iter().map(|row| longest(row).saturating_sub(1)).sum();
        let work = determinant_at_points_need(field, size, entries().map(IntPoly::len), degree + 1);
        (Need::of::<Poly>(size * size) + Need::words(len) + work, 2 * degree)
    };
    IntPoly::of_slice(&lift::<IBig, _>(options, &inputs, &image, &need, None)?.values)
}

/// log2 of a bound on the coefficients, by rows or by columns. None exceeds the largest value on the
/// unit circle, where no entry exceeds the sum of its sizes (Goldstein and Graham).
fn bound_bits(rows: &[&[IntPoly]]) -> Result<f64> {
    let entries = rows.iter().copied().flatten();
    let words = entries.map(IntPoly::height_words).max().unwrap_or(0) + 1;
    let longest =
        |column: usize| rows.iter().map(|row| row[column].height_words()).max().unwrap_or(0);
    Need::request_for(words.saturating_mul(rows.len()), || {
        let sums: Need = (0..rows.len()).map(|column| integer_need(2 * longest(column) + 3)).sum();
        sums + integer_need(3 * words) + mul_need(words, words)
    })?;
    let (mut columns, mut by_rows) = (vec![UBig::ZERO; rows.len()], 0.0);
    for row in rows {
        checkpoint(64 * row.len());
        let mut sum = UBig::ZERO;
        for (column, f) in columns.iter_mut().zip(*row) {
            let square = square(&f.sum_of_sizes());
            *column += &square;
            sum += square;
        }
        by_rows += log2_of_root(&sum);
    }
    Ok(f64::min(by_rows, columns.iter().map(log2_of_root).sum()))
}
