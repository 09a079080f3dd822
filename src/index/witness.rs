//! Finds out which shortcuts the contraction of a vertex needs.
//!
//! A witness is a way of a few arcs that avoids the vertex, and is no worse than the shortcut for any weight. The
//! last arcs of all such ways are filed by their tails first, so a way from an arc into the vertex is tried by one
//! comparison of leading words, and nearly always fails there. This is the many-to-many witness search of Geisberger
//! and others (2008). A witness that it misses costs time later, but never a path.

use super::block::{Block, Pair, searched};
use super::lists::End;
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::intrinsics::ones;
use crate::weight::segment::{Joined, SegmentLayout};

/// The most arcs out of a vertex that is contracted, so that a word has a bit for each.
pub(super) const MOST_ARCS: usize = 64;
const NONE: u32 = u32::MAX;

/// How a witness can end, from some vertex.
#[derive(Clone, Copy)]
struct Ending {
    /// By how much its lead is greater than that of the arc that it replaces.
    excess: i64,
    /// The position of that arc among those out of the contracted vertex.
    second: u32,
    /// The witness's last arc; `NONE` if the vertex is the end itself.
    arc: u32,
    from: u32,
    /// The ending before this one from the same vertex.
    earlier: u32,
}

/// The endings from one vertex.
#[derive(Clone, Copy)]
struct Bucket {
    least_excess: i64,
    last: u32,
}

const EMPTY: Bucket = Bucket { least_excess: i64::MAX, last: NONE };

pub(super) struct WitnessSearch {
    buckets: Vec<Bucket>,
    endings: Vec<Ending>,
    /// The shortcuts that the last vertex needs, and their segments.
    pub pairs: Vec<Pair>,
    pub joined: Vec<i64>,
    /// The arcs of the witnesses for the shortcuts that it does not need.
    pub witness_arcs: Vec<u32>,
    scratch: Vec<i64>,
}

impl WitnessSearch {
    pub fn new(vertices: usize, most_pairs: usize, layout: &SegmentLayout) -> Result<Self> {
        Ok(Self {
            buckets: fallible::filled(EMPTY, vertices)?,
            endings: fallible::with_capacity(MOST_ARCS * MOST_ARCS)?,
            pairs: fallible::with_capacity(most_pairs + MOST_ARCS)?,
            joined: fallible::filled(0, (most_pairs + MOST_ARCS) * layout.width)?,
            witness_arcs: fallible::with_capacity(3 * 2 * most_pairs)?,
            scratch: fallible::filled(0, 3 * layout.width)?,
        })
    }

    #[inline(always)]
    fn file(&mut self, from: u32, arc: u32, second: usize, excess: i64) {
        let bucket = &mut self.buckets[from as usize];
        let earlier = std::mem::replace(&mut bucket.last, self.endings.len() as u32);
        bucket.least_excess = bucket.least_excess.min(excess);
        self.endings.push(Ending { excess, second: second as u32, arc, from, earlier });
    }

    fn clear(&mut self) {
        self.endings.drain(..).for_each(|ending| self.buckets[ending.from as usize] = EMPTY);
    }

    /// Lists the shortcuts past a vertex that have no witness of at most `hops` arcs. `false` if there are over
    /// `most`, or if the vertex must stay.
    pub fn list_shortcuts(&mut self, block: &Block<'_>, vertex: u32, most: usize, hops: u8) -> bool {
        let seconds = block.outgoing.at(vertex);
        debug_assert!(seconds.len() <= MOST_ARCS);
        for (position, second) in seconds.iter().enumerate().filter(|_| hops > 0) {
            self.file(second.vertex, NONE, position, second.lead.wrapping_neg());
            for last in searched(block.incoming.at(second.vertex)) {
                self.file(last.vertex, last.arc, position, last.lead.wrapping_sub(second.lead));
            }
        }
        self.buckets[vertex as usize] = EMPTY;
        self.pairs.clear();
        self.witness_arcs.clear();
        let is_few = block.incoming.at(vertex).iter().all(|&first| {
            let is_onward = |second: &End| second.vertex != first.vertex || !block.never_improves;
            let mut open = seconds.iter().rev().fold(0, |open, second| 2 * open + u64::from(is_onward(second)));
            if hops > 0 {
                open = self.without_witnessed(block, (first, vertex, seconds), open, hops);
            }
            ones(open).all(|position| self.add_pair(block, [first, seconds[position]])) && self.pairs.len() <= most
        });
        self.clear();
        is_few && self.join_pairs(block)
    }

    /// `false` if the pair is a trip there and back that may pay, as one to a charger does.
    #[inline(always)]
    fn add_pair(&mut self, block: &Block<'_>, [first, second]: Pair) -> bool {
        if first.vertex != second.vertex {
            self.pairs.push([first, second]);
            return true;
        }
        let trip = &mut self.scratch[..block.layout.width];
        match block.layout.join(block.segment(first.arc), block.segment(second.arc), trip) {
            Joined::Fits => block.layout.never_improves(trip),
            joined => joined == Joined::Infeasible,
        }
    }

    /// Works out the pairs' segments, and drops those that are infeasible; `false` if one is too large.
    fn join_pairs(&mut self, block: &Block<'_>) -> bool {
        let (width, mut kept) = (block.layout.width, 0);
        for at in 0..self.pairs.len() {
            let [first, second] = self.pairs[at].map(|end| block.segment(end.arc));
            match block.layout.join(first, second, &mut self.joined[kept * width..][..width]) {
                Joined::Fits => (self.pairs[kept], kept) = (self.pairs[at], kept + 1),
                Joined::Infeasible => {}
                Joined::TooLarge => return false,
            }
        }
        self.pairs.truncate(kept);
        true
    }

    /// Clears the bit of each arc out of the vertex whose pair with `first` has a witness.
    #[inline(always)]
    fn without_witnessed(
        &mut self,
        block: &Block<'_>,
        (first, vertex, seconds): (End, u32, &[End]),
        mut open: u64,
        hops: u8,
    ) -> u64 {
        let starts = searched(block.outgoing.at(first.vertex));
        for start in starts {
            let room = first.lead.wrapping_sub(start.lead);
            if self.buckets[start.vertex as usize].least_excess <= room {
                open = self.try_way(block, (first, seconds), open, [start.arc], start.vertex, room);
            }
        }
        for start in starts.iter().filter(|start| hops > 2 && start.vertex != vertex) {
            for next in searched(block.outgoing.at(start.vertex)) {
                let room = first.lead.wrapping_sub(start.lead).wrapping_sub(next.lead);
                if self.buckets[next.vertex as usize].least_excess <= room {
                    open = self.try_way(block, (first, seconds), open, [start.arc, next.arc], next.vertex, room);
                }
            }
        }
        open
    }

    /// Likewise for the witnesses that begin with a way to some vertex, whose lead is less than `first`'s by `room`.
    #[inline(always)]
    fn try_way<const N: usize>(
        &mut self,
        block: &Block<'_>,
        (first, seconds): (End, &[End]),
        mut open: u64,
        way: [u32; N],
        to: u32,
        room: i64,
    ) -> u64 {
        let mut last = self.buckets[to as usize].last;
        while let Some(ending) = self.endings.get(last as usize) {
            if (ending.excess <= room) & (open >> ending.second & 1 == 1) {
                let shortcut = [first.arc, seconds[ending.second as usize].arc];
                if is_no_worse(block, &way, ending.arc, &shortcut, &mut self.scratch) {
                    open ^= 1 << ending.second;
                    self.witness_arcs.extend(way.into_iter().chain((ending.arc != NONE).then_some(ending.arc)));
                }
            }
            last = ending.earlier;
        }
        open
    }

    /// Drops the arcs out of a vertex that have a witness of two arcs.
    pub fn drop_witnessed(&mut self, block: &mut Block<'_>, tail: u32) -> Result<()> {
        block.reliances.of_arcs.try_reserve(2 * MOST_ARCS)?;
        let (directs, mut dropped) = (searched(block.outgoing.at(tail)), 0_u64);
        for (position, direct) in directs.iter().enumerate() {
            self.file(direct.vertex, direct.arc, position, direct.lead.wrapping_neg());
        }
        for (position, start) in directs.iter().enumerate() {
            for next in searched(block.outgoing.at(start.vertex)) {
                let (room, Bucket { least_excess, mut last }) =
                    (start.lead.wrapping_add(next.lead).wrapping_neg(), self.buckets[next.vertex as usize]);
                // A dropped arc is no witness, or two arcs that tie could each be dropped for the other.
                while least_excess <= room
                    && dropped >> position & 1 == 0
                    && let Some(direct) = self.endings.get(last as usize)
                {
                    if direct.excess <= room
                        && dropped >> direct.second & 1 == 0
                        && is_no_worse(block, &[start.arc], next.arc, &[direct.arc], &mut self.scratch)
                    {
                        dropped |= 1 << direct.second;
                        block.reliances.of_arcs.extend([[start.arc, direct.arc], [next.arc, direct.arc]]);
                    }
                    last = direct.earlier;
                }
            }
        }
        self.clear();
        // From the back, so that the other positions hold.
        while let Some(position) = dropped.checked_ilog2() {
            dropped ^= 1 << position;
            block.remove(tail, block.outgoing.at(tail)[position as usize]);
        }
        Ok(())
    }
}

/// Whether the arcs of `way`, and then `last` unless it is `NONE`, are no worse than those of `other`.
#[inline(always)]
fn is_no_worse(block: &Block<'_>, way: &[u32], last: u32, other: &[u32], scratch: &mut [i64]) -> bool {
    let (layout, segments) = (block.layout, &block.segments[..]);
    match *way {
        _ if last == NONE => layout.runs_leq(segments, way, other, scratch),
        [first] => layout.runs_leq(segments, &[first, last], other, scratch),
        _ => layout.runs_leq(segments, &[way[0], way[1], last], other, scratch),
    }
}
