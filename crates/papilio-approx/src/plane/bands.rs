//! Cuts the complex plane into rings that follow the points.
//!
//! At depth s only about ln(1/ε)/s terms matter, and one grid for d terms covers a range of depths
//! proportional to 1/d. So the rings grow geometrically, and all their grids together are only a
//! few times as long as the first. The outside of the circle is the inside for the reversed
//! polynomial.

use std::ops::Range;

use super::kernel::Gaussian;
use super::ring::{Depths, Ring};
use crate::error::Result;
use crate::order::Order;
use crate::polar::Polar;
use crate::tolerance::Tolerance;

/// Classes are the leading bits of n·depth + `OFFSET`: equal steps up to `OFFSET`, then geometric.
const CLASS_BITS: u32 = 4;
const OFFSET: f64 = 16.0;

/// Classes that go to Horner's rule are joined until they have this many points.
const HORNER_BATCH: usize = 256;

/// The points that are tried for having one class.
const RUN: usize = 64;

/// Points of one side and of similar depth.
#[derive(Clone, Debug)]
pub(super) struct Band {
    /// Where they are after sorting.
    pub(super) points: Range<usize>,
    pub(super) is_outside: bool,
    pub(super) terms: usize,
    /// `None` for Horner's rule.
    pub(super) ring: Option<Ring>,
}

#[derive(Clone, Copy)]
struct Class {
    count: usize,
    depths: Depths,
    /// The keys of its band in the sort.
    first_key: usize,
    sectors: usize,
    has_ring: bool,
}

pub(super) struct Bands {
    len: usize,
    /// The classes of the inside, then as many of the outside.
    classes: Vec<Class>,
    keys: usize,
    pub(super) list: Vec<Band>,
}

impl Bands {
    pub(super) fn new(len: usize, points: &[Polar], tolerance: Tolerance) -> Result<Self> {
        let empty =
            Class { count: 0, depths: Depths::NONE, first_key: 0, sectors: 1, has_ring: false };
        // Beyond depth 64 only the constant term is left.
        let per_side = step(64.0 * len as f64) + 1;
        let mut bands = Self { len, classes: vec![empty; 2 * per_side], keys: 0, list: Vec::new() };
        points.chunks(RUN).for_each(|run| bands.count(run));
        bands.cover(0..per_side, tolerance)?;
        bands.cover(per_side..2 * per_side, tolerance)?;
        Ok(bands)
    }

    fn count(&mut self, run: &[Polar]) {
        // Points of one class would wait for each other's updates, so such a run is counted at once.
        if self.class(&run[0]) == self.class(&run[run.len() - 1]) {
            let span = run.iter().fold(Depths::NONE, |span, p| span.join(Depths::at(p.depth)));
            let ends = [span.least, span.greatest].map(|depth| Polar { turn: 0, depth });
            if self.class(&ends[0]) == self.class(&ends[1]) {
                self.add(&ends[0], run.len());
                return self.add(&ends[1], 0);
            }
        }
        run.iter().for_each(|point| self.add(point, 1));
    }

    #[inline(always)]
    fn add(&mut self, point: &Polar, count: usize) {
        let index = self.class(point);
        let depth = if self.is_outside(point) { -point.depth } else { point.depth };
        let class = &mut self.classes[index];
        class.count += count;
        class.depths = class.depths.join(Depths::at(depth));
    }

    /// Whether all points are in one ring of the disk, and may come in any order.
    pub(super) fn need_no_sort(&self) -> bool {
        self.keys == 1 && !self.list[0].is_outside && self.list[0].ring.is_some()
    }

    #[inline(always)]
    pub(super) fn is_outside(&self, point: &Polar) -> bool {
        point.depth * (self.len as f64) < -Depths::SLACK
    }

    #[inline(always)]
    pub(super) fn has_ring(&self, point: &Polar) -> bool {
        self.classes[self.class(point)].has_ring
    }

    #[inline(always)]
    fn class(&self, point: &Polar) -> usize {
        let per_side = self.classes.len() / 2;
        let within = step(point.depth.abs() * self.len as f64).min(per_side - 1);
        within + per_side * usize::from(self.is_outside(point))
    }

    /// Joins the classes of one side into bands, from the circle away.
    fn cover(&mut self, side: Range<usize>, tolerance: Tolerance) -> Result<()> {
        let is_outside = side.start > 0;
        let max_height = Gaussian::max_height(tolerance);
        let used: Vec<_> = side.filter(|&class| self.classes[class].count > 0).collect();
        let mut rest = &used[..];
        while let Some(&first) = rest.first() {
            let least = self.classes[first].depths.least;
            let terms = tolerance.terms(self.len, least);
            let limit = least + Ring::thickness(terms, max_height);
            let fits = |class: &&usize| self.classes[**class].depths.greatest <= limit;
            let count = |taken| rest[..taken].iter().map(|&c| self.classes[c].count).sum::<usize>();
            let mut taken = 1 + rest[1..].iter().take_while(fits).count();
            let has_ring = Ring::beats_horner(terms, count(taken));
            if !has_ring {
                taken = (1..taken).find(|&taken| count(taken) >= HORNER_BATCH).unwrap_or(taken);
            }
            let start = self.list.last().map_or(0, |band| band.points.end);
            let points = start..start + count(taken);
            let depths = Depths { least, greatest: self.classes[rest[taken - 1]].depths.greatest };
            let sectors = if has_ring { Ring::sectors(terms) } else { 1 };
            for &class in &rest[..taken] {
                let class = &mut self.classes[class];
                (class.first_key, class.sectors, class.has_ring) = (self.keys, sectors, has_ring);
            }
            let ring = has_ring.then(|| Ring::new(terms, depths, tolerance)).transpose()?;
            self.list.push(Band { points, is_outside, terms, ring });
            self.keys += sectors;
            rest = &rest[taken..];
        }
        Ok(())
    }

    /// By band, and within a ring by sector.
    pub(super) fn order(&self, points: &[Polar]) -> Result<Order> {
        Order::by_key(points, self.keys, |point| {
            let class = &self.classes[self.class(point)];
            class.first_key + Ring::sector(point, class.sectors)
        })
    }
}

#[inline(always)]
fn step(scaled_depth: f64) -> usize {
    (((scaled_depth + OFFSET).to_bits() - OFFSET.to_bits()) >> (52 - CLASS_BITS)) as usize
}
