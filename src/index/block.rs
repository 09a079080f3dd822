//! A small graph from which vertices are contracted one by one.
//!
//! Each change keeps, for every way between two remaining vertices, one that is no worse.

use super::lists::{End, GrowingLists};
use crate::base::error::{Error, Result};
use crate::base::fallible;
use crate::graph::Step;
use crate::weight::segment::SegmentLayout;

/// Lists are searched only up to this length, which keeps a hub from costing its degree squared.
const LONGEST_SEARCH: usize = 48;

/// A way past a vertex: the arc into it, and the arc out of it.
pub(super) type Pair = [End; 2];

/// What a contraction has taken for granted. Each pair begins with an arc of a witness.
#[derive(Default)]
pub(super) struct Reliances {
    /// With a vertex that lacks a shortcut for it.
    pub of_vertices: Vec<[u32; 2]>,
    /// With an arc that was dropped for it.
    pub of_arcs: Vec<[u32; 2]>,
}

/// A contracted vertex keeps the arcs that it had then, but its neighbours forget them.
pub(super) struct Block<'a> {
    pub outgoing: GrowingLists,
    pub incoming: GrowingLists,
    pub layout: &'a SegmentLayout,
    /// By arc: the given ones, then the shortcuts.
    pub segments: Vec<i64>,
    given_arcs: usize,
    /// The two arcs of each shortcut.
    pub halves: Vec<[u32; 2]>,
    pub reliances: Reliances,
    /// Whether that holds for every arc, and so for every trip there and back.
    pub never_improves: bool,
}

/// A list, or none if it is too long to search.
#[inline(always)]
pub(super) fn searched(list: &[End]) -> &[End] {
    if list.len() <= LONGEST_SEARCH { list } else { &[] }
}

impl<'a> Block<'a> {
    /// No arc is a loop, and the arcs are numbered in order.
    pub fn new(vertices: usize, arcs: &[Step], segments: Vec<i64>, layout: &'a SegmentLayout) -> Result<Self> {
        let end =
            |vertex: u32, arc: u32| End { vertex, arc, lead: layout.lead(&segments[arc as usize * layout.width..]) };
        let outgoing =
            GrowingLists::new(vertices, arcs.iter().map(|step| (step.tail as usize, end(step.head, step.arc))))?;
        let incoming =
            GrowingLists::new(vertices, arcs.iter().map(|step| (step.head as usize, end(step.tail, step.arc))))?;
        let never_improves = segments.chunks_exact(layout.width.max(1)).all(|segment| layout.never_improves(segment));
        let (given_arcs, halves, reliances) = (arcs.len(), Vec::new(), Reliances::default());
        Ok(Self { outgoing, incoming, layout, segments, given_arcs, halves, reliances, never_improves })
    }

    #[inline(always)]
    pub fn segment(&self, arc: u32) -> &[i64] {
        &self.segments[arc as usize * self.layout.width..][..self.layout.width]
    }

    /// Takes a vertex out, and adds a shortcut for each pair. `joined` has their segments.
    /// After an error the block is of no more use.
    pub fn contract(&mut self, vertex: u32, pairs: &[Pair], joined: &[i64]) -> Result<()> {
        self.incoming.at(vertex).iter().for_each(|tail| self.outgoing.remove(tail.vertex, tail.arc));
        self.outgoing.at(vertex).iter().for_each(|head| self.incoming.remove(head.vertex, head.arc));
        u32::try_from(self.given_arcs + self.halves.len() + pairs.len()).map_err(|_| Error::OutOfMemory)?;
        self.segments.try_reserve(pairs.len() * self.layout.width)?;
        for (index, &[first, second]) in pairs.iter().enumerate() {
            let (tail, head, whole) =
                (first.vertex, second.vertex, &joined[index * self.layout.width..][..self.layout.width]);
            let has_rival =
                searched(self.outgoing.at(tail)).iter().fold(false, |any, rival| any | (rival.vertex == head));
            let (arc, lead) = ((self.given_arcs + self.halves.len()) as u32, self.layout.lead(whole));
            if has_rival && !self.outdoes_rivals(Step { tail, head, arc }, vertex, whole)? {
                continue;
            }
            self.segments.extend(whole.iter().copied());
            fallible::push(&mut self.halves, [first.arc, second.arc])?;
            self.outgoing.add(tail, End { vertex: head, arc, lead })?;
            self.incoming.add(head, End { vertex: tail, arc, lead })?;
        }
        Ok(())
    }

    /// Removes the parallel arcs that a new one past the vertex is no worse than; `false` if one makes it needless.
    fn outdoes_rivals(&mut self, Step { tail, head, arc }: Step, vertex: u32, whole: &[i64]) -> Result<bool> {
        let mut rivals = self.outgoing.at(tail).iter().filter(|rival| rival.vertex == head);
        if let Some(better) = rivals.find(|rival| self.layout.leq(self.segment(rival.arc), whole)) {
            return fallible::push(&mut self.reliances.of_vertices, [better.arc, vertex]).map(|()| false);
        }
        for at in (0..self.outgoing.at(tail).len()).rev() {
            let rival = self.outgoing.at(tail)[at];
            if rival.vertex == head && self.layout.leq(whole, self.segment(rival.arc)) {
                fallible::push(&mut self.reliances.of_arcs, [arc, rival.arc])?;
                self.remove(tail, rival);
            }
        }
        Ok(true)
    }

    pub fn remove(&mut self, tail: u32, head: End) {
        self.outgoing.remove(tail, head.arc);
        self.incoming.remove(head.vertex, head.arc);
    }
}
