//! The literals are format version 1. Every later release must read them.

use std::fmt::Debug;

use papilio::sparse::{SparsePoly, SparseRatPoly};
use papilio::*;
use papilio_testing::{big, property};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// In a format with names and in one without.
fn round_trips<T: Serialize + DeserializeOwned + PartialEq>(value: &T) -> bool {
    let (json, bytes) =
        (serde_json::to_string(value).unwrap(), postcard::to_allocvec(value).unwrap());
    serde_json::from_str::<T>(&json).unwrap() == *value
        && postcard::from_bytes::<T>(&bytes).unwrap() == *value
}

#[track_caller]
fn is_stored_as<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, members: &str) {
    assert_eq!(serde_json::to_string(&value).unwrap(), format!(r#"{{"version":1,{members}}}"#));
    assert!(round_trips(&value), "{value:?}");
}

fn load<T: DeserializeOwned>(members: &str) -> std::result::Result<T, String> {
    serde_json::from_str(&format!(r#"{{"version":1,{members}}}"#))
        .map_err(|error| error.to_string())
}

#[test]
fn version_1_holds_values() {
    let field = Field::new(17).unwrap();
    let (f, zero) = (Poly::from_ints(field, [1, 0, -1]), Poly::zero(field));
    assert_eq!(postcard::to_allocvec(&f).unwrap(), [1, 17, 3, 1, 0, 16]);
    is_stored_as(field, r#""modulus":17"#);
    is_stored_as(field.scalar(field.elem(3)), r#""modulus":17,"value":3"#);
    is_stored_as(f.clone(), r#""modulus":17,"coeffs":[1,0,16]"#);
    let polys = vec![zero, f];
    is_stored_as(
        BivariatePoly::new(field, polys.clone()).unwrap(),
        r#""modulus":17,"coeffs":[[],[1,0,16]]"#,
    );
    let matrix = PolyMatrix::new(field, 1, 2, polys).unwrap();
    is_stored_as(matrix, r#""modulus":17,"rows":1,"columns":2,"entries":[[],[1,0,16]]"#);
    let sparse = SparsePoly::from_terms(field, 2, [(field.elem(5), [3, 4])]).unwrap();
    is_stored_as(sparse, r#""modulus":17,"variables":2,"terms":[[5,[3,4]]]"#);

    let g = IntPoly::new([IBig::from(-1), IBig::ONE << 64]);
    is_stored_as(g.clone(), r#""coeffs":["-1","18446744073709551616"]"#);
    let h = RatPoly::from_parts(g, 3u8.into()).unwrap();
    is_stored_as(h, r#""numerators":["-1","18446744073709551616"],"denominator":"3""#);
    is_stored_as(Rational::new(2, -6).unwrap(), r#""numerator":"-1","denominator":"3""#);
    let terms = r#""variables":1,"terms":[["1","2",[0]],["-2","6",[7]],["1","2",[0]]]"#;
    let sparse: SparseRatPoly = load(terms).unwrap();
    is_stored_as(sparse, r#""variables":1,"terms":[["-1","3",[7]],["1","1",[0]]]"#);
}

#[test]
fn any_value_comes_back() {
    property(100, |mut case| {
        assert!(round_trips(&Poly::new(case.field, case.up_to(50))));
        let f = IntPoly::new((0..case.len(8)).map(|_| big::integer(&mut case, 3000)));
        assert!(round_trips(&f));
        assert!(round_trips(&RatPoly::from_parts(f, big::natural(&mut case, 200) + 1u8).unwrap()));
    });
}

#[test]
fn what_is_read_is_validated() {
    let field = Field::new(17).unwrap();
    assert_eq!(load(r#""modulus":17,"coeffs":[0,1,0]"#), Ok(Poly::x(field)));
    assert_eq!(
        load(r#""numerators":["2"],"denominator":"4""#),
        Ok(RatPoly::new([Rational::new(1, 2).unwrap()]).unwrap())
    );
    let later = serde_json::from_str::<Field>(r#"{"version":2,"prime":17}"#).unwrap_err();
    for (error, cause) in [
        (later.to_string(), "format version 2"),
        (load::<Field>(r#""modulus":15"#).unwrap_err(), "not prime"),
        (load::<Field>(r#""modulus":17,"value":3"#).unwrap_err(), "unknown field"),
        (load::<Scalar>(r#""modulus":17,"value":17"#).unwrap_err(), "not less than"),
        (load::<Poly>(r#""modulus":17,"coeffs":[1,17]"#).unwrap_err(), "at index 1"),
        (
            load::<PolyMatrix>(r#""modulus":17,"rows":2,"columns":2,"entries":[[1]]"#).unwrap_err(),
            "expected 4",
        ),
        (
            load::<SparsePoly>(r#""modulus":17,"variables":2,"terms":[[1,[1]]]"#).unwrap_err(),
            "expected 2",
        ),
        (
            load::<SparseRatPoly>(r#""variables":2,"terms":[["1","1",[1]]]"#).unwrap_err(),
            "expected 2",
        ),
        (load::<IntPoly>(r#""coeffs":["1.5"]"#).unwrap_err(), "not an integer"),
        (load::<IntPoly>(r#""coeffs":["-"]"#).unwrap_err(), "not an integer"),
        (load::<Rational>(r#""numerator":"1","denominator":"0""#).unwrap_err(), "zero"),
        (load::<RatPoly>(r#""numerators":[],"denominator":"-1""#).unwrap_err(), "negative"),
    ] {
        assert!(error.contains(cause), "{error}");
    }
}
