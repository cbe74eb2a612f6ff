use papilio_field::Error;
use papilio_sparse::{TransposedVandermonde, VandermondeSolver};
use papilio_testing::{naive, property};

const SOLVERS: [VandermondeSolver; 3] =
    [VandermondeSolver::Auto, VandermondeSolver::Quadratic, VandermondeSolver::Fast];

#[test]
fn every_solver_inverts_the_naive_product() {
    property(80, |mut case| {
        let (field, p, len) = (case.field, case.field.modulus(), case.len(700));
        let (mut nodes, first) = (case.distinct(len), case.random.below(3));
        nodes.retain(|node| first == 0 || !node.is_zero());
        let (coeffs, mut values) = (case.elems(nodes.len()), vec![0; nodes.len()]);
        for (node, coeff) in field.values(&nodes).into_iter().zip(field.values(&coeffs)) {
            let mut term = naive::mul(coeff, naive::pow(node, first, p), p);
            for value in &mut values {
                (*value, term) = (naive::add(*value, term, p), naive::mul(term, node, p));
            }
        }
        let values = field.elems(values);
        for solver in SOLVERS {
            let system = TransposedVandermonde::with_solver(field, &nodes, solver).unwrap();
            let system = system.starting_at(2 * first).unwrap().starting_at(first).unwrap();
            assert_eq!(system.solve(&values).unwrap(), coeffs);
            assert_eq!(system.apply(&coeffs).unwrap(), values);
        }
    });
}

#[test]
fn singular_systems_and_wrong_lengths_are_named() {
    let field = super::field(101);
    for solver in SOLVERS {
        let system = |nodes| TransposedVandermonde::with_solver(field, &field.elems(nodes), solver);
        assert_eq!(
            system([5, 2, 3, 103]).err(),
            Some(Error::RepeatedPoint { first: 1, second: 3 })
        );
        let system = system([5, 2, 0, 1]).unwrap();
        assert_eq!(system.solve(&[]), Err(Error::LengthMismatch { expected: 4, found: 0 }));
        assert_eq!(system.starting_at(1).err(), Some(Error::NotInvertible { index: 2 }));
    }
}
