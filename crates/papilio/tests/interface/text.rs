use papilio::text::{Parse, ParseIn};
use papilio::{Field, IntPoly, Poly, PolyMatrix, RatPoly, Rational, Scalar};
use papilio_testing::{big, property};

#[test]
fn what_is_displayed_parses_back() {
    property(100, |mut case| {
        let (field, f) = (case.field, Poly::new(case.field, case.up_to(20)));
        assert!(Poly::parse_in(field, &f.to_string()) == Ok(f));
        let scalar = field.scalar(case.elem());
        assert!(Scalar::parse_in(field, &scalar.to_string()) == Ok(scalar));
        let g = IntPoly::new((0..case.len(8)).map(|_| big::integer(&mut case, 200)));
        assert!(IntPoly::parse(&g.to_string()).as_ref() == Ok(&g));
        let h = RatPoly::from_parts(g, big::natural(&mut case, 100) + 1u8).unwrap();
        assert!(Rational::parse(&h.coeff(0).to_string()) == Ok(h.coeff(0)));
        assert!(RatPoly::parse(&h.to_string()) == Ok(h));
    });
    let field = Field::new(7).unwrap();
    let matrix = PolyMatrix::parse_in(field, "[[x, 1], [1, x]]").unwrap();
    assert_eq!(matrix.determinant().unwrap().to_ints(), [6, 0, 1]);
}

#[test]
fn a_refusal_names_its_cause() {
    let field = Field::new(7).unwrap();
    for (error, cause) in [
        (IntPoly::parse("x/2 + 1").unwrap_err(), "degree 1 is not an integer"),
        (Rational::parse("1, 2").unwrap_err(), "one number, found 2"),
        (papilio::text::series("1 + 1/x", 3).unwrap_err(), "power series"),
        (papilio::text::series_in(field, "exp(x)", 8).unwrap_err(), "7"),
        (Poly::parse_in(field, "").unwrap_err(), "empty"),
        (Poly::parse_in(field, "2 17  1 2").unwrap_err(), "17"),
        (Scalar::parse_in(field, "1/7").unwrap_err(), "text:1:1"),
    ] {
        assert!(error.to_string().contains(cause), "{error}");
    }
}
