//! The distances in the search space of a full hierarchy, which need no queue.
//!
//! A shortest way there climbs and then descends. So one sweep up the target's side and one down the source's find
//! every distance, as in PHAST (Delling, Goldberg, Nowatzyk and Werneck, 2011). A search may also climb again where
//! the two sides share a vertex, and its bounds must agree with those ways too, so the sweeps go on until none gains.

use crate::base::meter::{Flow, Meter};
use crate::collections::paged::Paged;
use crate::graph::Direction;
use crate::graph::adjacency::Adjacency;

/// Sweeps over more ideals between vertices that remain would be repeated too often.
const MOST_SHARED: usize = 64;

pub(super) fn apply_to(graph: &Adjacency<'_>) -> bool {
    graph.is_contracted() && graph.shared_bundles().outgoing.neighbours().len() <= MOST_SHARED
}

/// Lowers the distances, of which `u64::MAX` is none. `further` gives that at an arc's tail from that at its head.
#[inline(always)]
pub(super) fn sweep(
    graph: &Adjacency<'_>,
    distances: &mut Paged<u64>,
    further: impl Fn(u64, u32) -> u64,
    meter: &Meter,
) -> Flow<()> {
    let through = |at_head: u64, arc: u32| further(at_head, arc).min(u64::MAX - u64::from(at_head != u64::MAX));
    loop {
        let (mut has_gained, mut arcs) = (false, 0);
        let mut lower = |distances: &mut Paged<u64>, vertex: u32, distance: u64| -> Flow<()> {
            let known = distances.entry(vertex, meter)?;
            has_gained |= distance < *known;
            *known = distance.min(*known);
            Ok(())
        };
        graph.stars(Direction::In).try_for_each(|(head, tails)| {
            let at_head = distances.get(head);
            arcs += tails.len();
            tails.iter().try_for_each(|tail| lower(distances, tail.vertex, through(at_head, tail.arc)))
        })?;
        for step in graph.shared_bundles().steps() {
            lower(distances, step.tail, through(distances.get(step.head), step.arc))?;
        }
        graph.stars(Direction::Out).rev().try_for_each(|(tail, heads)| {
            let least = heads.iter().map(|head| through(distances.get(head.vertex), head.arc)).fold(u64::MAX, u64::min);
            arcs += heads.len();
            lower(distances, tail, least)
        })?;
        meter.tick_by((arcs / 16) as u32 + 1)?;
        if !has_gained {
            return Ok(());
        }
    }
}
