//! The part of the graph that a search meets, copied as it does so: vertices numbered in that order, and arcs in the
//! form that the encoding wants. A vertex is met by many labels, so the copy pays, and it stays in the cache.

use std::ops::Range;

use super::encoding::{Ahead, Encoding, Slot};
use super::lanes::SearchLane;
use crate::base::intrinsics::prefetch;
use crate::base::meter::{Flow, Meter};
use crate::collections::paged::Paged;
use crate::graph::Direction;
use crate::graph::adjacency::Adjacency;
use crate::graph::lists::Lists;

/// The slot of no vertex, whose front holds the answer.
pub(super) const ANSWER: u32 = 0;
/// The target's slot, if there is a target. Wanted vertices have the slots from here on.
pub(super) const TARGET: u32 = 1;

/// A label takes so many arcs at a time, once their vertex has more than [`FEW_ARCS`].
pub(super) const BATCH: usize = 8;
pub(super) const FEW_ARCS: usize = 16;

const UNSEEN: u32 = u32::MAX;
const DEAD_END: u32 = u32::MAX - 1;
const UNOPENED: [u32; 2] = [u32::MAX; 2];

#[derive(Clone, Copy)]
pub(super) struct ExploredArc<C> {
    pub change: C,
    pub head: u32,
    /// Its number in the adjacency.
    pub id: u32,
}

pub(super) struct ExploredGraph<'s, 'a, C, const D: usize> {
    adjacency: &'a Adjacency<'a>,
    bundles: Lists<'a>,
    lanes: &'s mut [SearchLane<'a>],
    /// The position of the first of those lanes.
    first: usize,
    slots: Paged<u32>,
    /// By slot: the vertex, its bounds, and where its arcs are.
    pub vertices: Vec<u32>,
    pub aheads: Vec<Ahead<D>>,
    ranges: Vec<[u32; 2]>,
    pub arcs: Vec<ExploredArc<C>>,
    /// By the position of a batch that waits, over [`BATCH`]: the slot of its tail, and the least of its arcs
    /// and of all later ones.
    batches: Vec<(u32, C)>,
    /// Whether long lists of arcs are sorted by their rise.
    pub is_sorted: bool,
    meter: &'a Meter,
}

impl<'s, 'a, C: Copy, const D: usize> ExploredGraph<'s, 'a, C, D> {
    /// If `ends_at_target`, no path needs to go on from there.
    pub fn new(
        adjacency: &'a Adjacency<'a>,
        (lanes, first): (&'s mut [SearchLane<'a>], usize),
        ends_at_target: bool,
        meter: &'a Meter,
    ) -> Flow<Self> {
        let (slots, vertices, aheads, ranges) = (Paged::new(UNSEEN), vec![0], vec![[0; D]], vec![[0; 2]]);
        let (bundles, arcs, batches, is_sorted) =
            (adjacency.bundles(Direction::Out, meter)?, Vec::new(), Vec::new(), false);
        let mut graph =
            Self { adjacency, bundles, lanes, first, slots, vertices, aheads, ranges, arcs, batches, is_sorted, meter };
        if let Some(target) = adjacency.target {
            let slot = graph.slot_of(target)?;
            debug_assert_eq!(slot, Some(TARGET));
            graph.ranges[TARGET as usize] = if ends_at_target { [0; 2] } else { UNOPENED };
        }
        adjacency.wanted.iter().try_for_each(|&vertex| graph.slot_of(vertex).map(drop))?;
        Ok(graph)
    }

    /// The number of slots so far.
    #[inline]
    pub fn len(&self) -> usize {
        self.ranges.len()
    }

    #[inline(always)]
    pub fn slot(&self, index: u32) -> Slot<'_, D> {
        Slot { all: &self.aheads, index }
    }

    #[inline]
    pub fn arcs_of<E: Encoding<D, Change = C>>(&mut self, slot: u32, encoding: &E) -> Flow<Range<usize>> {
        if self.ranges[slot as usize][0] == UNOPENED[0] {
            self.open(slot, encoding)?;
        }
        let [start, end] = self.ranges[slot as usize];
        Ok(start as usize..end as usize)
    }

    /// The tail of a batch that has waited, and its arcs from there on.
    #[inline(always)]
    pub fn rest_from(&self, position: usize) -> (u32, Range<usize>) {
        let tail = self.batches[position / BATCH].0;
        (tail, position..self.ranges[tail as usize][1] as usize)
    }

    #[inline(always)]
    pub fn least_from(&self, position: usize) -> &C {
        &self.batches[position / BATCH].1
    }

    #[inline(always)]
    pub fn prefetch_arcs(&self, slot: u32) {
        let start = self.ranges[slot as usize][0] as usize;
        prefetch(&self.arcs, start);
        prefetch(&self.arcs, start + (64 / size_of::<ExploredArc<C>>()).max(1));
    }

    /// For arcs that take many cache lines, which only a label that has passed its tests is worth.
    #[inline(always)]
    pub fn prefetch_all_arcs(&self, slot: u32) {
        let start = self.ranges[slot as usize][0] as usize;
        (0..6).for_each(|line| prefetch(&self.arcs, start + line * (64 / size_of::<ExploredArc<C>>()).max(1)));
    }

    /// `None` if the vertex cannot reach the target.
    #[inline]
    pub fn slot_of(&mut self, vertex: u32) -> Flow<Option<u32>> {
        let slot = match self.slots.get(vertex) {
            UNSEEN => self.meet(vertex)?,
            slot => slot,
        };
        Ok((slot != DEAD_END).then_some(slot))
    }

    fn meet(&mut self, vertex: u32) -> Flow<u32> {
        let (mut ahead, mut slot) = ([0; D], self.len() as u32);
        for (ahead, lane) in ahead[self.first..].iter_mut().zip(self.lanes.iter_mut()) {
            let Some(found) = lane.ahead(vertex)? else {
                slot = DEAD_END;
                break;
            };
            *ahead = found;
        }
        if slot != DEAD_END {
            self.bundles.prefetch(vertex);
            self.meter.push(&mut self.vertices, vertex)?;
            self.meter.push(&mut self.aheads, ahead)?;
            self.meter.push(&mut self.ranges, UNOPENED)?;
        }
        *self.slots.entry(vertex, self.meter)? = slot;
        Ok(slot)
    }

    #[inline(never)]
    fn open<E: Encoding<D, Change = C>>(&mut self, slot: u32, encoding: &E) -> Flow<()> {
        let (adjacency, start) = (self.adjacency, self.arcs.len());
        let neighbours = self.bundles.at(self.vertices[slot as usize]);
        // Each word of each arc is in a cache line of its own. Asked for together, they arrive together.
        for column in self.lanes.iter().flat_map(|lane| &lane.columns) {
            neighbours.iter().for_each(|neighbour| column.prefetch(adjacency.members(neighbour.arc).start));
        }
        for neighbour in neighbours {
            let Some(head) = self.slot_of(neighbour.vertex)?.filter(|&head| head != slot || !E::IS_ADDITIVE) else {
                continue;
            };
            let ends = [slot, head].map(|end| &self.aheads[end as usize]);
            let original = if adjacency.target.is_some() { 0 } else { adjacency.original(neighbour.vertex) };
            for id in adjacency.members(neighbour.arc) {
                if let Some(change) = encoding.change(self.lanes, id, original, ends)? {
                    self.meter.push(&mut self.arcs, ExploredArc { change, head, id })?;
                }
            }
        }
        if self.is_sorted && self.arcs.len() - start > FEW_ARCS {
            let rise = |arc: &ExploredArc<C>| encoding.rise(&arc.change, Slot { all: &self.aheads, index: arc.head });
            self.arcs[start..].sort_unstable_by_key(rise);
            let mut least = self.arcs[self.arcs.len() - 1].change;
            self.meter.lengthen(&mut self.batches, self.arcs.len().div_ceil(BATCH), (ANSWER, least))?;
            for (index, batch) in self.arcs[start..].chunks(BATCH).enumerate().skip(1).rev() {
                least = batch.iter().fold(least, |least, arc| encoding.least(&least, &arc.change));
                self.batches[start / BATCH + index] = (slot, least);
            }
        }
        self.ranges[slot as usize] = [start as u32, self.arcs.len() as u32];
        self.meter.tick_by((self.arcs.len() - start) as u32)
    }
}
