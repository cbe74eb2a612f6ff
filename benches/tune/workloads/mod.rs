//! For each entry of the table, work whose time depends on it, at sizes on both sides of its value.

/// `job!(input: let ...; => work)` prepares from the input. The work gives the result to compare.
macro_rules! job {
    ($input:ident: $(let $pattern:pat = $value:expr;)* => $work:expr) => {
        |$input| {
            $(let $pattern = $value;)*
            Box::new(move |shows| {
                let result = std::hint::black_box($work);
                if shows { format!("{result:?}") } else { String::new() }
            })
        }
    };
}

mod complex;
mod exact;
mod polynomials;
mod workload;

pub(crate) use workload::{Job, Workload};

/// In the order of their tuning: an entry comes after those that its work depends on.
pub(crate) fn all() -> Vec<Workload> {
    let subjects = [
        polynomials::products,
        polynomials::algorithms,
        polynomials::threads,
        exact::integers,
        exact::recurrences_and_sparse,
        complex::complex,
    ];
    subjects.into_iter().flat_map(|subject| subject()).collect()
}
