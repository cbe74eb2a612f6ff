use papilio_field::{Error, Field};
use papilio_poly::{Poly, PolyMatrix};
use papilio_testing::{Case, naive, property};

/// Entries of one length, of any lengths, or mostly zero.
fn matrix(case: &mut Case, rows: usize, columns: usize, max_len: usize) -> PolyMatrix {
    let (field, kind, len) = (case.field, case.random.below(4), case.len(max_len));
    let mut entry = || match kind {
        0 => case.up_to(max_len),
        1 if case.random.below(3) > 0 => Vec::new(),
        2 => case.elems(len),
        _ => case.random.elems(field, len),
    };
    let entries = (0..rows * columns).map(|_| Poly::new(field, entry())).collect();
    PolyMatrix::new(field, rows, columns, entries).unwrap()
}

/// Bareiss's elimination, in which every division is exact.
fn fraction_free_determinant(matrix: &PolyMatrix) -> Poly {
    let n = matrix.rows();
    let mut rows: Vec<_> = matrix.entries().chunks(n.max(1)).map(<[Poly]>::to_vec).collect();
    let (mut last, mut swaps) = (Poly::one(matrix.field()), 0);
    for k in 0..n {
        let Some(row) = (k..n).find(|&i| !rows[i][k].is_zero()) else {
            return Poly::zero(matrix.field());
        };
        rows.swap(k, row);
        swaps += usize::from(row > k);
        for i in k + 1..n {
            for j in k + 1..n {
                let minor = &rows[i][j] * &rows[k][k] - &rows[i][k] * &rows[k][j];
                rows[i][j] = minor.div_rem(&last).unwrap().0;
            }
        }
        last = rows[k][k].clone();
    }
    if swaps % 2 == 0 { last } else { -last }
}

fn naive_determinant(mut matrix: Vec<u64>, n: usize, p: u64) -> u64 {
    let mut determinant = 1;
    for k in 0..n {
        let Some(row) = (k..n).find(|&i| matrix[i * n + k] != 0) else { return 0 };
        (0..n).for_each(|j| matrix.swap(k * n + j, row * n + j));
        determinant = naive::mul(determinant, matrix[k * n + k], p);
        determinant = if row == k { determinant } else { naive::sub(0, determinant, p) };
        let inverse = naive::inv(matrix[k * n + k], p);
        for i in k + 1..n {
            let factor = naive::mul(p - matrix[i * n + k], inverse, p);
            for j in k..n {
                matrix[i * n + j] = naive::mul_add(factor, matrix[k * n + j], matrix[i * n + j], p);
            }
        }
    }
    determinant
}

#[test]
fn determinants_match_fraction_free_elimination() {
    property(480, |mut case| {
        let (max_size, max_len) = [(11, 4), (6, 30), (4, 300)][case.random.below(3) as usize];
        let size = case.len(max_size);
        let matrix = matrix(&mut case, size, size, max_len);
        assert!(matrix.determinant().unwrap() == fraction_free_determinant(&matrix));
    });
}

#[test]
fn determinants_in_small_fields_survive_every_vanishing_pivot() {
    property(400, |mut case| {
        let prime = [2, 3, 5, 7, 11, 13, 17][case.random.below(7) as usize];
        let token = case.field.token();
        case.field = Field::from_parts(Field::new(prime).unwrap().ring(), token);
        let size = 3 + case.len(6);
        let matrix = matrix(&mut case, size, size, 4);
        assert_eq!(matrix.determinant().unwrap(), fraction_free_determinant(&matrix));
    });
}

#[test]
fn large_determinants_match_at_a_point() {
    property(160, |mut case| {
        let (max_size, max_len) = [(100, 1), (100, 1), (36, 2)][case.random.below(3) as usize];
        let (field, size, point) = (case.field, case.len(max_size), case.elem());
        let matrix = matrix(&mut case, size, size, max_len);
        let expected =
            naive_determinant(field.values(&matrix.evaluate(point)), size, field.modulus());
        assert_eq!(field.value(matrix.determinant().unwrap().evaluate(point)), expected);
    });
}

#[test]
fn determinants_are_multiplicative_on_threads() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    for prime in [3, 998_244_353, (1 << 61) - 1] {
        let field = Field::new(prime).unwrap();
        let [a, b] = [0u64, 1000].map(|seed| {
            let entry = |i: u64| Poly::new(field, field.random_elems(250, seed + i).unwrap());
            PolyMatrix::new(field, 12, 12, (0..144).map(entry).collect()).unwrap()
        });
        let [whole, a, b] = pool.install(|| [&a * &b, a, b].map(|m| m.determinant().unwrap()));
        assert!(whole.len() > 5000 && whole == a * b);
    }
}

#[test]
fn shapes_that_do_not_fit_are_named() {
    let field = Field::new(17).unwrap();
    let row = |len| vec![Poly::x(field); len];
    let uneven = PolyMatrix::from_rows(field, [row(2), row(2), row(1)]);
    assert_eq!(uneven, Err(Error::UnevenRows { row: 2, expected: 2, found: 1 }));
    let wide = PolyMatrix::from_rows(field, [row(3), row(3)]).unwrap();
    assert_eq!(wide.determinant(), Err(Error::NotSquareMatrix { rows: 2, columns: 3 }));
    assert_eq!(wide.try_mul(&wide), Err(Error::ShapeMismatch { left: (2, 3), right: (2, 3) }));
    let error = wide.try_add(&wide.transpose()).unwrap_err();
    assert_eq!(error.to_string(), "a 2 × 3 and a 3 × 2 matrix do not fit");
    assert_eq!(wide.get(0, 3), None);

    let other = Field::new(19).unwrap();
    let mismatch = Err(Error::FieldMismatch { left: 19, right: 17 });
    assert_eq!(PolyMatrix::new(other, 1, 1, row(1)), mismatch);
    assert_eq!(PolyMatrix::identity(other, 2).unwrap().try_mul(&wide), mismatch);
    let tall = PolyMatrix::new(field, usize::MAX, 0, Vec::new()).unwrap();
    for result in [tall.try_mul(&tall.transpose()), PolyMatrix::identity(field, 1 << 40)] {
        assert!(matches!(result, Err(Error::OutOfMemory { .. })));
    }
    let empty = tall.transpose().try_mul(&tall).unwrap();
    assert_eq!(empty.determinant(), Ok(Poly::one(field)));
}
