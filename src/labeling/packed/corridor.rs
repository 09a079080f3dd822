//! When a search for a front of two criteria turns to [`WeightedSums`], and their bounds by slot.

use super::lanes::SearchLane;
use crate::base::meter::{Flow, Meter};
use crate::bounds::weighted_distances::Sums;
use crate::bounds::weighted_sums::{Span, WeightedSums};
use crate::graph::adjacency::Adjacency;
use crate::weight::problem::Problem;

/// The passes repeat much work, so they pay only where fronts are very long.
const LABELS_PER_VERTEX: usize = 40;
const LEAST_LABELS: u64 = 1 << 12;

pub(super) enum Corridor<'a> {
    Off,
    /// The search does without, unless it takes more labels than this.
    Ready {
        most_labels: u64,
        problem: &'a Problem<'a>,
        graph: &'a Adjacency<'a>,
        spans: [Span; 2],
    },
    On(Box<CorridorBounds<'a>>),
}

impl<'a> Corridor<'a> {
    /// For a search that wants the whole front at a target. `ticks` is what its own reverse searches have taken.
    pub fn new(
        problem: &'a Problem<'a>,
        graph: &'a Adjacency<'a>,
        lanes: &mut [SearchLane<'a>],
        ticks: u64,
    ) -> Flow<Self> {
        let [shared, own] = graph.arc_counts();
        // On the few vertices of a full hierarchy, weighted sums save less than they cost.
        let ([first, second], false) = (lanes, shared < own) else { return Ok(Self::Off) };
        let span = |lane: &mut SearchLane<'_>| -> Flow<Option<Span>> {
            let (criterion, distance) = (lane.shape.criterion, lane.ahead(graph.source)?.unwrap_or(0));
            let applies = !lane.shape.is_hidden && WeightedSums::apply_to(problem, criterion)?;
            Ok(applies.then_some(Span { criterion, start: lane.start, limit: lane.ceiling, distance }))
        };
        let (Some(first), Some(second)) = (span(first)?, span(second)?) else { return Ok(Self::Off) };
        Ok(Self::Ready { most_labels: ticks.max(LEAST_LABELS), problem, graph, spans: [first, second] })
    }

    #[inline(always)]
    pub fn is_due(&self, labels: u32, vertices: usize) -> bool {
        labels as usize > LABELS_PER_VERTEX * vertices
            && matches!(*self, Self::Ready { most_labels, .. } if u64::from(labels) > most_labels)
    }

    pub fn open(&mut self) -> Flow<()> {
        if let Self::Ready { problem, graph, spans, .. } = *self {
            let sums = WeightedSums::new(problem, graph, spans)?;
            *self = sums.map_or(Self::Off, |sums| Self::On(Box::new(CorridorBounds { sums, aheads: Vec::new() })));
        }
        Ok(())
    }
}

pub(super) struct CorridorBounds<'a> {
    pub sums: WeightedSums<'a>,
    aheads: Vec<(Sums, [i64; 2])>,
}

impl CorridorBounds<'_> {
    /// Whether a path with the criteria's own lanes is needed. `vertices` has the vertex of each slot.
    #[inline(always)]
    pub fn allow(&mut self, lanes: [u64; 2], slot: u32, vertices: &[u32], meter: &Meter) -> Flow<bool> {
        if slot as usize >= self.aheads.len() {
            self.meet(vertices, meter)?;
        }
        Ok(self.sums.allow(lanes, &self.aheads[slot as usize]))
    }

    #[cold]
    fn meet(&mut self, vertices: &[u32], meter: &Meter) -> Flow<()> {
        let new = &vertices[self.aheads.len()..];
        new.iter().try_for_each(|&vertex| meter.push(&mut self.aheads, self.sums.ahead(vertex)))
    }
}
