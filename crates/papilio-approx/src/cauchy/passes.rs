//! One sum: up the tree of the poles, down the tree of the points, and out of its leaves.

use num_complex::Complex64;
use papilio_runtime::internal::{Need, for_each_chunk, prefer_huge_pages, zeroed};
use pulp::Simd;

use super::geometry::Geometry;
use super::leaves::{Division, Kind, Poles, evaluate};
use super::series::{Series, Shift, ZERO, translate};
use super::tree::{Node, Tree};
use crate::error::Result;
use crate::pass::fill;
use crate::simd::{MAX_LANES, Split, dispatch};

/// The nodes of a task.
const NODES: usize = 16;

/// A leaf, and the place of its values.
type Part<'a> = (usize, &'a mut [Complex64]);

/// That of [`run`].
fn need(plan: &Geometry) -> Need {
    let (sources, targets) = (&plan.sources, plan.targets());
    let [weights, values] = [sources, targets].map(|it| Need::of::<Complex64>(it.points.re.len()));
    let [far, local] = [sources, targets].map(|it| Need::of::<Series>(it.nodes.len()));
    let outward = local + Need::of::<Part>(targets.leaves.len());
    let out = Need::of::<Complex64>(targets.slots.len());
    // `by_slot` holds the sums beside their excess, and then beside their split form.
    weights + weights.or(far + values + outward.or(out))
}

pub(super) fn run(plan: &Geometry, weights: &[Complex64]) -> Result<Vec<Complex64>> {
    need(plan).request()?;
    let weights = by_slot(&plan.sources, weights);
    let poles = Poles { tree: &plan.sources, weights: &weights };
    let far = upward(plan, poles);
    let pass = Pass { plan, poles, far: &far };
    let values = pass.outward(&pass.downward());
    let slots = &plan.targets().slots;
    let mut out = zeroed(slots.len());
    fill(&mut out, &|start, out| {
        out.iter_mut().zip(&slots[start..]).for_each(|(to, &slot)| *to = values[slot as usize]);
    });
    Ok(out)
}

fn by_slot(tree: &Tree, weights: &[Complex64]) -> Split<Vec<f64>> {
    let len = tree.points.re.len();
    let mut sums: Vec<Complex64> = zeroed(len);
    let slots = tree.slots.iter().map(|&slot| slot as usize).zip(weights);
    if tree.shares_slots {
        // A million equal poles must not cost a million roundings, so the sums are Kahan's.
        let mut excess: Vec<Complex64> = zeroed(len);
        for (slot, weight) in slots {
            let term = weight - excess[slot];
            let sum = sums[slot] + term;
            (excess[slot], sums[slot]) = ((sum - sums[slot]) - term, sum);
        }
    } else {
        slots.for_each(|(slot, &weight)| sums[slot] = weight);
    }
    let mut split = Split { re: zeroed(len), im: zeroed(len) };
    split.set_all(&sums);
    split
}

fn series_for(tree: &Tree) -> Vec<Series> {
    let mut series = Vec::with_capacity(tree.nodes.len());
    prefer_huge_pages(series.spare_capacity_mut());
    series.resize(tree.nodes.len(), ZERO);
    series
}

fn upward(plan: &Geometry, poles: Poles) -> Vec<Series> {
    let (nodes, mut far) = (&poles.tree.nodes, series_for(poles.tree));
    for level in poles.tree.levels.iter().rev() {
        let (above, below) = far.split_at_mut(level.end);
        for_each_chunk(plan.is_parallel(), &mut above[level.clone()], NODES, |start, series| {
            dispatch!(|simd| {
                for (node, series) in nodes[level.start + start..].iter().zip(series) {
                    let Some(children) = node.children() else {
                        poles.expand(simd, node, (Kind::Far, node, plan.order), series);
                        continue;
                    };
                    for child in children {
                        let shift = Shift::new(simd, &nodes[child as usize], node, plan.order);
                        shift.up(simd, &below[child as usize - level.end], series);
                    }
                }
            });
        });
    }
    far
}

struct Pass<'a> {
    plan: &'a Geometry,
    poles: Poles<'a>,
    far: &'a [Series],
}

impl Pass<'_> {
    #[inline(always)]
    fn source(&self, index: u32) -> (&Node, &Series) {
        (&self.poles.tree.nodes[index as usize], &self.far[index as usize])
    }

    fn downward(&self) -> Vec<Series> {
        let targets = self.plan.targets();
        let mut local = series_for(targets);
        for level in &targets.levels {
            let (above, rest) = local.split_at_mut(level.start);
            for_each_chunk(
                self.plan.is_parallel(),
                &mut rest[..level.len()],
                NODES,
                |start, series| {
                    for (index, series) in (level.start + start..).zip(series) {
                        dispatch!(|simd| self.gather(simd, index, above, series));
                    }
                },
            );
        }
        local
    }

    /// The local series of a node, given those of the levels above.
    #[inline(always)]
    fn gather<S: Simd>(&self, simd: S, index: usize, above: &[Series], series: &mut Series) {
        let (nodes, order) = (&self.plan.targets().nodes, self.plan.order);
        let (node, links) = (&nodes[index], &self.plan.links[index]);
        if let Some(inherited) = above.get(node.parent as usize) {
            Shift::new(simd, node, &nodes[node.parent as usize], order)
                .down(simd, inherited, series);
        }
        let mut scratch = ZERO;
        for &link in &links.translated {
            translate(simd, link, self.source(link.source), (node, series), &mut scratch);
        }
        if !node.is_leaf() {
            for &leaf in &links.lopsided {
                self.poles.expand(simd, self.source(leaf).0, (Kind::Local, node, order), series);
            }
        }
    }

    /// The value at each slot.
    fn outward(&self, local: &[Series]) -> Vec<Complex64> {
        let targets = self.plan.targets();
        let mut values = zeroed(targets.points.re.len());
        let mut rest = &mut values[..];
        let parts = targets.leaves.iter().map(|&leaf| {
            let padded = targets.nodes[leaf as usize].slots().len().next_multiple_of(MAX_LANES);
            (leaf as usize, rest.split_off_mut(..padded).unwrap_or_default())
        });
        let mut parts: Vec<Part> = parts.collect();
        for_each_chunk(self.plan.is_parallel(), &mut parts, 1, |_, one| {
            let (leaf, out) = &mut one[0];
            dispatch!(|simd| self.finish(simd, *leaf, &local[*leaf], out));
        });
        values
    }

    #[inline(always)]
    fn finish<S: Simd>(&self, simd: S, index: usize, local: &Series, out: &mut [Complex64]) {
        let (targets, order) = (self.plan.targets(), self.plan.order);
        let (leaf, links) = (&targets.nodes[index], &self.plan.links[index]);
        let Division { needs_scaling, at_pole } = self.plan.division;
        for (at, out) in leaf.slots().step_by(S::F64_LANES).zip(out.chunks_mut(S::F64_LANES)) {
            let z = targets.points.load(simd, at);
            let mut sum = evaluate((Kind::Local, leaf, order), local, z);
            for &source in &links.lopsided {
                let (node, far) = self.source(source);
                sum = sum + evaluate((Kind::Far, node, order), far, z);
            }
            for &source in &links.direct {
                let (poles, source) = (self.poles, self.source(source).0);
                // Two copies of the innermost loop keep the test out of it.
                sum = sum
                    + if needs_scaling {
                        poles.sum(source, z, Division { needs_scaling: true, at_pole })
                    } else {
                        poles.sum(source, z, Division { needs_scaling: false, at_pole })
                    };
            }
            let mut lanes = Split::<[f64; MAX_LANES]>::ZERO;
            lanes.store(0, sum);
            for (lane, value) in out.iter_mut().enumerate() {
                *value = lanes.get(lane);
            }
        }
    }
}
