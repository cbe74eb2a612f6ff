use papilio_field::{Error, Field};
use papilio_poly::Poly;
use papilio_poly::Trig::{self, *};
use papilio_testing::property;

/// Taylor's series, from the ratio of each term to the last.
fn taylor(field: Field, function: Trig, len: usize) -> Poly {
    let quotient = |[top, bottom]: [Trig; 2]| {
        taylor(field, top, len).div_series(&taylor(field, bottom, len.max(1)), len).unwrap()
    };
    let (first, sign) = match function {
        Tan => return quotient([Sin, Cos]),
        Tanh => return quotient([Sinh, Cosh]),
        Cos => (0, -1),
        Cosh => (0, 1),
        Sin | Atan | Asinh => (1, -1),
        _ => (1, 1),
    };
    let (mut series, mut term) = (Poly::zero(field), field.one());
    for k in (first..len as i64).step_by(2) {
        series.set_coeff(k as usize, term).unwrap();
        let [top, bottom] = match function {
            Atan | Atanh => [k, k + 2],
            Asin | Asinh => [k * k, (k + 1) * (k + 2)],
            _ => [1, (k + 1) * (k + 2)],
        };
        term = field
            .div(field.mul(term, field.elem(sign * top)), field.elem(bottom))
            .unwrap_or_default();
    }
    series
}

#[test]
fn each_function_matches_its_taylor_series() {
    property(320, |mut case| {
        let (field, len) = (case.field, case.len(300).min(case.field.modulus() as usize));
        let f = Poly::new(field, case.up_to(300)).shift_left(1).unwrap();
        let function = [Sin, Cos, Tan, Asin, Atan, Sinh, Cosh, Tanh, Asinh, Atanh]
            [case.random.below(10) as usize];
        let expected = taylor(field, function, len).compose_series(&f, len).unwrap();
        assert!(f.trig_series(function, len).unwrap() == expected, "{function:?}");
    });
}

#[test]
fn a_series_without_the_function_is_refused() {
    let field = Field::new(7).unwrap();
    assert!(matches!(Poly::one(field).trig_series(Sin, 3), Err(Error::ConstantTerm { .. })));
    assert!(matches!(Poly::x(field).trig_series(Tan, 8), Err(Error::PastCharacteristic { .. })));
}
