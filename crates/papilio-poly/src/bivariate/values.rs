//! The product by evaluation and interpolation in x, with a product in y at each point.
//!
//! The points are roots of unity. A field that has too few borrows those of the helper primes.

use papilio_field::internal::MAX_LANES;
use papilio_field::{Field, with_arith};
use papilio_ntt::internal::{Convolution, any_product_need, product_range, truncated_size};
use papilio_runtime::internal::{Buffer, Entry, Need, at_once, checkpoint, for_each_chunk};

use super::factors::Factors;
use crate::Poly;
use crate::dense::table::{Line, Table, dot_products};

/// The transforms in x, and whether the work uses threads.
fn plan(factors: Factors<'_>) -> (Convolution, bool) {
    let Factors { field, rows: [a, b], widths } = factors;
    let size = truncated_size(factors.width());
    let plan = Convolution::new(field, size, widths).summing(a.len().min(b.len())).modular();
    (plan, field.tuning().forks(Entry::TransformThreads, size * factors.height()))
}

/// The rows of the product.
pub(super) fn mul(factors: Factors<'_>) -> Vec<Poly> {
    let Factors { field, rows: [a, b], widths } = factors;
    let (width, height) = (factors.width(), factors.height());
    let (plan, parallel) = plan(factors);
    let (convolver, size) = (plan.convolver(), plan.size());
    let pointwise = convolver.pointwise(widths, a.len().min(b.len()));
    let at_prime = |prime| {
        let [left, right] = pointwise.evaluators(prime);
        let [mut first, mut second, mut product] =
            [a.len(), b.len(), height].map(|rows| Table::new(rows, size));
        first.evaluate(left, a.iter().map(Poly::coeffs));
        // With one factor reversed, a coefficient of a product is a dot product.
        second.evaluate(right, b.iter().rev().map(Poly::coeffs));
        let mut strips: Vec<&mut [Line]> = product.strips_mut().collect();
        for_each_chunk(parallel, &mut strips, 1, |index, out| {
            let (a, b) = (first.strip(index), second.strip(index));
            (if factors.has_few_rows() { mul_on_lanes } else { mul_each_lane })(
                left.field(),
                a,
                b,
                out[0],
            );
        });
        product
    };
    let tables: Vec<Table> = (0..convolver.primes()).map(at_prime).collect();
    let mut rows = vec![Poly::zero(field); height];
    for_each_chunk(parallel, &mut rows, 1, |index, row| {
        row[0] = Poly::new(field, Table::interpolate(pointwise, &tables, index, width));
    });
    rows
}

pub(super) fn mul_need(factors: Factors<'_>) -> Need {
    let ((plan, parallel), lens, height) =
        (plan(factors), factors.rows.map(<[Poly]>::len), factors.height());
    let table = |rows| Table::need(rows, plan.size());
    // Whichever prime the values are modulo, its products take no more than those of the field.
    let in_y = (Buffer::need(2 * height + 1) + any_product_need(factors.field, lens))
        .when(!factors.has_few_rows());
    let scratch = in_y.or(Table::transform_need(plan)).times(at_once(parallel, usize::MAX));
    table(height).times(plan.primes())
        + (table(lens[0]) + table(lens[1])).or(factors.result_need())
        + scratch
}

fn mul_on_lanes(field: Field, a: &[Line], reversed: &[Line], out: &mut [Line]) {
    let last = reversed.len() - 1;
    with_arith!(field, arith => {
            for (k, line) in out.iter_mut().enumerate() {
    checkpoint(MAX_LANES * a.len().min(reversed.len()));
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
