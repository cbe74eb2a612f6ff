//! The forms that reuse memory, against those that allocate.

use papilio_field::{Error, Field};
use papilio_poly::Poly;
use papilio_testing::property;

use crate::allocator::peak_words_once_warm;

#[test]
fn forms_that_reuse_memory_agree_with_the_others() {
    property(640, |mut case| {
        let (field, max) = (case.field, [6, 40, 400][case.random.below(3) as usize]);
        let [a, b] = [(); 2].map(|()| Poly::new(field, case.up_to(max)));
        // Their leading terms cancel in a sum.
        let b = if case.random.below(4) == 0 { b.truncate(a.len() / 2) - &a } else { b };
        let [mut out, mut rest] =
            [(); 2].map(|()| Poly::from_ints(Field::new(5).unwrap(), 0..case.len(2 * max)));
        let (sum, difference, product) = (a.clone() + &b, a.clone() - &b, &a * &b);
        assert_eq!(
            [&a + &b, &a + b.clone(), a.try_add(&b).unwrap()],
            [(); 3].map(|()| sum.clone())
        );
        assert_eq!(
            [&a - &b, &a - b.clone(), a.try_sub(&b).unwrap()],
            [(); 3].map(|()| difference.clone())
        );
        assert_eq!((a.add_into(&b, &mut out), &out), (Ok(()), &sum));
        assert_eq!((a.mul_into(&b, &mut out), &out), (Ok(()), &product));
        assert_eq!((a.sub_into(&b, &mut out), &out), (Ok(()), &difference));
        let len = case.len(2 * max);
        assert_eq!((a.mul_low_into(&b, len, &mut out), &out), (Ok(()), &product.truncate(len)));
        out.clone_from(&a);
        out *= &b;
        assert_eq!([&out, &(&a * b.clone())], [&product; 2]);
        assert_eq!(a.div_rem_into(&b, &mut out, &mut rest).map(|()| (out, rest)), a.div_rem(&b));
    });
}

#[test]
fn a_refusal_leaves_the_outputs_as_they_were() {
    let [f, g] = [17, 19].map(|prime| Poly::from_ints(Field::new(prime).unwrap(), [1, 2]));
    let (mut out, mut rest, mismatch) =
        (g.clone(), g.clone(), Err(Error::FieldMismatch { left: 17, right: 19 }));
    assert_eq!([f.add_into(&g, &mut out), f.mul_into(&g, &mut out)], [mismatch.clone(), mismatch]);
    assert_eq!(
        f.div_rem_into(&Poly::zero(f.field()), &mut out, &mut rest),
        Err(Error::DivisionByZero)
    );
    assert_eq!([&out, &rest], [&g; 2]);
}

#[test]
fn a_loop_of_forms_that_reuse_memory_allocates_nothing() {
    for prime in [32_003, 998_244_353, u64::MAX - 58] {
        let field = Field::new(prime).unwrap();
        for len in [3, 40, 3000] {
            let [a, b] =
                [1, 2].map(|seed| Poly::new(field, field.random_elems(len, seed).unwrap()));
            let [mut product, mut quotient, mut rest] = [(); 3].map(|()| Poly::zero(field));
            let round = || {
                a.mul_into(&b, &mut product).unwrap();
                product.div_rem_into(&b, &mut quotient, &mut rest).unwrap();
                quotient.add_into(&b, &mut product).unwrap();
                product *= &a;
            };
            assert_eq!(peak_words_once_warm(round), 0, "{prime}, {len}");
        }
    }
}
