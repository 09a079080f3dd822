//! Makes and keeps the labels of a packed search.

use std::ops::Range;

use super::encoding::{Encoding, Slot};
use super::explored_graph::{ANSWER, BATCH, ExploredGraph, FEW_ARCS};
use crate::base::meter::{Flow, Meter, Stop};
use crate::collections::label_tree::{LabelTree, Link};
use crate::collections::radix_queue::Order;
use crate::graph::adjacency::Adjacency;
use crate::labeling::label::{Label, Labeling};

pub(super) struct PackedLabeling<'s, 'a, E: Encoding<D>, const D: usize> {
    pub encoding: E,
    pub graph: ExploredGraph<'s, 'a, E::Change, D>,
    pub source: u32,
    pub tree: LabelTree,
    /// Without a target, the lanes of every permanent label at a wanted vertex.
    pub weights: Option<Vec<[E::Lane; D]>>,
    /// If only some are wanted: the last of their slots, and those labels with their slots.
    last_wanted: Option<u32>,
    pub wanted: Vec<[u32; 2]>,
    /// The level of the last permanent label.
    pub level: u64,
    meter: &'a Meter,
}

impl<'s, 'a, E: Encoding<D>, const D: usize> PackedLabeling<'s, 'a, E, D> {
    /// `source` is a slot.
    pub fn new(
        encoding: E,
        mut graph: ExploredGraph<'s, 'a, E::Change, D>,
        source: u32,
        adjacency: &Adjacency<'_>,
        meter: &'a Meter,
    ) -> Self {
        let (wants_all, last_wanted) =
            (adjacency.target.is_none(), Some(adjacency.wanted.len() as u32).filter(|&it| it > 0));
        // Without a target, every extension that is put off comes due all the same.
        graph.is_sorted = !wants_all && encoding.can_postpone();
        Self {
            encoding,
            graph,
            source,
            tree: LabelTree::default(),
            weights: wants_all.then(Vec::new),
            last_wanted,
            wanted: Vec::new(),
            level: 0,
            meter,
        }
    }

    /// Hands over the labels, and keeps the explored graph for another pass.
    pub fn restart(&mut self) -> LabelTree {
        self.level = 0;
        std::mem::take(&mut self.tree)
    }
}

impl<E: Encoding<D>, const D: usize> Labeling for PackedLabeling<'_, '_, E, D> {
    type Weight = E::Weight;

    fn start(&mut self) -> Flow<Option<Label<E::Weight>>> {
        let weight = self.encoding.start(self.graph.slot(self.source))?;
        if !self.encoding.is_in_range(E::lanes(&weight)) {
            return Err(Stop::LaneOverflow);
        }
        Ok(Some(Label { weight, vertex: self.source, link: Link::ROOT }))
    }

    #[inline(always)]
    fn make_permanent(&mut self, label: &Label<E::Weight>) -> Flow<u32> {
        self.encoding.failure()?;
        if !self.encoding.is_in_range(E::lanes(&label.weight)) {
            return Err(Stop::LaneOverflow);
        }
        if E::TICKS_PER_LABEL > 0 {
            self.meter.tick_by(E::TICKS_PER_LABEL)?;
        }
        debug_assert!(E::level(&label.weight) >= self.level, "labels are set by rising level");
        self.level = E::level(&label.weight);
        let Some(weights) = &mut self.weights else { return self.tree.make_permanent(label.link, self.meter) };
        match self.last_wanted {
            Some(last) if label.vertex > last => return self.tree.make_permanent(label.link, self.meter),
            Some(_) => self.meter.push(&mut self.wanted, [self.tree.len() as u32, label.vertex])?,
            None => {}
        }
        self.meter.reserve(weights, 1)?;
        self.tree.make_permanent(label.link, self.meter).inspect(|_| weights.push(*E::lanes(&label.weight)))
    }

    #[inline(always)]
    fn arcs(&mut self, vertex: u32) -> Flow<Range<usize>> {
        self.graph.arcs_of(vertex, &self.encoding)
    }

    #[inline(always)]
    fn extend(&mut self, label: &Label<E::Weight>, id: u32, position: usize) -> Flow<Option<Label<E::Weight>>> {
        let arc = &mut self.graph.arcs[position];
        let head = Slot { all: &self.graph.aheads, index: arc.head };
        let weight = self.encoding.extend(&label.weight, &mut arc.change, [position as u32, arc.id], head);
        Ok(weight.map(|weight| Label { weight, vertex: arc.head, link: Link { parent: id, arc: arc.id } }))
    }

    /// A stand-in is at the slot of no vertex, and its link has the position of the next arc.
    #[inline(always)]
    fn postpone(&self, label: &Label<E::Weight>, id: u32, arcs: &Range<usize>) -> Option<(usize, Label<E::Weight>)> {
        if arcs.len() <= FEW_ARCS || !self.graph.is_sorted {
            return None;
        }
        let (position, next) = (arcs.start + BATCH, &self.graph.arcs[arcs.start + BATCH]);
        let weight = self.encoding.postponed(&label.weight, &next.change, self.graph.slot(next.head));
        Some((position, Label { weight, vertex: ANSWER, link: Link { parent: id, arc: position as u32 } }))
    }

    #[inline(always)]
    fn resume(&self, label: &Label<E::Weight>) -> Option<(Label<E::Weight>, Range<usize>)> {
        (label.vertex == ANSWER).then(|| {
            let (vertex, arcs) = self.graph.rest_from(label.link.arc as usize);
            (Label { weight: E::resumed(&label.weight, &self.graph.arcs[arcs.start].change), vertex, ..*label }, arcs)
        })
    }
}

/// By level, and then lane by lane. A subset is less as a number too, so this extends dominance.
impl<E: Encoding<D>, const D: usize> Order<Label<E::Weight>> for PackedLabeling<'_, '_, E, D> {
    type Rank = u64;

    #[inline(always)]
    fn rank(&self, label: &Label<E::Weight>) -> u64 {
        E::level(&label.weight)
    }

    #[inline(always)]
    fn breaks_ties(&self) -> bool {
        true
    }

    #[inline(always)]
    fn wins_tie(&self, a: &Label<E::Weight>, b: &Label<E::Weight>) -> Flow<bool> {
        let differing = E::lanes(&a.weight).iter().zip(E::lanes(&b.weight)).find(|(a, b)| a != b);
        Ok(differing.is_some_and(|(a, b)| a < b))
    }

    #[inline(always)]
    fn prefetch(&self, label: &Label<E::Weight>) {
        self.graph.prefetch_arcs(label.vertex);
    }
}
