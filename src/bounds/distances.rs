//! For each vertex, the least that a criterion's steps add up to on the rest of the way.

use std::borrow::Cow;

use super::dijkstra::{Cost, Dijkstra};
use super::potentials::potentials;
use super::{UNREACHED, bellman_ford};
use crate::base::meter::Flow;
use crate::base::scalar::{BOTTOM, TOP};
use crate::graph::Direction;
use crate::graph::adjacency::{Adjacency, Column};
use crate::graph::lists::Lists;
use crate::weight::concat::{Algebra, FAR};
use crate::weight::model::LowerBound;
use crate::weight::problem::Problem;
use crate::weight::scaled_costs::ScaledCosts;

pub(crate) enum Distances<'a> {
    /// Found only as far as they are asked for.
    Lazy { search: Box<Dijkstra<'a>>, base: i64 },
    /// Likewise, over steps that these potentials have reduced.
    Reduced { search: Box<Dijkstra<'a>>, potentials: &'a [i64], graph: &'a Adjacency<'a>, base: i64 },
    /// By the vertices' ids in the instance, which a contracted graph must translate.
    Table { distances: Cow<'a, [i64]>, graph: Option<&'a Adjacency<'a>> },
}

impl<'a> Distances<'a> {
    /// On the instance's own graph: the least, over the seeds, of the steps to a seed plus the seed's own value.
    pub fn to_seeds(problem: &Problem<'a>, costs: &'a ScaledCosts, seeds: &[(u32, i64)]) -> Flow<Self> {
        if costs.has_negative_step {
            return Self::table(problem, &costs.steps, seeds);
        }
        let base = seeds.iter().map(|seed| seed.1).min().unwrap_or(0);
        let (incoming, steps) = (Lists::new(&problem.network.incoming), Column::new(&costs.steps));
        let mut search = Dijkstra::new(incoming, Cost::Add(steps), problem.meter);
        seeds.iter().try_for_each(|&(vertex, value)| search.seed(vertex, value.abs_diff(base)))?;
        Ok(Self::Lazy { search: Box::new(search), base })
    }

    /// Like [`Self::to_seeds`], for any steps.
    pub fn table(problem: &Problem<'_>, steps: &[i64], seeds: &[(u32, i64)]) -> Flow<Self> {
        let (distances, _) = bellman_ford::distances(problem, steps, seeds)?;
        Ok(Self::Table { distances: distances.into(), graph: None })
    }

    /// To the target, over a column of the instance. A way that needs a negative step counts as very long.
    pub fn over(problem: &Problem<'a>, graph: &'a Adjacency<'a>, steps: &'a [i64]) -> Flow<Self> {
        Ok(Self::Lazy {
            search: Box::new(Dijkstra::to_target(graph, Cost::Add(graph.column(steps)), problem.meter)?),
            base: 0,
        })
    }

    #[inline]
    pub fn get(&mut self, vertex: u32) -> Flow<i64> {
        let (search, base) = match self {
            Self::Table { distances, graph } => {
                return Ok(distances[graph.map_or(vertex, |graph| graph.original(vertex)) as usize]);
            }
            Self::Lazy { search, base } => (search, *base),
            Self::Reduced { search, potentials, graph, base } => {
                (search, *base + potentials.get(graph.original(vertex) as usize).unwrap_or(&0))
            }
        };
        Ok(search.distance(vertex)?.map_or(UNREACHED, |found| base.saturating_add_unsigned(found).min(UNREACHED - 1)))
    }
}

/// The best that a criterion with steps can be at the target.
///
/// Some arcs may replenish it: a charger, or a rest that resets a load. The distances avoid those. A way that takes
/// one ends no better than it does from the last of them with all there is to be had, and that is `replenished`.
pub(crate) struct StepBound<'a> {
    pub costs: &'a ScaledCosts,
    pub distances: Distances<'a>,
    /// A lane; `TOP` if no arc replenishes.
    pub replenished: u64,
}

impl<'a> StepBound<'a> {
    /// `None` if the criterion has no steps. The graph must have a target.
    pub fn new(problem: &Problem<'a>, graph: &'a Adjacency<'a>, criterion: usize) -> Flow<Option<Self>> {
        let Some(steps) = Steps::of(problem, criterion)? else { return Ok(None) };
        let distances = match (Distances::over(problem, graph, steps.column)?, steps.potentials) {
            (Distances::Lazy { search, .. }, Some(potentials)) => {
                let at_target = problem.target.and_then(|target| potentials.get(target as usize));
                Distances::Reduced { search, potentials, graph, base: -at_target.unwrap_or(&0) }
            }
            (distances, _) => distances,
        };
        let mut bound = Self { costs: steps.costs, distances, replenished: TOP };
        if steps.replenishes {
            bound.replenished = bound.after_replenishing(problem, graph, criterion, steps.column)?;
        }
        Ok(Some(bound))
    }

    fn after_replenishing(
        &mut self,
        problem: &Problem<'_>,
        graph: &Adjacency<'_>,
        criterion: usize,
        steps: &[i64],
    ) -> Flow<u64> {
        let concat = problem.criteria[criterion].concat(problem.graph)?;
        if concat.algebra != Algebra::Clamp {
            return Ok(BOTTOM);
        }
        let (steps, floors, mut best) = (graph.column(steps), graph.column(&concat.best[1]), TOP);
        let incoming = graph.bundles(Direction::In, problem.meter)?;
        for head in (0..graph.span() as u32).filter(|&head| !incoming.range(head).is_empty()) {
            problem.meter.tick()?;
            for arc in incoming.at(head).iter().map(|neighbour| neighbour.arc).filter(|&arc| steps.get(arc) < 0) {
                let floor = if floors.get(arc) == -FAR { BOTTOM } else { self.costs.lane(floors.get(arc)) };
                let distance = self.distances.get(head)?;
                best = best.min(if distance == UNREACHED { TOP } else { self.costs.advance(floor, distance) });
            }
        }
        Ok(best)
    }
}

/// The column over which a criterion's reverse search runs.
pub(crate) struct Steps<'a> {
    pub costs: &'a ScaledCosts,
    pub column: &'a [i64],
    pub potentials: Option<&'a [i64]>,
    /// Whether the column may have negative words, which mark the arcs that replenish.
    pub replenishes: bool,
}

impl<'a> Steps<'a> {
    pub fn of(problem: &Problem<'a>, index: usize) -> Flow<Option<Self>> {
        let criterion = &problem.criteria[index];
        Ok(match (criterion.model.lower_bound()?, potentials(problem, index)?) {
            (LowerBound::Steps(costs), Some(found)) => {
                let replenishes = !found.leave_no_negative_step;
                Some(Self { costs, column: &found.reduced, potentials: Some(&found.by_vertex), replenishes })
            }
            (LowerBound::Steps(costs), None) => {
                Some(Self { costs, column: &costs.steps, potentials: None, replenishes: false })
            }
            (LowerBound::StepsBetweenResets(costs), _) => {
                let (concat, replenishes) = (criterion.concat(problem.graph)?, !criterion.holds(problem.graph));
                let steps = Self { costs, column: &concat.best[0], potentials: None, replenishes };
                (concat.algebra == Algebra::Clamp).then_some(steps)
            }
            _ => None,
        })
    }
}
