//! What each level of contraction does, costs and saves. The figures were measured on road networks.

use super::contraction::Stage;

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
pub(super) const PLANS: [Plan; 4] = [
    Plan { stages: &[stage(-2, 4, 0), stage(0, 4, 0)], ticks_per_arc: 3, saving: 50 },
    Plan { stages: &[stage(2, 4, 2), stage(6, 4, 2)], ticks_per_arc: 7, saving: 55 },
    Plan { stages: &[stage(12, 6, 2)], ticks_per_arc: 7, saving: 35 },
    Plan { stages: &[stage(8, 8, 3), stage(18, 12, 3)], ticks_per_arc: 18, saving: 20 },
];
