//! What the packed search asks of a form of weight.

use super::lanes::SearchLane;
use super::weights::Decoding;
use crate::base::meter::Flow;
use crate::dominance::kernel::Lane;

/// By lane: what every way from a vertex to the target does at least, as [`SearchLane::ahead`] gives it.
pub(super) type Ahead<const D: usize> = [i64; D];

/// A vertex that the search has met, as the place of its [`Ahead`]. An encoding that needs none never reads it.
#[derive(Clone, Copy)]
pub(super) struct Slot<'s, const D: usize> {
    pub all: &'s [Ahead<D>],
    pub index: u32,
}

impl<const D: usize> Slot<'_, D> {
    #[inline(always)]
    pub fn ahead(&self) -> &Ahead<D> {
        &self.all[self.index as usize]
    }
}

/// A weight of `D` lanes, in each of which less is better. An implementer owes that an arc keeps the order of two
/// weights, that no arc lowers the level, and that at one vertex the level never falls as the first lane rises.
pub(super) trait Encoding<const D: usize> {
    type Lane: Lane;
    type Weight: Copy;
    /// What an arc does to a weight.
    type Change: Copy;

    /// Whether every arc leaves each lane the same or worse, and lanes count from 0.
    const IS_ADDITIVE: bool;
    /// What a permanent label costs beyond its turn in the queue, in the time of one step of a reverse search.
    const TICKS_PER_LABEL: u32;

    fn lanes(weight: &Self::Weight) -> &[Self::Lane; D];

    /// The estimate in the first lane, by which labels are taken.
    fn level(weight: &Self::Weight) -> u64;

    fn start(&self, source: Slot<'_, D>) -> Flow<Self::Weight>;

    /// Without a target, `head` is the id of the arc's head. `None` if no path can take the arc.
    fn change(&self, lanes: &[SearchLane<'_>], arc: u32, head: u32, ends: [&Ahead<D>; 2])
    -> Flow<Option<Self::Change>>;

    /// Lanes that are at most those after the arc. It is cheap, and most arcs need no more.
    fn preview(&self, weight: &Self::Weight, change: &Self::Change) -> [Self::Lane; D];

    /// The weight after the arc, unless that is infeasible or cannot meet a limit. `arc` is its position among
    /// the explored arcs, and its number in the graph.
    fn extend(
        &mut self,
        weight: &Self::Weight,
        change: &mut Self::Change,
        arc: [u32; 2],
        head: Slot<'_, D>,
    ) -> Option<Self::Weight>;

    /// Whether the next four say anything.
    fn can_postpone(&self) -> bool;

    /// The order in which the arcs out of one vertex come due.
    fn rise(&self, change: &Self::Change, head: Slot<'_, D>) -> i64;

    /// A change whose preview, estimated at the arcs' tail, is at most what either arc gives in every lane.
    fn least(&self, a: &Self::Change, b: &Self::Change) -> Self::Change;

    /// The weight at a level that is no lower than its own, and no higher than after any arc of at least this rise.
    fn postponed(&self, weight: &Self::Weight, change: &Self::Change, head: Slot<'_, D>) -> Self::Weight;

    /// A weight with the lanes from before [`Self::postponed`].
    fn resumed(weight: &Self::Weight, change: &Self::Change) -> Self::Weight;

    /// Why an extension has given no weight although the arc may be feasible. It is asked for apart from that,
    /// which keeps a weight in registers, and before any further label becomes permanent.
    #[inline(always)]
    fn failure(&mut self) -> Flow<()> {
        Ok(())
    }

    /// Lanes that are at most those with which the path can reach the target.
    fn estimate(&self, lanes: &[Self::Lane; D], vertex: Slot<'_, D>) -> [Self::Lane; D];

    /// Whether the lanes are small enough to be extended without error.
    fn is_in_range(&self, lanes: &[Self::Lane; D]) -> bool;

    /// How an estimate, or a lane at the target, becomes the criterion's own lane.
    fn decoding(&self, position: usize) -> Decoding;

    /// The criteria's own lanes of a path to this vertex.
    fn so_far(&self, lanes: &[Self::Lane; D], vertex: Slot<'_, D>) -> [u64; D];
}
