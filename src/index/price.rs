//! What the next level of contraction is expected to cost.

use std::time::Duration;

use super::batch_order::BatchPosition;
use super::builder::{Built, Next};
use super::carried::Carried;
use super::plans::{TOP, plans};
use crate::weight::problem::Problem;

/// Roughly the time of a tick. Only a query with a time limit needs to know.
const TICK: Duration = Duration::from_nanos(100);
/// A few milliseconds. No level is earned by less, since nobody would notice the gain.
const LEAST_TICKS: u64 = 1 << 15;
/// On fewer arcs than this, a query would spend more on finding its way into a hierarchy than it could save.
const LEAST_ARCS: usize = 64;
/// A search that starts again loses its work so far, which a level that saves less than this seldom makes up for.
const LEAST_SAVING_FOR_RESTART: u64 = 30;

#[derive(Clone, Copy)]
pub(super) struct Price {
    pub ticks: u64,
    /// The share of a search's work that the level is expected to spare, in percent.
    pub saving: u64,
}

impl Price {
    /// `None` if there is no further level.
    pub fn of(problem: &Problem<'_>, carried: &Carried<'_>, built: &Built) -> Option<Self> {
        let plan = match built.next {
            _ if problem.network.outgoing.neighbours().len() < LEAST_ARCS => return None,
            Next::Level => plans(problem.network, &carried.layout).get(built.height)?,
            Next::Top => &TOP,
            Next::Nothing => return None,
        };
        let for_two_words = size(problem, built).1 as u64 * plan.ticks_per_arc;
        Some(Self { ticks: LEAST_TICKS + for_two_words * (6 + carried.layout.width as u64) / 8, saving: plan.saving })
    }

    /// The ticks after which one search has earned the level by itself, and had better start again there.
    pub fn patience(self, turn: Option<&BatchPosition>) -> u64 {
        if self.saving < LEAST_SAVING_FOR_RESTART {
            return u64::MAX;
        }
        let Some(turn) = turn else { return self.ticks };
        let (so_far, to_come) = (turn.index as u128 + 1, turn.later_queries() as u128 + 1);
        let break_even = u128::from(self.ticks) * 100 * so_far / (to_come * u128::from(self.saving));
        break_even.clamp(self.least_evidence().into(), self.ticks.into()) as u64
    }

    /// The ticks below which a batch's rate so far says too little.
    pub fn least_evidence(self) -> u64 {
        (self.ticks / 6).max(LEAST_TICKS)
    }

    pub fn duration(self) -> Duration {
        TICK.mul_f64(self.ticks as f64)
    }
}

/// The vertices and the arcs of the graph that a level has left.
fn size(problem: &Problem<'_>, built: &Built) -> (usize, usize) {
    let network = built.hierarchy.as_ref().map_or(problem.network, |hierarchy| &hierarchy.core.network);
    (network.span(), network.outgoing.neighbours().len())
}

/// What the next level takes at most while it is built: its shortcuts twice over, its lists, and its core.
pub(super) fn peak_bytes(problem: &Problem<'_>, built: &Built, carried: &Carried<'_>) -> usize {
    let (vertices, arcs) = size(problem, built);
    4 * problem.network.span() + 48 * vertices + (56 + 32 * carried.layout.width) * arcs
}
