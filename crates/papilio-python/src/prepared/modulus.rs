//! Residues modulo a polynomial.

use std::borrow::Cow;

use papilio::{Elem, Field, IBig, Modulus, Poly};
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::convert::{Object, wrong_type};
use crate::error::Result;
use crate::field::field_of;
use crate::foreign::modulus_of;
use crate::method::{Argument, Class, Size, methods};
use crate::poly::{NmodPoly, signed_power};
use crate::runtime::{LONG, requested, run};

/// A polynomial modulo a prime, prepared for arithmetic modulo it. Residues are nmod_poly.
///
/// >>> ring, x = Modulus(nmod_poly("x^2 + 1", 7)), nmod_poly("x", 7)
/// >>> ring.inv(x), ring.norm(x + 2), ring.minpoly(x + 2)
/// (nmod_poly('6*x', 7), 5, nmod_poly('x^2 + 3*x + 5', 7))
#[pyclass(name = "Modulus", module = "papilio", frozen)]
pub(crate) struct PyModulus(Modulus);

impl Class for PyModulus {
    type Value = Modulus;
    type Ring = Field;

    fn parts(&self) -> (&Modulus, Field, usize) {
        (&self.0, self.0.poly().field(), self.0.poly().len())
    }
}

methods! { impl PyModulus (m, field) {
    /// The polynomial.
    fn poly() => requested(m.poly().len(), || m.poly().clone());
    /// The remainder.
    fn reduce(a: Cow<Poly>) => m.reduce(&a);
    /// The product.
    fn mul(a: Cow<Poly>, b: Cow<Poly>) => m.mul(&a, &b);
    /// The inverse. Raises ZeroDivisionError if there is none.
    fn inv(a: Cow<Poly>) => m.inv(&a);
    /// The power, for an exponent of any size and sign.
    fn pow(a: Cow<Poly>, e: IBig) [e.words().saturating_mul(m.poly().len()).max(a.len())]
        => signed_power(m, &a, &e);
    /// outer(inner).
    fn compose(outer: Cow<Poly>, inner: Cow<Poly>) => m.compose(&outer, &inner);
    /// The list of each of outers at inner, whose powers are found once.
    fn compose_many(outers: Vec<Poly>, inner: Cow<Poly>) => m.compose_many(&outers, &inner);
    /// a**(p**count).
    fn frobenius(a: Cow<Poly>, count: usize) [LONG] => m.frobenius(&a, count as u64);
    /// The sum of a**(p**k) for k below count.
    fn trace_map(a: Cow<Poly>, count: usize) [LONG] => m.trace_map(&a, count as u64);
    /// The sum of the values of a at the roots of the polynomial.
    fn trace(a: Cow<Poly>) => m.trace(&a);
    /// The product of those values.
    fn norm(a: Cow<Poly>) => m.norm(&a);
    /// The monic polynomial of least degree that vanishes at a.
    fn minpoly(a: Cow<Poly>) [LONG] => m.minimal_polynomial(&a);
    /// The characteristic polynomial of the product with a.
    fn charpoly(a: Cow<Poly>) [LONG] => m.characteristic_polynomial(&a);
    /// The array of the dot products of form with the coefficients of a**i, for i below n.
    fn project_powers(form: Vec<Elem>, a: Cow<Poly>, n: usize) => m.project_powers(&form, &a, n);
}}

#[pymethods]
impl PyModulus {
    #[new]
    fn new(poly: &Object<'_>) -> Result<Self> {
        let mut field = match poly.cast::<NmodPoly>() {
            Ok(own) => own.get().0.field(),
            Err(_) => match modulus_of(poly)? {
                Some(prime) => field_of(&prime)?,
                None => return wrong_type("a polynomial modulo a prime", poly),
            },
        };
        let (py, poly) = (poly.py(), Cow::<Poly>::read(&mut field, poly)?);
        run(py, poly.len(), || Modulus::new(&poly)).map(Self)
    }

    fn __repr__(&self) -> String {
        let (_, field, len) = self.parts();
        format!("<Modulus of degree {} modulo {}>", len - 1, field.modulus())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<(Bound<'py, PyType>, (Object<'py>,))> {
        Ok((py.get_type::<Self>(), (self.poly(py)?,)))
    }
}
