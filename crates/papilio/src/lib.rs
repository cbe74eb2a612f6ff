//! A computer-algebra engine over prime fields: fast polynomial arithmetic, evaluation and
//! interpolation, on vector instructions and threads.
//!
//! | For | Start at |
//! |---|---|
//! | Arithmetic modulo a prime | [`Field`], [`Scalar`], [`ntt`] |
//! | Products, division, series, gcds, roots and factors | [`Poly`], [`Modulus`], [`PolyMatrix`] |
//! | Evaluation and interpolation | [`SubproductTree`], [`GeometricPoints`], [`HermitePoints`] |
//! | Integers and rationals | [`IntPoly`], [`RatPoly`], [`CrtBasis`], [`Lift`] |
//! | Many variables, from a black box | [`sparse`] |
//! | Recurrences and differential equations | [`dfinite`] |
//! | Complex numbers | [`approx`] |
//! | Reading polynomials from text | [`text`] |
//!
#![doc = include_str!("guide.md")]
#![forbid(unsafe_code)]

#[cfg(feature = "approx")]
#[doc(inline)]
pub use papilio_approx as approx;
#[cfg(feature = "integers")]
pub use papilio_crt::{
    Congruence, CrtBasis, FractionBounds, Image, IncrementalCrt, IntPoly, Lift, LiftProgress,
    Lifted, RatPoly, Rational,
};
#[cfg(feature = "integers")]
#[doc(no_inline)]
pub use papilio_crt::{IBig, UBig};
pub use papilio_field::{Backend, Elem, Error, Field, Integer, Result, Scalar, ntt_primes};
pub use papilio_poly::{
    BerlekampMassey, BivariatePoly, ChebyshevPoints, Divisor, GeometricPoints, HermitePoints,
    Modulus, NewtonBasis, Poly, PolyCrt, PolyMatrix, SampleShift, Space, SubproductTree, Trig,
};
pub use papilio_runtime::{CancelToken, release_caches, set_cache_budget};

/// Linear recurrences, differential equations and factorials.
#[cfg(feature = "dfinite")]
pub mod dfinite {
    pub use papilio_dfinite::{
        ConstantRecurrence, Domain, Elementary, Equation, Error, GuessLimits, Rationals,
        Recurrence, Result, Sequence, Series, factorial, integer_factorial,
    };
}

/// Functions on lists and matrices of big integers.
#[cfg(feature = "integers")]
pub mod integers {
    pub use papilio_crt::{determinant, reduce, reduce_many};
    #[cfg(feature = "num-bigint")]
    pub use papilio_crt::{from_num_bigint, to_num_bigint};
}

/// Number-theoretic transforms, and products of bare coefficient lists.
pub mod ntt {
    pub use papilio_ntt::{Order, Plan, Route, Transformed, convolve};
}

/// Sparse interpolation: a polynomial in many variables from a black box or a program.
///
/// [`interpolate`](sparse::interpolate) takes a [`BlackBox`](sparse::BlackBox), such as a closure or
/// a [`Program`](sparse::Program). Its cost follows the number of terms, which need not be known.
#[cfg(feature = "sparse")]
pub mod sparse {
    pub use papilio_sparse::{
        Batch, BlackBox, Error, Interpolation, JournalError, Method, Node, Options, ProbeError,
        Program, ProgramBuilder, Progress, Result, SparsePoly, SparseRatPoly, Stage,
        TransposedVandermonde, VandermondeSolver, interpolate, interpolate_over_rationals,
        interpolate_with_support,
    };
}

#[cfg(feature = "text")]
pub mod text;

/// The examples on the other pages of the manual.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/approx.md")]
#[doc = include_str!("../../../docs/sparse.md")]
struct Manual;
