//! Transforms, as users call them.

use papilio_field::{Elem, Error, Field};
use papilio_ntt::{Order, Plan, convolve};
use papilio_testing::{Case, GOLDILOCKS, boundary_primes, naive, on_every_backend, property};

/// A plan of any kind, of length up to 2^`max_bits`, and its shift.
fn any_plan(case: &mut Case, max_bits: u32) -> (Plan, Elem) {
    let field = case.field;
    let bits = case.random.below(u64::from(max_bits.min(field.two_adicity())) + 1) as u32;
    let shift = case.elem();
    match case.random.below(3) {
        0 if bits < field.two_adicity() => {
            (Plan::negacyclic(field, 1 << bits).unwrap(), field.root_of_unity(2 << bits).unwrap())
        }
        1 if !shift.is_zero() => (Plan::coset(field, 1 << bits, shift).unwrap(), shift),
        _ => (Plan::cyclic(field, 1 << bits).unwrap(), field.one()),
    }
}

/// Compares some values with Horner's rule at the plan's points.
fn check_values(case: &mut Case, plan: &Plan, coeffs: &[Elem], values: &[Elem]) {
    let (field, coeffs) = (case.field, case.field.values(coeffs));
    for sample in 0..values.len().min(24) {
        let i = if sample == 0 {
            values.len() - 1
        } else {
            case.random.below(values.len() as u64) as usize
        };
        let expected = naive::evaluate(&coeffs, field.value(plan.point(i)), field.modulus());
        assert_eq!(field.value(values[i]), expected, "index {i} of {}", values.len());
    }
}

#[test]
fn transforms_evaluate_at_their_points_and_invert() {
    property(1600, |mut case| {
        let (field, (plan, shift)) = (case.field, any_plan(&mut case, 15));
        let natural = plan.clone().with_order(Order::Natural);
        let (root, i) =
            (field.root_of_unity(plan.len() as u64).unwrap(), case.random.below(plan.len() as u64));
        assert_eq!(natural.point(i as usize), field.mul(shift, field.pow(root, i)));
        let reversed = i.reverse_bits().unbounded_shr(64 - plan.len().ilog2());
        assert_eq!(plan.point(reversed as usize), natural.point(i as usize));

        let plan = if case.random.below(2) == 0 { plan } else { natural };
        let coeffs = case.elems(plan.len());
        let mut data = coeffs.clone();
        plan.forward(&mut data).unwrap();
        check_values(&mut case, &plan, &coeffs, &data);
        plan.inverse(&mut data).unwrap();
        assert_eq!(data, coeffs);
        // Extreme values strain the inverse as extreme coefficients strain the forward transform.
        plan.inverse(&mut data).unwrap();
        check_values(&mut case, &plan, &data, &coeffs);
    });
}

#[test]
fn transforms_of_half_words_agree_with_those_of_elements() {
    property(1600, |mut case| {
        let (field, (plan, _)) = (case.field, any_plan(&mut case, 14));
        let plan =
            plan.with_order([Order::Natural, Order::BitReversed][case.random.below(2) as usize]);
        let (mut elems, skipped) = (case.elems(plan.len()), case.random.below(2) as usize);
        let halves =
            |elems: &[Elem]| elems.iter().map(|&c| field.value(c) as u32).collect::<Vec<_>>();
        let mut storage = [vec![0; skipped], halves(&elems)].concat();
        let data = &mut storage[skipped..];
        let Ok(modulus) = u32::try_from(field.modulus()) else {
            return assert!(matches!(plan.forward_u32(data), Err(Error::TooLarge { .. })));
        };
        for is_forward in [true, false, false] {
            let outcomes = match is_forward {
                true => [plan.forward(&mut elems), plan.forward_u32(data)],
                false => [plan.inverse(&mut elems), plan.inverse_u32(data)],
            };
            assert!(outcomes == [Ok(()), Ok(())] && *data == halves(&elems));
        }
        let (index, modulus_word) = (case.len(plan.len() - 1), u64::from(modulus));
        data[index] = modulus;
        let before = data.to_vec();
        let refusal = Error::Unreduced { index, value: modulus_word, modulus: modulus_word };
        assert_eq!((plan.forward_u32(data), &*data), (Err(refusal), &*before));
        assert!(matches!(plan.inverse_u32(&mut data[1..]), Err(Error::LengthMismatch { .. })));
    });
}

#[test]
fn truncated_transforms_give_the_first_values_and_invert() {
    property(1600, |mut case| {
        let (plan, _) = any_plan(&mut case, 14);
        let coeffs = case.up_to(plan.len());
        let mut data = coeffs.clone();
        plan.forward_truncated(&mut data).unwrap();
        check_values(&mut case, &plan, &coeffs, &data);
        plan.inverse_truncated(&mut data).unwrap();
        assert_eq!(data, coeffs);
    });
}

#[test]
fn transforms_beyond_the_twiddle_table_are_right() {
    for field in [
        998_244_353,
        boundary_primes(20)[6],
        1_108_307_720_798_209,
        4_179_340_454_199_820_289,
        GOLDILOCKS,
    ]
    .into_iter()
    .flat_map(on_every_backend)
    {
        let plan = Plan::negacyclic(field, 1 << 19).unwrap();
        for len in [1 << 19, (1 << 18) + 70_001] {
            let coeffs = field.random_elems(len, 1).unwrap();
            let (mut data, values) = (coeffs.clone(), field.values(&coeffs));
            if len == plan.len() {
                plan.forward(&mut data)
            } else {
                plan.forward_truncated(&mut data)
            }
            .unwrap();
            for i in [0, 77_777, len - 1] {
                let point = field.value(plan.point(i));
                assert_eq!(field.value(data[i]), naive::evaluate(&values, point, field.modulus()));
            }
            if len == plan.len() {
                plan.inverse(&mut data)
            } else {
                plan.inverse_truncated(&mut data)
            }
            .unwrap();
            assert!(data == coeffs);
        }
    }
}

#[test]
fn bad_arguments_get_errors() {
    let field = Field::new(17).unwrap();
    assert_eq!(Plan::cyclic(field, 0).err(), Some(Error::NotPowerOfTwo { len: 0 }));
    assert_eq!(Plan::cyclic(field, 12).err(), Some(Error::NotPowerOfTwo { len: 12 }));
    assert_eq!(
        Plan::negacyclic(field, 16).err(),
        Some(Error::NoRootOfUnity { order: 32, modulus: 17 })
    );
    assert_eq!(Plan::coset(field, 4, Elem::ZERO).err(), Some(Error::DivisionByZero));
    let huge = Plan::cyclic(Field::new(4_179_340_454_199_820_289).unwrap(), 1 << 56);
    assert!(matches!(huge, Err(Error::OutOfMemory { .. })));

    let (plan, mut data) = (Plan::cyclic(field, 2).unwrap(), field.elems([1, 2, 3]));
    assert_eq!(plan.forward(&mut data), Err(Error::LengthMismatch { expected: 2, found: 3 }));
    assert_eq!(plan.inverse_truncated(&mut data), Err(Error::TooLong { limit: 2, found: 3 }));
    assert_eq!(data, field.elems([1, 2, 3]));

    assert_eq!(convolve(1, &[0], &[0]), Err(Error::ModulusTooSmall { modulus: 1 }));
    assert_eq!(
        convolve(6, &[1], &[2, 6]),
        Err(Error::Unreduced { index: 1, value: 6, modulus: 6 })
    );
}
