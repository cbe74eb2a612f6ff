//! Bounds on the degrees of the function.

use papilio_runtime::internal::check_len;

use crate::error::{Error, Result};
use crate::options::Options;
use crate::poly::check_variables;
use crate::program::Program;

/// What is known or assumed of the degrees.
#[derive(Debug)]
pub(crate) struct Bounds {
    /// Of each variable.
    pub(crate) each: Vec<u64>,
    /// Of all together.
    pub(super) total: u128,
    /// The total degree of the denominator that a program has on the way.
    pub(super) denominator: u128,
    /// Whether they are near enough to the degrees that those need not be looked for.
    pub(crate) are_close: bool,
}

impl Bounds {
    pub(super) fn new(
        program: Option<&Program>,
        variables: usize,
        options: &Options<'_>,
    ) -> Result<Self> {
        check_variables(variables)?;
        check_len(variables, options.degrees.map_or(variables, <[u64]>::len))?;
        let Some(program) = program else {
            let assumed = || vec![options.max_degree; variables];
            let each = options.degrees.map_or_else(assumed, <[u64]>::to_vec);
            let total = each.iter().map(|&degree| u128::from(degree)).sum();
            return Ok(Self { each, total, denominator: 0, are_close: options.degrees.is_some() });
        };
        check_len(program.variables(), variables)?;
        let bound = |variable: usize| {
            let given = options.degrees.map_or(u128::MAX, |degrees| degrees[variable].into());
            let [own, _] = program.degree(Some(variable));
            u64::try_from(own.min(given)).map_err(|_| Error::ExponentOverflow)
        };
        let each = (0..variables).map(bound).collect::<Result<_>>()?;
        let [total, denominator] = program.degree(None);
        if total.checked_add(denominator).is_none_or(|sum| sum == u128::MAX) {
            return Err(Error::ExponentOverflow);
        }
        Ok(Self { each, total, denominator, are_close: denominator == 0 })
    }
}
