//! The stored forms, for serde.

use papilio_field::internal::stored::checked_elems;
use papilio_field::{Field, Result, stored};

use crate::{BivariatePoly, Poly, PolyMatrix};

fn poly(field: Field, values: Vec<u64>) -> Result<Poly> {
    Ok(Poly::new(field, checked_elems(field, values)?))
}

fn polys(field: Field, lists: Vec<Vec<u64>>) -> Result<Vec<Poly>> {
    lists.into_iter().map(|values| poly(field, values)).collect()
}

stored!(f: Poly {
    modulus: u64 = f.field().modulus(),
    coeffs: Vec<u64> = f.to_ints(),
} => poly(Field::new(modulus)?, coeffs));

stored!(f: BivariatePoly {
    modulus: u64 = f.field().modulus(),
    coeffs: Vec<Vec<u64>> = f.coeffs().iter().map(Poly::to_ints).collect(),
} => Field::new(modulus).and_then(|field| BivariatePoly::new(field, polys(field, coeffs)?)));

stored!(matrix: PolyMatrix {
    modulus: u64 = matrix.field().modulus(),
    rows: usize = matrix.rows(),
    columns: usize = matrix.columns(),
    entries: Vec<Vec<u64>> = matrix.entries().iter().map(Poly::to_ints).collect(),
} => Field::new(modulus).and_then(|field| PolyMatrix::new(field, rows, columns, polys(field, entries)?)));
