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
const MOST_SHARED: usize = 256;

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
    // Says whether it has lowered a distance.
    let lower = |distances: &mut Paged<u64>, vertex: u32, distance: u64| -> Flow<bool> {
        let known = distances.entry(vertex, meter)?;
        Ok(std::mem::replace(known, distance.min(*known)) > distance)
    };
    for turn in 0_u32.. {
        let (mut has_gained, mut arcs) = (false, 0);
        if turn % 2 == 0 {
            for (head, tails) in graph.stars(Direction::In) {
                let at_head = distances.get(head);
                arcs += tails.len();
                for tail in tails {
                    has_gained |= lower(distances, tail.vertex, through(at_head, tail.arc))?;
                }
            }
        } else {
            let mut is_settled = false;
            while !std::mem::replace(&mut is_settled, true) {
                for step in graph.shared_bundles().steps() {
                    is_settled &= !lower(distances, step.tail, through(distances.get(step.head), step.arc))?;
                }
                has_gained |= !is_settled;
            }
            for (tail, heads) in graph.stars(Direction::Out).rev() {
                let least =
                    heads.iter().map(|head| through(distances.get(head.vertex), head.arc)).fold(u64::MAX, u64::min);
                arcs += heads.len();
                has_gained |= lower(distances, tail, least)?;
            }
        }
        meter.tick_by((arcs / 16) as u32 + 1)?;
        // A sweep leaves its own side in agreement, so one that changes nothing leaves both so.
        if turn > 0 && !has_gained {
            break;
        }
    }
    Ok(())
}
