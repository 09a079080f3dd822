//! A bound on a cost that holds despite negative cycles: the least cost to the target with what is left of a
//! limited resource. The resource is counted in coarse levels, always in the path's favour.
//!
//! Each round of a negative cycle uses up some of the resource, so the least cost is finite. This is the state-space
//! relaxation of Christofides, Mingozzi and Toth (1981).

use super::UNREACHED;
use crate::base::meter::Flow;
use crate::graph::Step;
use crate::weight::model::CriterionModel;
use crate::weight::problem::Problem;
use crate::weight::scaled_costs::ScaledCosts;

const MOST_LEVELS: usize = 256;
/// The most arcs times levels that are worth the time.
const MOST_WORK: usize = 1 << 24;

pub(crate) struct CompletionBound<'a> {
    scale: &'a ScaledCosts,
    lowest: i64,
    level_size: i64,
    span: usize,
    /// By level, then by vertex.
    costs: Vec<i64>,
}

/// An arc as the table sees it.
struct Move {
    step: Step,
    cost: i64,
    levels: usize,
    /// The level that a path waits for at the head, and the last one that it may arrive with.
    window: [usize; 2],
}

impl<'a> CompletionBound<'a> {
    /// `start` is the resource's lane at the source. `None` if the resource does not end the negative cycles.
    pub fn new(
        problem: &Problem<'_>,
        cost: &ScaledCosts,
        resource: &dyn CriterionModel,
        scale: &'a ScaledCosts,
        start: u64,
    ) -> Flow<Option<Self>> {
        let (meter, span) = (problem.meter, problem.span());
        let Some(target) = problem.target.filter(|_| !scale.has_negative_step) else { return Ok(None) };
        let lowest = scale.units(start);
        let room = scale.limit_units(resource.range(target).ceiling).and_then(|limit| limit.checked_sub(lowest));
        let most = MOST_LEVELS.min(MOST_WORK / (span + problem.network.outgoing.neighbours().len()));
        let Some(room) = room.filter(|&room| room >= 0 && most > 1) else { return Ok(None) };
        let mut table = Self { scale, lowest, level_size: room / most as i64 + 1, span, costs: Vec::new() };
        let last = (room / table.level_size) as usize;
        let moves = meter.collect(problem.network.steps().map(|step| {
            let range = resource.range(step.head);
            let closing = scale.limit_units(range.ceiling).map_or(last, |_| table.level(range.ceiling).min(last));
            let levels = (scale.steps[step.arc as usize] / table.level_size) as usize;
            Move { step, cost: cost.steps[step.arc as usize], levels, window: [table.level(range.wait_until), closing] }
        }))?;
        let free = meter.collect(moves.iter().filter(|arc| arc.levels == 0))?;
        table.costs = meter.filled(UNREACHED, span * (last + 1))?;
        for level in (0..=last).rev() {
            meter.poll()?;
            table.costs[level * span + target as usize] = 0;
            table.relax(level, moves.iter());
            // Arcs within one level may form a negative cycle, which shows as passes without end.
            if (0..=span.min(free.len()).min(64)).all(|_| table.relax(level, free.iter().copied())) {
                return Ok(None);
            }
        }
        Ok(Some(table))
    }

    fn relax<'m>(&mut self, level: usize, moves: impl Iterator<Item = &'m Move>) -> bool {
        let mut improved = false;
        for arc in moves {
            let next = (level + arc.levels).max(arc.window[0]);
            if next <= arc.window[1] && self.costs[next * self.span + arc.step.head as usize] != UNREACHED {
                let through = self.costs[next * self.span + arc.step.head as usize].saturating_add(arc.cost);
                let known = &mut self.costs[level * self.span + arc.step.tail as usize];
                improved |= through.min(UNREACHED - 1) < *known;
                *known = through.min(UNREACHED - 1).min(*known);
            }
        }
        improved
    }

    fn level(&self, lane: u64) -> usize {
        (self.scale.units(lane).saturating_sub(self.lowest).max(0) / self.level_size) as usize
    }

    /// The least cost from the vertex to the target for a path whose resource has this lane.
    #[inline]
    pub fn distance(&self, vertex: u32, lane: u64) -> i64 {
        let row = self.level(lane).saturating_mul(self.span);
        self.costs.get(row.saturating_add(vertex as usize)).copied().unwrap_or(UNREACHED)
    }
}
