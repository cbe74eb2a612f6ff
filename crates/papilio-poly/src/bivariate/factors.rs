//! The two factors of a product.

use papilio_field::Field;
use papilio_ntt::Route;
use papilio_runtime::internal::{Entry, Need};

use crate::Poly;

/// The transform of a shorter row does not repay its call, whatever it saves.
const LEAST_WIDTH: usize = 200;

/// Two factors that are not zero.
#[derive(Clone, Copy)]
pub(super) struct Factors<'a> {
    pub(super) field: Field,
    pub(super) rows: [&'a [Poly]; 2],
    /// The greatest length of a row of each.
    pub(super) widths: [usize; 2],
}

impl Factors<'_> {
    /// The length of a row of the product.
    pub(super) fn width(self) -> usize {
        self.widths[0] + self.widths[1] - 1
    }

    /// The rows of the product.
    pub(super) fn height(self) -> usize {
        self.rows[0].len() + self.rows[1].len() - 1
    }

    /// The memory of the product.
    pub(super) fn result_need(self) -> Need {
        (Need::of::<Poly>(1) + Need::words(self.width())).times(self.height())
    }

    /// Whether the products in y are faster by the schoolbook, with a point in each lane.
    pub(super) fn has_few_rows(self) -> bool {
        self.rows[0].len().min(self.rows[1].len()) <= self.field.tuning().get(Entry::BivariateRows)
    }

    /// One long product is faster, unless it needs helper primes that the short ones do not, or the
    /// rows are so few that y needs no transform.
    pub(super) fn prefers_values(self) -> bool {
        let is_direct = |len| Route::of(self.field, len).helper_primes() == 0;
        let (width, height) = (self.width(), self.height());
        let few_rows = self.has_few_rows() && self.rows.iter().all(|rows| rows.len() > 2);
        let saves_helpers =
            || is_direct(width.max(height)) && !is_direct(width.saturating_mul(height));
        few_rows && width >= self.field.tuning().get(Entry::BivariateWidth)
            || width >= LEAST_WIDTH && saves_helpers()
    }
}
