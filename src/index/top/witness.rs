//! Drops the arcs of a bundle that a way of up to three other bundles makes needless.
//!
//! The ways of one or two bundles from a vertex are filed by their ends once, and serve all its bundles. Nearly all
//! fail by their leads or by their ideal points, so few are ever tried arc by arc.

use super::bundle::Bundle;
use super::graph::{BundleGraph, Link, OUT};
use crate::base::error::Result;
use crate::base::fallible;
use crate::weight::segment::{Joined, SegmentLayout};

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Way {
    lead: i64,
    /// The second is `NONE` in a way of one bundle.
    bundles: [u32; 2],
    to: u32,
    /// The way before this one to the same vertex.
    earlier: u32,
}

pub(super) struct Witnesses {
    ways: Vec<Way>,
    /// By vertex: the last way to it.
    last: Vec<u32>,
    scratch: Vec<i64>,
    /// The steps taken so far, which measure the work the same way on any machine.
    pub work: u64,
}

impl Witnesses {
    pub fn new(vertices: usize, layout: &SegmentLayout) -> Result<Self> {
        let (last, scratch) = (fallible::filled(NONE, vertices)?, fallible::filled(0, 6 * layout.width)?);
        Ok(Self { ways: Vec::new(), last, scratch, work: 0 })
    }

    /// Files the ways from a vertex that pass no barred one, and whose lead is at most `longest`.
    pub fn start_at(&mut self, graph: &BundleGraph, from: u32, longest: i64, is_barred: &[bool]) -> Result<()> {
        self.ways.drain(..).for_each(|way| self.last[way.to as usize] = NONE);
        let open = |vertex: u32| graph.links[vertex as usize][OUT].iter().filter(|it| !is_barred[it.vertex as usize]);
        for first in open(from).filter(|first| first.lead <= longest) {
            self.work += graph.links[first.vertex as usize][OUT].len() as u64;
            for second in open(first.vertex).filter(|second| second.vertex != from) {
                let lead = first.lead.saturating_add(second.lead);
                if lead <= longest {
                    self.file(second.vertex, lead, [first.bundle, second.bundle])?;
                }
            }
        }
        open(from).try_for_each(|first| self.file(first.vertex, first.lead, [first.bundle, NONE]))
    }

    #[inline(always)]
    fn file(&mut self, to: u32, lead: i64, bundles: [u32; 2]) -> Result<()> {
        let earlier = std::mem::replace(&mut self.last[to as usize], self.ways.len() as u32);
        fallible::push(&mut self.ways, Way { lead, bundles, to, earlier })
    }

    /// Tries the filed ways to `head`, and those that go on there by one of `lasts`. The shorter go first.
    pub fn try_filed(
        &mut self,
        arcs: &mut Bundle,
        head: u32,
        lasts: &[Link],
        graph: &BundleGraph,
        layout: &SegmentLayout,
    ) {
        let of = |bundle: u32| graph.bundle(&Link { vertex: 0, bundle, lead: 0 });
        if let Some(&Way { bundles: [only, NONE], .. }) = self.ways.get(self.last[head as usize] as usize) {
            self.try_way(arcs, [of(only)], layout);
        }
        for has_three in [false, true] {
            for last in lasts {
                let Some(longest) = arcs.len().checked_sub(1).map(|at| arcs.lead(at, layout)) else { return };
                let (room, mut next) = (longest.saturating_sub(last.lead), self.last[last.vertex as usize]);
                while let Some(&Way { lead, bundles: [first, second], earlier, .. }) = self.ways.get(next as usize) {
                    match (lead <= room, has_three, second) {
                        (true, false, NONE) => self.try_way(arcs, [of(first), graph.bundle(last)], layout),
                        (true, true, _) if second != NONE => {
                            self.try_way(arcs, [of(first), of(second), graph.bundle(last)], layout)
                        }
                        _ => {}
                    }
                    (next, self.work) = (if has_three { earlier } else { NONE }, self.work + 1);
                }
            }
        }
    }

    /// Drops the arcs that some choice of one arc from each bundle of the way is no worse than.
    #[inline]
    pub fn try_way<const N: usize>(&mut self, arcs: &mut Bundle, way: [&Bundle; N], layout: &SegmentLayout) {
        let (rests, scratch) = self.scratch.split_at_mut(3 * layout.width);
        self.work += 4 + arcs.len() as u64;
        // By position: the ideal of the way from there on.
        rests[(N - 1) * layout.width..N * layout.width].copy_from_slice(way[N - 1].ideal(layout));
        for at in (0..N - 1).rev() {
            let (own, later) = rests[at * layout.width..].split_at_mut(layout.width);
            if layout.join(way[at].ideal(layout), &later[..layout.width], own) != Joined::Fits {
                return;
            }
        }
        let (whole, rests) = rests[..N * layout.width].split_at(layout.width);
        let mut choice = Choice { layout, work: 0 };
        arcs.retain(layout, |arc| !(layout.leq(whole, arc) && choice.exists(None, (&way, rests), arc, scratch)));
        self.work += choice.work;
    }
}

struct Choice<'a> {
    layout: &'a SegmentLayout,
    work: u64,
}

impl Choice<'_> {
    /// Whether `before` and then an arc of each bundle can be no worse than `goal`. `rests` has the ideal of what
    /// follows each bundle but the last.
    fn exists(
        &mut self,
        before: Option<&[i64]>,
        (way, rests): (&[&Bundle], &[i64]),
        goal: &[i64],
        scratch: &mut [i64],
    ) -> bool {
        let (layout, bundle) = (self.layout, way[0]);
        let (rest, (own, scratch)) =
            (rests.get(..layout.width).filter(|_| way.len() > 1), scratch.split_at_mut(layout.width));
        let others = [before, rest].into_iter().flatten();
        let room = others.fold(layout.lead(goal), |room, other| room.saturating_sub(layout.lead(other)));
        for at in (0..bundle.count_up_to(room, layout)).rev() {
            self.work += 4;
            let mut reaches = |middle: &[i64]| match (before, rest) {
                (None, None) => layout.leq(middle, goal),
                (Some(before), None) => layout.joined_leq(before, middle, goal, own),
                (None, Some(rest)) => layout.joined_leq(middle, rest, goal, own),
                (Some(before), Some(rest)) => {
                    layout.join(before, middle, own) == Joined::Fits
                        && layout.joined_leq(own, rest, goal, &mut scratch[..layout.width])
                }
            };
            if !reaches(bundle.segment(at, layout)) {
                if reaches(bundle.ideal_up_to(at, layout)) { continue } else { return false }
            }
            let so_far = if before.is_some() { &*own } else { bundle.segment(at, layout) };
            if rest.is_none() || self.exists(Some(so_far), (&way[1..], &rests[layout.width..]), goal, scratch) {
                return true;
            }
        }
        false
    }
}
