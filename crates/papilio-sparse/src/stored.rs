//! The stored forms, for serde. Terms may come in any order, and those of one monomial are added.

use std::collections::BTreeMap;

use papilio_crt::internal::Decimal;
use papilio_crt::{Rational, UBig};
use papilio_field::internal::stored::checked_elems;
use papilio_field::{Field, stored};
use papilio_runtime::internal::check_len;

use crate::poly::{Monomials, check_variables};
use crate::{SparsePoly, SparseRatPoly};

stored!(f: SparsePoly {
    modulus: u64 = f.field().modulus(),
    variables: usize = f.variables(),
    terms: Vec<(u64, Vec<u64>)> = f.terms().map(|(c, exponents)| (f.field().value(c), exponents.to_vec())).collect(),
} => {
    let (field, (values, support)): (_, (_, Vec<_>)) = (Field::new(modulus)?, terms.into_iter().unzip());
    SparsePoly::from_terms(field, variables, checked_elems(field, values)?.into_iter().zip(support))
});

stored!(f: SparseRatPoly {
    variables: usize = f.variables(),
    terms: Vec<(Decimal, Decimal<UBig>, Vec<u64>)> = f.terms().map(|(c, exponents)| {
        (Decimal(c.numerator().clone()), Decimal(c.denominator().clone()), exponents.to_vec())
    }).collect(),
} => {
    check_variables(variables)?;
    let (mut sums, mut monomials) = (BTreeMap::<_, Rational>::new(), Monomials::new(variables));
    for (Decimal(numerator), Decimal(denominator), exponents) in terms {
        check_len(variables, exponents.len())?;
        *sums.entry(exponents).or_default() += Rational::new(numerator, denominator)?;
    }
    sums.keys().for_each(|exponents| monomials.push(exponents));
    SparseRatPoly::new(&monomials, &sums.into_values().collect::<Vec<_>>())
});
