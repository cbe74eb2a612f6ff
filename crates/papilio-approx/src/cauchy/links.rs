//! Which nodes act on which, and how.
//!
//! Take disks of radii r (poles) and s (points) whose centres are D apart. With k terms of the far
//! series and l of the local one, each w/(z − a) errs by at most α^k + 5·β^l of itself, where
//! α = r/(D − s) and β = s/(D − r) are at most ½. Both powers are held to ε/8, which leaves ε/4
//! for rounding.

use papilio_runtime::internal::{Growing, Need, for_each_chunk};

use super::series::{MAX_ORDER, Translation};
use super::tree::{Node, Tree};
use crate::elementary::modulus;
use crate::error::Result;
use crate::simd::MAX_LANES;
use crate::tolerance::Tolerance;

/// A series with a smaller ratio makes too many direct sums to be worth its fewer terms.
const MIN_RATIO: f64 = 0.4;
const MAX_RATIO: f64 = 0.5;

/// The steps in which ratios are looked up.
const RATIO_STEPS: usize = 256;

/// A leaf this many times larger than the other node is tried point by point.
const LOPSIDED: f64 = 2.0;

/// The capacity with which the lists of a node start.
const USUAL: usize = 32;

/// The nodes whose lists are made before they are counted, and those of a task.
const BATCH: usize = 1 << 9;
const TASK: usize = 2;

/// The lengths of series that meet a tolerance.
pub(super) struct Orders {
    /// The terms that each node keeps.
    pub(super) full: usize,
    /// The largest ratio for which they suffice.
    ratio: f64,
    by_ratio: [u8; RATIO_STEPS],
}

impl Orders {
    pub(super) fn new(tolerance: Tolerance) -> Self {
        let log_error = (tolerance.eps() / 8.0).ln();
        let terms = |ratio: f64| (log_error / ratio.ln()).ceil() as usize;
        let full = terms(MIN_RATIO).next_multiple_of(MAX_LANES).min(MAX_ORDER);
        let by_ratio = std::array::from_fn(|step| {
            terms(MAX_RATIO * (step + 1) as f64 / RATIO_STEPS as f64).min(full) as u8
        });
        Self { full, ratio: (log_error / full as f64).exp().min(MAX_RATIO), by_ratio }
    }

    fn terms(&self, ratio: f64) -> u8 {
        self.by_ratio[((ratio * (RATIO_STEPS as f64 / MAX_RATIO)) as usize).min(RATIO_STEPS - 1)]
    }

    /// Whether the series of `node` holds at each point of a leaf.
    fn clears(&self, node: &Node, leaf: &Node, tree: &Tree) -> bool {
        let clear = |slot| node.radius <= self.ratio * modulus(tree.points.get(slot) - node.centre);
        leaf.radius > LOPSIDED * node.radius && leaf.slots().all(clear)
    }
}

/// The source nodes that act on one target node.
#[derive(Clone, Debug, Default)]
pub(super) struct Links {
    pub(super) translated: Vec<Translation>,
    /// Leaves whose poles are summed at each point of this leaf.
    pub(super) direct: Vec<u32>,
    /// For a leaf, small nodes whose series is taken at each point. For another node, large leaves
    /// whose poles each go into its series. Without these, a dense cluster would meet every large
    /// leaf around it pole by pole.
    pub(super) lopsided: Vec<u32>,
}

/// The links of each target node. Each pair of a pole and a point is covered once.
pub(super) fn find(
    sources: &Tree,
    targets: &Tree,
    orders: &Orders,
    parallel: bool,
) -> Result<Vec<Links>> {
    let (mut all, mut memory) = (Vec::new(), Growing::default());
    memory.reserve(&mut all, targets.nodes.len())?;
    // What each node of the level above leaves to its children.
    let (mut handed_down, mut above) = (vec![Vec::from_iter(sources.levels.first().map(|_| 0))], 0);
    for level in &targets.levels {
        let mut rest = Vec::new();
        memory.reserve(&mut rest, level.len())?;
        for batch in targets.nodes[level.clone()].chunks(BATCH) {
            memory.count(lists_need(USUAL, USUAL).times(batch.len()))?;
            let mut found = vec![(Links::default(), Vec::new()); batch.len()];
            for_each_chunk(parallel, &mut found, TASK, |start, found| {
                for (found, target) in found.iter_mut().zip(&batch[start..]) {
                    let candidates = &handed_down[target.parent as usize - above];
                    *found = sort_out(target, candidates, sources, targets, orders);
                }
            });
            for (links, near) in found {
                let others = near.capacity() + links.direct.capacity() + links.lopsided.capacity();
                memory.count(lists_need(links.translated.capacity() - USUAL, others - USUAL))?;
                all.push(links);
                rest.push(near);
            }
        }
        (handed_down, above) = (rest, level.start);
    }
    Ok(all)
}

fn lists_need(translations: usize, indices: usize) -> Need {
    Need::of::<Translation>(translations) + Need::of::<u32>(indices)
}

/// The links of `target`, and the sources that are left to its children.
fn sort_out(
    target: &Node,
    candidates: &[u32],
    sources: &Tree,
    targets: &Tree,
    orders: &Orders,
) -> (Links, Vec<u32>) {
    let mut links = Links { translated: Vec::with_capacity(USUAL), ..Links::default() };
    let (mut near, mut pending) = (Vec::with_capacity(USUAL), Vec::with_capacity(4 * USUAL));
    pending.extend_from_slice(candidates);
    while let Some(index) = pending.pop() {
        let source = &sources.nodes[index as usize];
        let distance = modulus(target.centre - source.centre);
        let (to_target, to_source) = (distance - target.radius, distance - source.radius);
        if source.radius <= orders.ratio * to_target && target.radius <= orders.ratio * to_source {
            links.translated.push(Translation {
                source: index,
                far_terms: orders.terms(source.radius / to_target),
                local_terms: orders.terms(target.radius / to_source),
            });
            continue;
        }
        match (source.children(), target.is_leaf()) {
            (Some(_), true) if orders.clears(source, target, targets) => links.lopsided.push(index),
            (None, false) if orders.clears(target, source, sources) => links.lopsided.push(index),
            (Some(children), true) => pending.extend(children),
            (Some(children), false) if source.radius > target.radius => pending.extend(children),
            _ => near.push(index),
        }
    }
    if target.is_leaf() {
        links.direct = std::mem::take(&mut near);
    }
    (links, near)
}
