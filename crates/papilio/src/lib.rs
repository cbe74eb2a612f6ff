#![doc = include_str!("guide.md")]
#![forbid(unsafe_code)]

#[doc(inline)]
pub use papilio_approx as approx;
pub use papilio_crt::{
    Congruence, CrtBasis, FractionBounds, IBig, Image, IncrementalCrt, IntPoly, Lift, LiftProgress,
    Lifted, RatPoly, Rational, UBig,
};
pub use papilio_field::{Backend, Elem, Error, Field, Integer, Result, Scalar, ntt_primes};
pub use papilio_poly::{
    BerlekampMassey, BivariatePoly, ChebyshevPoints, Divisor, GeometricPoints, HermitePoints,
    Modulus, NewtonBasis, Poly, PolyCrt, PolyMatrix, SampleShift, Space, SubproductTree,
};

/// Functions on lists and matrices of big integers.
pub mod integers {
    pub use papilio_crt::{determinant, residues};
}

/// Number-theoretic transforms, and products of bare coefficient lists.
pub mod ntt {
    pub use papilio_ntt::{Order, Plan, Route, Transformed, convolve};
}
