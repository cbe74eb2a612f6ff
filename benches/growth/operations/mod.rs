//! The operations, each with its usual size, its documented cost and its inputs.

use crate::input::Shape::{self, *};
use crate::input::{Input, NTT, WIDE};

/// `job!(input: let ...; => work)` prepares from the input, and times the work, which must succeed.
macro_rules! job {
    ($input:ident: $(let $pattern:pat = $value:expr;)* => $work:expr) => {
        |$input| {
            $(let $pattern = $value;)*
            Box::new(move || {
                std::hint::black_box($work.unwrap());
            })
        }
    };
}

mod exact;
mod modular;
mod others;
mod text;

type Prepare = fn(&mut Input) -> Box<dyn Fn() + Send>;
type Inputs = &'static [(u64, Shape)];

pub(crate) struct Operation {
    pub(crate) name: &'static str,
    pub(crate) size: usize,
    pub(crate) cost: Cost,
    pub(crate) inputs: Inputs,
    pub(crate) prepare: Prepare,
}

/// A power of n times a power of log n.
#[derive(Clone, Copy)]
pub(crate) struct Cost(f64, i32);

impl Cost {
    /// The cost at the size `to`, over that at `from`.
    pub(crate) fn growth(self, from: usize, to: usize) -> f64 {
        let [from, to] = [from, to].map(|size| size as f64);
        (to / from).powf(self.0) * to.log(from).powi(self.1)
    }
}

const LINEAR: Cost = Cost(1.0, 0);
const PRODUCT: Cost = Cost(1.0, 1);
const TREE: Cost = Cost(1.0, 2);
const QUADRATIC: Cost = Cost(2.0, 2);

/// For polynomials over any field.
const ALL: Inputs = &[
    (NTT, Random),
    (NTT, HalfZero),
    (NTT, TwoTerms),
    (NTT, Uneven),
    (NTT, Repeated),
    (NTT, Abnormal),
    (WIDE, Random),
    (17, Random),
    (3, Random),
    (3, TwoTerms),
    (2, Random),
    (2, Repeated),
];

/// For operations that need more elements than the size.
const LARGE: Inputs =
    &[(NTT, Random), (NTT, HalfZero), (NTT, TwoTerms), (NTT, Uneven), (WIDE, Random)];

/// Where the coefficients decide nothing.
const SIZES: Inputs = &[(NTT, Random), (NTT, Uneven), (WIDE, Random), (17, Random), (2, Random)];
const LARGE_SIZES: Inputs = &[(NTT, Random), (NTT, Uneven), (WIDE, Random)];
const PRIMES: Inputs = &[(NTT, Random), (WIDE, Random)];

const NARROW_OR_NOT: Inputs = &[(998_244_353, Random), (NTT, Random), (WIDE, Random)];

/// Where the prime plays no part.
const SHAPES: Inputs = &[(NTT, Random), (NTT, HalfZero), (NTT, TwoTerms), (NTT, Uneven)];
const EVEN_OR_NOT: Inputs = &[(NTT, Random), (NTT, Uneven)];
const PLAIN: Inputs = &[(NTT, Random)];

fn operation(
    name: &'static str,
    size: usize,
    cost: Cost,
    inputs: Inputs,
    prepare: Prepare,
) -> Operation {
    Operation { name, size, cost, inputs, prepare }
}

pub(crate) fn all() -> Vec<Operation> {
    let subjects = [
        modular::arithmetic,
        modular::series,
        modular::points,
        modular::matrices,
        exact::integers,
        exact::polynomials,
        others::recurrences,
        others::sparse,
        others::complex,
        text::readers,
    ];
    subjects.into_iter().flat_map(|subject| subject()).collect()
}
