//! The product by evaluation and interpolation in x, with a product in y at each point.
//!
//! The points are roots of unity. A field that has too few borrows those of the helper primes.

use papilio_field::internal::MAX_LANES;
use papilio_field::{Field, with_arith};
use papilio_ntt::internal::{Convolver, product_range, truncated_size};
use papilio_runtime::internal::{Buffer, for_each_chunk, worth_threads};

use super::Factors;
use crate::Poly;
use crate::matrix::table::{Line, Table, dot_products};

/// Up to this many rows in a factor, the products in y are schoolbook, with a point in each lane.
pub(super) const SCHOOLBOOK_ROWS: usize = 48;

/// The rows of the product.
pub(super) fn mul(factors: Factors<'_>) -> Vec<Poly> {
    let Factors { field, rows: [a, b], widths } = factors;
    let (width, height) = (factors.width(), factors.height());
    let size = truncated_size(width);
    let terms = widths[0].min(widths[1]) * a.len().min(b.len());
    let (convolver, parallel) = (Convolver::get(field, size, terms), worth_threads(size * height));
    let at_prime = |prime| {
        let [left, right] = convolver.evaluators(prime);
        let [mut first, mut second, mut product] =
            [a.len(), b.len(), height].map(|rows| Table::new(rows, size));
        first.evaluate(left, a.iter().map(Poly::coeffs));
        // With one factor reversed, a coefficient of a product is a dot product.
        second.evaluate(right, b.iter().rev().map(Poly::coeffs));
        let mut strips: Vec<&mut [Line]> = product.strips_mut().collect();
        for_each_chunk(parallel, &mut strips, 1, |index, out| {
            let (a, b) = (first.strip(index), second.strip(index));
            let is_short = a.len().min(b.len()) <= SCHOOLBOOK_ROWS;
            (if is_short { mul_on_lanes } else { mul_each_lane })(left.field(), a, b, out[0]);
        });
        product
    };
    let tables: Vec<Table> = (0..convolver.primes()).map(at_prime).collect();
    let mut rows = vec![Poly::zero(field); height];
    for_each_chunk(parallel, &mut rows, 1, |index, row| {
        row[0] = Poly::new(field, Table::interpolate(&convolver, &tables, index, width));
    });
    rows
}

fn mul_on_lanes(field: Field, a: &[Line], reversed: &[Line], out: &mut [Line]) {
    let last = reversed.len() - 1;
    with_arith!(field, arith => {
        for (k, line) in out.iter_mut().enumerate() {
            let (a, b) = (&a[k.saturating_sub(last)..], &reversed[last.saturating_sub(k)..]);
            [[*line]] = dot_products(arith, [a], [&b[..a.len().min(b.len())]]);
        }
    });
}

fn mul_each_lane(field: Field, a: &[Line], reversed: &[Line], out: &mut [Line]) {
    let mut buffer = Buffer::new(a.len() + reversed.len() + out.len());
    let (x, rest) = buffer.elems_mut().split_at_mut(a.len());
    let (y, product) = rest.split_at_mut(reversed.len());
    for lane in 0..MAX_LANES {
        x.iter_mut().zip(a).for_each(|(c, line)| *c = line[lane]);
        y.iter_mut().rev().zip(reversed).for_each(|(c, line)| *c = line[lane]);
        product_range(field, x, y, 0, product);
        out.iter_mut().zip(&*product).for_each(|(line, &c)| line[lane] = c);
    }
}
