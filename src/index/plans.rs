//! What each level of contraction does, costs and saves. The figures were measured on road networks and
//! grids, with segments of two words.

use super::contraction::Stage;
use crate::graph::Network;
use crate::weight::segment::SegmentLayout;

pub(super) struct Plan {
    pub stages: &'static [Stage],
    /// For each arc of the graph below, in the ticks that a search takes in the same time.
    pub ticks_per_arc: u64,
    /// The share of a search's work that the level is expected to spare, in percent.
    pub saving: u64,
}

const fn stage(growth: i8, share: usize, hops: u8) -> Stage {
    Stage { growth, share, hops }
}

/// The first level takes out dead ends, chains and forks, which needs no witnesses.
const SPARSE: [Plan; 4] = [
    Plan { stages: &[stage(-2, 4, 0), stage(0, 4, 0)], ticks_per_arc: 4, saving: 50 },
    Plan { stages: &[stage(2, 4, 2), stage(6, 4, 2)], ticks_per_arc: 7, saving: 55 },
    Plan { stages: &[stage(12, 6, 2)], ticks_per_arc: 7, saving: 35 },
    Plan { stages: &[stage(8, 8, 3), stage(18, 12, 3)], ticks_per_arc: 14, saving: 7 },
];

/// A grid has no such vertices, and is seldom worth more than one level.
const DENSE: [Plan; 2] = [
    Plan { stages: &[stage(-2, 4, 0), stage(0, 6, 2), stage(4, 8, 2)], ticks_per_arc: 16, saving: 40 },
    Plan { stages: &[stage(8, 8, 2), stage(12, 12, 2)], ticks_per_arc: 24, saving: 30 },
];

/// The top is contracted in a way of its own.
pub(super) const TOP: Plan = Plan { stages: &[], ticks_per_arc: 600, saving: 80 };

/// The levels for a product on a graph. Without witnesses, any but the first would only add arcs.
pub(super) fn plans(network: &Network, layout: &SegmentLayout) -> &'static [Plan] {
    match 10 * network.outgoing.neighbours().len() <= 34 * network.span() {
        _ if !layout.is_comparable() => &SPARSE[..1],
        true => &SPARSE,
        false => &DENSE,
    }
}
