//! The best paths so far of a query for the best in one criterion, and the labels that they make needless.

use crate::base::meter::{Flow, Stop};
use crate::base::outcome::Outcome;
use crate::bounds::lagrangian::LagrangianBound;
use crate::index::SearchGraph;
use crate::labeling::job::{Best, Method};
use crate::weight::problem::Problem;

/// The Lagrangian bound takes several reverse searches. It is found once the search has taken so many labels for
/// each tick that its own reverse searches took.
const LABELS_PER_TICK: u64 = 1;

pub(super) struct Incumbent<'a> {
    best: &'a Best,
    /// The position of the criterion's lane.
    pub position: usize,
    /// Whether each label that is tested has the least estimate of all open ones.
    sees_least_estimate: bool,
    /// Lanes of the criterion: one that no wanted path is above, and the greatest that is still of use.
    threshold: u64,
    ceiling: u64,
    /// With the greatest weighted sum that is still of use.
    lagrangian: Option<(LagrangianBound<'a>, u64)>,
    labels_until_lagrangian: u64,
    /// By criterion: the position of its lane.
    positions: Vec<usize>,
    problem: &'a Problem<'a>,
    graph: &'a SearchGraph<'a>,
}

impl<'a> Incumbent<'a> {
    pub fn new(
        problem: &'a Problem<'a>,
        graph: &'a SearchGraph<'a>,
        (best, method): (&'a Best, Method),
        positions: Vec<usize>,
        ticks: u64,
    ) -> Self {
        Self {
            best,
            position: positions[best.criterion],
            // MDA also tests labels whose turn has not come.
            sees_least_estimate: positions[best.criterion] == 0 && method == Method::Martins,
            threshold: best.ceiling,
            ceiling: best.ceiling,
            lagrangian: None,
            labels_until_lagrangian: LABELS_PER_TICK * ticks + 1,
            positions,
            problem,
            graph,
        }
    }

    pub fn count(&self) -> usize {
        self.best.count
    }

    pub fn wants(&self, lane: u64) -> bool {
        lane <= self.ceiling
    }

    /// Whether a label with this estimate can lead to no wanted path. `so_far` gives its vertex and its lanes.
    /// If it has the least estimate, no other can either, and the search is complete.
    #[inline]
    pub fn excludes<const D: usize>(&mut self, estimate: u64, so_far: impl FnOnce() -> (u32, [u64; D])) -> Flow<bool> {
        if estimate > self.ceiling {
            return if self.sees_least_estimate { Err(Stop::Halted(Outcome::Complete)) } else { Ok(true) };
        }
        self.labels_until_lagrangian = self.labels_until_lagrangian.wrapping_sub(1);
        if self.labels_until_lagrangian == 0 {
            self.find_lagrangian()?;
        }
        let Some((bound, ceiling)) = &mut self.lagrangian else { return Ok(false) };
        let (vertex, lanes) = so_far();
        Ok(bound.estimate(vertex, &lanes)?.is_none_or(|estimate| estimate > *ceiling))
    }

    #[cold]
    fn find_lagrangian(&mut self) -> Flow<()> {
        let (problem, cost) = (self.problem, self.best.criterion);
        let place = |criterion: usize| self.positions[criterion];
        let Some(bound) = LagrangianBound::new(problem, &self.graph.adjacency, cost, place)? else { return Ok(()) };
        for path in bound.paths.iter().filter(|path| self.best.count == 1 && !path.is_empty()) {
            let weigh = |criterion| self.graph.weigh(problem, criterion, path);
            if let Some(weights) = problem.criteria.iter().map(weigh).collect::<Flow<Option<Vec<_>>>>()? {
                self.threshold = self.threshold.min(weights[cost][0]);
            }
        }
        self.lagrangian = Some((bound, u64::MAX));
        self.set_ceiling(self.ceiling);
        Ok(())
    }

    /// Takes note of the lanes of the efficient paths so far.
    pub fn record(&mut self, lanes: &mut [u64]) {
        let is_enough = lanes.len() >= self.best.count;
        self.set_ceiling(if is_enough { *lanes.select_nth_unstable(self.best.count - 1).1 } else { u64::MAX });
    }

    fn set_ceiling(&mut self, ceiling: u64) {
        self.ceiling = ceiling.min(self.threshold);
        if let Some((bound, weighted)) = &mut self.lagrangian {
            *weighted = bound.ceiling(self.ceiling);
        }
    }
}
