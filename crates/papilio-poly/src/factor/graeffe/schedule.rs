//! How p − 1 is split between Graeffe steps and points, and whether that pays.
//!
//! Costs are in products of the length of the polynomial.

use papilio_field::Field;
use papilio_ntt::internal::{MIN_SIZE, cyclic_size};

/// Below this degree, splitting at random is faster.
const MIN_DEGREE: usize = 6;

/// There are at least this many points for each root, so that a round finds 78% of them or more.
const POINTS_PER_ROOT: u64 = 4;

/// Points that cost next to nothing, and make a second round rare for a low degree.
const FREE_POINTS: u64 = 256;

/// The highest odd order of a step.
const MAX_ORDER: u64 = 257;

/// The most power sums that a step of odd order may need: 128 MiB of them.
const MAX_POWER_SUMS: u64 = 1 << 24;

/// The method that takes over where the Graeffe transform does not pay.
#[derive(Clone, Copy, Debug)]
pub(in crate::factor) enum Alternative {
    /// A power and two gcds, if few factors are linear.
    FindLinearPart,
    /// A power and a gcd on each of log n levels.
    SplitAtRandom,
}

/// p − 1 = Π `orders`·2^`squarings`·`points`.
#[derive(Debug)]
pub(super) struct Schedule {
    /// The steps that go through power sums.
    pub(super) orders: Vec<usize>,
    /// The steps that stay in the transform domain.
    pub(super) squarings: u32,
    pub(super) points: u64,
}

fn step_cost(order: u64) -> u64 {
    2 * order + 5
}

fn points_cost(points: u64, degree: usize) -> u64 {
    points / (2 * degree.max(MIN_SIZE) as u64)
}

impl Schedule {
    /// The schedule for a polynomial of this degree, unless the `alternative` is faster.
    pub(super) fn new(field: Field, degree: usize, alternative: Alternative) -> Option<Self> {
        if degree < MIN_DEGREE {
            return None;
        }
        let [bits, levels] = [field.modulus().ilog2(), degree.ilog2()].map(u64::from);
        let limit = match alternative {
            Alternative::FindLinearPart => 2 * bits + 8 * levels,
            Alternative::SplitAtRandom => {
                2 * bits * levels.div_ceil(field.two_adicity().max(1).into()) + 3 * levels * levels
            }
        };
        Some(Self::cheapest(field, degree)).filter(|schedule| schedule.cost(degree) <= limit)
    }

    pub(super) fn cheapest(field: Field, degree: usize) -> Self {
        let enough = (POINTS_PER_ROOT * degree as u64).max(FREE_POINTS);
        let (mut orders, mut points) = (Vec::new(), field.modulus() - 1);
        for order in (3..=MAX_ORDER.min(MAX_POWER_SUMS / degree as u64)).step_by(2) {
            while points.is_multiple_of(order) && points / order >= enough {
                let odd_part = points >> field.two_adicity();
                let saved = odd_part.saturating_sub(enough.max(odd_part / order));
                if points_cost(saved, degree) <= step_cost(order) {
                    break;
                }
                orders.push(order as usize);
                points /= order;
            }
        }
        let mut squarings = field.two_adicity().min((points / enough).max(1).ilog2());
        points >>= squarings;
        if cyclic_size(degree).ilog2() >= field.two_adicity() {
            orders.extend((0..std::mem::take(&mut squarings)).map(|_| 2));
        }
        Self { orders, squarings, points }
    }

    fn cost(&self, degree: usize) -> u64 {
        let steps: u64 = self.orders.iter().map(|&order| step_cost(order as u64)).sum();
        steps + u64::from(self.squarings) + points_cost(self.points, degree)
    }
}
