//! The bare transform: forward, negacyclic and in place, with both plans made beforehand.

use anyhow::{Result, ensure};
use papilio::ntt::Plan;
use tfhe_ntt::{prime32, prime64};

use crate::answer::ensure_equal;
use crate::case::{Case, Skip};
use crate::timing::Figures;

/// Both get 32-bit words wherever the prime fits them.
pub fn forward(case: &Case) -> Result<Figures> {
    let (prime, n) = (case.field()?.modulus(), case.n()?);
    let no_plan = || Skip("tfhe-ntt has no plan for this prime and length".into());
    if let Ok(prime) = u32::try_from(prime) {
        let plan = prime32::Plan::try_new(n, prime).ok_or_else(no_plan)?;
        let ours = (|value| value as u32, u64::from, Plan::forward_u32);
        race(case, ours, |value| value as u32, |words| plan.fwd(words))
    } else {
        let plan = prime64::Plan::try_new(n, prime).ok_or_else(no_plan)?;
        let field = case.field()?;
        let ours = (|value| field.elem(value), |elem| field.value(elem), Plan::forward);
        race(case, ours, |value| value, |words| plan.fwd(words))
    }
}

/// Papilio's side is given by the way from a residue to its own type, the way back, and its transform.
fn race<T: Copy + PartialEq, W: Copy + Into<u64>>(
    case: &Case,
    (to_ours, from_ours, our_forward): (
        impl Fn(u64) -> T,
        impl Fn(T) -> u64,
        impl Fn(&Plan, &mut [T]) -> papilio::Result<()>,
    ),
    to_word: impl Fn(u64) -> W,
    their_forward: impl Fn(&mut [W]),
) -> Result<Figures> {
    let (field, n) = (case.field()?, case.n()?);
    let plan = Plan::negacyclic(field, n)?;
    let values = field.values(&field.random_elems(n, 1)?);
    let input: Vec<T> = values.iter().copied().map(&to_ours).collect();
    let words: Vec<W> = values.into_iter().map(&to_word).collect();
    let (mut our_storage, mut their_storage) = (Vec::new(), Vec::new());
    let (ours, theirs) = (aligned(&mut our_storage, &input), aligned(&mut their_storage, &words));

    // Both evaluate at the roots of x^n + 1, but each from its own primitive root and so in its
    // own order. The transform of x tells tfhe-ntt's points.
    let our_points: Vec<u64> = (0..n).map(|index| field.value(plan.point(index))).collect();
    let mut their_points: Vec<W> = (0..n).map(|index| to_word(u64::from(index == 1))).collect();
    their_forward(&mut their_points);
    let widened = |words: &[W]| words.iter().map(|&word| word.into()).collect::<Vec<u64>>();
    our_forward(&plan, ours)?;
    their_forward(theirs);
    let our_graph = by_point(our_points, ours.iter().copied().map(&from_ours).collect());
    ensure_equal(case, our_graph, by_point(widened(&their_points), widened(theirs)))?;

    // Each output is the next input, which is sound as long as outputs are fully reduced.
    let figures = case.time(|| our_forward(&plan, ours), || their_forward(theirs));
    ensure!(
        widened(theirs).iter().all(|&value| value < field.modulus()),
        "tfhe-ntt left the field"
    );
    let is_reduced = |&x: &T| from_ours(x) < field.modulus() && to_ours(from_ours(x)) == x;
    ensure!(ours.iter().all(is_reduced), "Papilio left the field");
    Ok(figures)
}

/// The points in ascending order, and the values that go with them.
fn by_point(points: Vec<u64>, values: Vec<u64>) -> (Vec<u64>, Vec<u64>) {
    let mut pairs: Vec<(u64, u64)> = points.into_iter().zip(values).collect();
    pairs.sort_unstable();
    pairs.into_iter().unzip()
}

/// A copy of `items` that starts on a cache line.
fn aligned<'a, T: Copy>(storage: &'a mut Vec<T>, items: &[T]) -> &'a mut [T] {
    const CACHE_LINE: usize = 64;
    storage.resize(items.len() + CACHE_LINE, items[0]);
    let start = storage.as_ptr().align_offset(CACHE_LINE);
    let copy = &mut storage[start..][..items.len()];
    copy.copy_from_slice(items);
    copy
}
