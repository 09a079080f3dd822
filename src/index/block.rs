//! A small graph from which vertices are contracted one by one.
//!
//! Each change keeps, for every way between two remaining vertices, one that is no worse. Witnesses have at most two
//! arcs: a longer search would spare few more shortcuts, and a needless shortcut only costs time.

use crate::base::error::{Error, Result};
use crate::base::fallible;
use crate::base::intrinsics::ones;
use crate::graph::{Neighbour, Step};
use crate::weight::segment::{Joined, SegmentLayout};

/// Lists are searched only up to this length, which keeps a hub from costing its degree squared.
const LONGEST_SEARCH: usize = 48;

#[derive(Clone, Copy)]
struct Span {
    start: u32,
    length: u32,
    room: u32,
}

/// The arcs at each vertex, in lists that can change.
pub(super) struct GrowingLists {
    spans: Vec<Span>,
    pool: Vec<Neighbour>,
}

impl GrowingLists {
    fn new(vertices: usize, arcs: impl Iterator<Item = (usize, Neighbour)> + Clone) -> Result<Self> {
        let (first, mut pool) = fallible::group(vertices, arcs)?;
        pool.try_reserve_exact(pool.len())?;
        let span = |ends: &[u32]| Span { start: ends[0], length: ends[1] - ends[0], room: ends[1] - ends[0] };
        Ok(Self { spans: fallible::collect(first.windows(2).map(span))?, pool })
    }

    #[inline]
    pub fn at(&self, vertex: u32) -> &[Neighbour] {
        let Span { start, length, .. } = self.spans[vertex as usize];
        &self.pool[start as usize..][..length as usize]
    }

    /// The vertex's arcs, or none if they are too many to search.
    #[inline]
    fn searched(&self, vertex: u32) -> &[Neighbour] {
        Some(self.at(vertex)).filter(|list| list.len() <= LONGEST_SEARCH).unwrap_or_default()
    }

    #[inline]
    fn add(&mut self, vertex: u32, neighbour: Neighbour) -> Result<()> {
        let span = &mut self.spans[vertex as usize];
        if span.length == span.room {
            let (start, room) = (self.pool.len(), span.room as usize * 3 / 2 + 2);
            let end = u32::try_from(start + room).map_err(|_| Error::OutOfMemory)?;
            self.pool.try_reserve(room)?;
            self.pool.extend_from_within(span.start as usize..(span.start + span.length) as usize);
            self.pool.resize(end as usize, neighbour);
            (span.start, span.room) = (start as u32, room as u32);
        }
        self.pool[(span.start + span.length) as usize] = neighbour;
        span.length += 1;
        Ok(())
    }

    #[inline]
    fn remove(&mut self, vertex: u32, arc: u32) {
        let span = &mut self.spans[vertex as usize];
        let list = &mut self.pool[span.start as usize..][..span.length as usize];
        if let Some(at) = list.iter().position(|neighbour| neighbour.arc == arc) {
            list[at] = list[list.len() - 1];
            span.length -= 1;
        }
    }
}

/// The shortcuts that the contraction of one vertex needs, and room to work them out.
#[derive(Default)]
pub(super) struct Shortcuts {
    /// The arc into the vertex and the arc out of it.
    pairs: Vec<[Neighbour; 2]>,
    /// A segment for each pair, and one more.
    segments: Vec<i64>,
    scratch: Vec<i64>,
}

impl Shortcuts {
    pub fn with_room(most: usize, layout: &SegmentLayout) -> Result<Self> {
        let [segments, scratch] = [most + 1, 1].map(|count| fallible::filled(0, count * layout.width));
        Ok(Self { pairs: fallible::with_capacity(most)?, segments: segments?, scratch: scratch? })
    }
}

/// A contracted vertex keeps the arcs that it had then, but its neighbours forget them.
pub(super) struct Block<'a> {
    pub outgoing: GrowingLists,
    pub incoming: GrowingLists,
    layout: &'a SegmentLayout,
    /// By arc: the given ones, then the shortcuts.
    pub segments: Vec<i64>,
    given_arcs: usize,
    /// The two arcs of each shortcut.
    pub halves: Vec<[u32; 2]>,
}

impl<'a> Block<'a> {
    /// No arc is a loop, and the arcs are numbered in order.
    pub fn new(vertices: usize, arcs: &[Step], segments: Vec<i64>, layout: &'a SegmentLayout) -> Result<Self> {
        let from = |near: u32, vertex: u32, arc: u32| (near as usize, Neighbour { vertex, arc });
        let outgoing = GrowingLists::new(vertices, arcs.iter().map(|step| from(step.tail, step.head, step.arc)))?;
        let incoming = GrowingLists::new(vertices, arcs.iter().map(|step| from(step.head, step.tail, step.arc)))?;
        Ok(Self { outgoing, incoming, layout, segments, given_arcs: arcs.len(), halves: Vec::new() })
    }

    #[inline]
    fn segment(&self, arc: u32) -> &[i64] {
        &self.segments[arc as usize * self.layout.width..][..self.layout.width]
    }

    /// Whether one of `firsts`, and then an arc into `head`, is no worse than the whole, and avoids a vertex.
    #[inline]
    fn has_witness(&self, firsts: Firsts<'_>, head: u32, avoided: u32, whole: &[i64], scratch: &mut [i64]) -> bool {
        let seconds = self.incoming.searched(head);
        let likely =
            seconds.iter().rev().fold(0, |likely, second| 2 * likely + u64::from(firsts.may_reach(second.vertex)));
        ones(likely).map(|at| seconds[at]).filter(|second| second.vertex != avoided).any(|second| {
            let mut meeting = firsts.arcs.iter().filter(|first| first.vertex == second.vertex);
            meeting.any(|first| {
                self.layout.joined_leq([self.segment(first.arc), self.segment(second.arc)], whole, scratch)
            })
        })
    }

    /// Lists the shortcuts past a vertex that have no witness; `false` if there are over `most`, or if it must stay.
    pub fn list_shortcuts(&self, vertex: u32, most: usize, shortcuts: &mut Shortcuts) -> bool {
        let (layout, Shortcuts { pairs, segments, scratch }) = (self.layout, shortcuts);
        pairs.clear();
        for &first in self.incoming.at(vertex) {
            let others = Firsts::new(self.outgoing.searched(first.vertex), vertex);
            for &second in self.outgoing.at(vertex) {
                let whole = &mut segments[pairs.len() * layout.width..][..layout.width];
                match layout.join(self.segment(first.arc), self.segment(second.arc), whole) {
                    Joined::Infeasible => continue,
                    Joined::TooLarge => return false,
                    Joined::Fits if second.vertex != first.vertex => {}
                    Joined::Fits if layout.never_improves(whole) => continue,
                    // A trip there and back may pay, as it does to a charger.
                    Joined::Fits => return false,
                }
                let is_no_worse =
                    |other: &Neighbour| other.vertex == second.vertex && layout.leq(self.segment(other.arc), whole);
                if (others.may_reach(second.vertex) && others.arcs.iter().any(is_no_worse))
                    || self.has_witness(others, second.vertex, vertex, whole, scratch)
                {
                    continue;
                }
                if pairs.len() == most {
                    return false;
                }
                pairs.push([first, second]);
            }
        }
        true
    }

    /// Takes a vertex out. After an error the block is of no more use.
    pub fn contract(&mut self, vertex: u32, shortcuts: &Shortcuts) -> Result<()> {
        self.incoming.at(vertex).iter().for_each(|tail| self.outgoing.remove(tail.vertex, tail.arc));
        self.outgoing.at(vertex).iter().for_each(|head| self.incoming.remove(head.vertex, head.arc));
        'pairs: for (index, &[first, second]) in shortcuts.pairs.iter().enumerate() {
            let (tail, head) = (first.vertex, second.vertex);
            let whole = &shortcuts.segments[index * self.layout.width..][..self.layout.width];
            for at in (0..self.outgoing.searched(tail).len()).rev() {
                let rival = self.outgoing.at(tail)[at];
                if rival.vertex == head && self.layout.leq(self.segment(rival.arc), whole) {
                    continue 'pairs;
                } else if rival.vertex == head && self.layout.leq(whole, self.segment(rival.arc)) {
                    self.remove(tail, rival);
                }
            }
            let arc = u32::try_from(self.given_arcs + self.halves.len()).map_err(|_| Error::OutOfMemory)?;
            self.segments.try_reserve(whole.len())?;
            self.segments.extend_from_slice(whole);
            fallible::push(&mut self.halves, [first.arc, second.arc])?;
            self.outgoing.add(tail, Neighbour { vertex: head, arc })?;
            self.incoming.add(head, Neighbour { vertex: tail, arc })?;
        }
        Ok(())
    }

    /// Drops the arcs out of a vertex that have a witness.
    pub fn drop_witnessed(&mut self, tail: u32, shortcuts: &mut Shortcuts) {
        let filter = Firsts::new(self.outgoing.searched(tail), tail).filter;
        for at in (0..self.outgoing.searched(tail).len()).rev() {
            let firsts = Firsts { arcs: self.outgoing.at(tail), filter };
            let direct = firsts.arcs[at];
            if self.has_witness(firsts, direct.vertex, tail, self.segment(direct.arc), &mut shortcuts.scratch) {
                self.remove(tail, direct);
            }
        }
    }

    fn remove(&mut self, tail: u32, neighbour: Neighbour) {
        self.outgoing.remove(tail, neighbour.arc);
        self.incoming.remove(neighbour.vertex, neighbour.arc);
    }
}

/// The arcs with which a witness can begin.
#[derive(Clone, Copy)]
struct Firsts<'a> {
    arcs: &'a [Neighbour],
    /// A bit for the head of each, which spares most searches of their list.
    filter: u64,
}

impl<'a> Firsts<'a> {
    #[inline]
    fn new(arcs: &'a [Neighbour], avoided: u32) -> Self {
        let filter =
            arcs.iter().fold(0, |bits, first| bits | u64::from(first.vertex != avoided) << (first.vertex % 64));
        Self { arcs, filter }
    }

    #[inline]
    fn may_reach(&self, vertex: u32) -> bool {
        self.filter >> (vertex % 64) & 1 == 1
    }
}
