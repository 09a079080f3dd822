//! Guides look ahead from a new label: they write bounds into its row, or find that it leads nowhere.

use crate::base::meter::Flow;
use crate::bounds::completion::CompletionBound;
use crate::bounds::dijkstra::{Cost, Dijkstra};
use crate::bounds::unavoidable::Unavoidable;
use crate::bounds::{Distances, ENDLESS, UNREACHED, potentials};
use crate::graph::Step;
use crate::weight::model::{CriterionModel, LowerBound, Trend};
use crate::weight::problem::Problem;
use crate::weight::product::{Factor, Product};
use crate::weight::scaled_costs::ScaledCosts;

/// The distances to the wanted vertices, for each criterion that has steps and needs them.
pub(crate) struct ReverseDistances<'a> {
    source: u32,
    steps: Vec<Option<Steps<'a>>>,
}

struct Steps<'a> {
    costs: &'a ScaledCosts,
    distances: Distances<'a>,
    can_order: bool,
}

/// Distances under which a sum with negative arcs never falls.
pub(crate) struct Potentials<'d> {
    costs: &'d ScaledCosts,
    distances: &'d [i64],
}

impl Potentials<'_> {
    pub(super) fn is_exact(&self) -> bool {
        self.costs.is_exact
    }

    pub(super) fn trend(&self, step: Step) -> Trend {
        let [tail, head] = [step.tail, step.head].map(|vertex| self.distances[vertex as usize]);
        let is_off_route = [tail, head].iter().any(|&distance| distance == UNREACHED || distance == ENDLESS);
        let rises = || i128::from(self.costs.steps[step.arc as usize]) + i128::from(head) > tail.into();
        if is_off_route || (self.costs.is_exact && rises()) { Trend::Worsens } else { Trend::Holds }
    }
}

impl<'a> ReverseDistances<'a> {
    pub fn new(problem: &Problem<'a>) -> Flow<Self> {
        let mut steps = Vec::new();
        for criterion in problem.criteria {
            let wanted =
                |costs: &ScaledCosts| problem.target.is_some() || (costs.is_additive && costs.has_negative_step);
            steps.push(match criterion.model.lower_bound()? {
                LowerBound::Steps(costs) if wanted(costs) => {
                    let has_floor = criterion.model.range(problem.source).final_floor.is_some();
                    let can_order = costs.is_exact || (costs.is_additive && costs.is_float() && !has_floor);
                    Some(Steps { costs, distances: Distances::to_wanted(problem, costs)?, can_order })
                }
                _ => None,
            });
        }
        Ok(Self { source: problem.source, steps })
    }

    fn get(&self, criterion: usize) -> Option<&Steps<'a>> {
        self.steps.get(criterion)?.as_ref()
    }

    pub(super) fn has_steps(&self, criterion: usize) -> bool {
        self.get(criterion).is_some()
    }

    pub fn potentials(&self, criterion: usize) -> Option<Potentials<'_>> {
        let steps = self.get(criterion).filter(|steps| steps.can_order)?;
        Some(Potentials { costs: steps.costs, distances: potentials(&steps.distances, self.source)? })
    }

    /// Whether it is known that no cycle on the way to a wanted vertex lowers the criterion.
    pub(super) fn never_sinks(&self, criterion: usize) -> bool {
        self.get(criterion).is_some_and(|steps| potentials(&steps.distances, self.source).is_some())
    }

    /// A cycle on the way to a wanted vertex whose steps are negative.
    pub(super) fn negative_cycle(&self, criterion: usize) -> Option<&[u32]> {
        match &self.get(criterion)?.distances {
            Distances::Table { cycle, .. } if !cycle.is_empty() => Some(cycle),
            _ => None,
        }
    }
}

/// What a guide writes.
pub(super) enum Estimator<'a> {
    Steps(Box<SumEstimator<'a>>),
    Greatest { at: usize, estimate: usize, search: Box<Dijkstra<'a>> },
    Union { factor: Factor<'a>, estimate: usize, table: Unavoidable },
    Floor { estimate: usize, lane: u64 },
}

pub(super) struct SumEstimator<'a> {
    at: usize,
    estimate: usize,
    costs: &'a ScaledCosts,
    distances: Distances<'a>,
    /// The greatest lane that the target takes.
    ceiling: u64,
    /// Where the distances are endless: tables by the resource at that place in a row.
    completions: Vec<(usize, CompletionBound<'a>)>,
    floor: Option<LowerLimit<'a>>,
}

/// A path that may still miss a lower limit prunes only its equals. A lane says so: it is 0 for a path that is sure
/// to meet the limit, and else falls as the sum rises.
struct LowerLimit<'a> {
    lane: u64,
    shortfall: usize,
    /// For the most that the rest of the way can add.
    negated: ScaledCosts,
    gains: Distances<'a>,
}

impl<'a> Estimator<'a> {
    /// The guide for a criterion, with the place of its estimate. It reserves the words that it writes.
    pub fn new(
        problem: &Problem<'a>,
        reverse: &mut ReverseDistances<'a>,
        criterion: usize,
        product: &mut Product<'a>,
    ) -> Flow<Option<(Self, usize)>> {
        let (model, factor) = (&*problem.criteria[criterion].model, product.factors[criterion]);
        let estimate = product.width;
        let estimator = match (reverse.steps[criterion].take(), model.lower_bound()?, problem.target) {
            (Some(steps), ..) => {
                product.reserve(1);
                Self::Steps(Box::new(SumEstimator::new(problem, model, factor.at, steps, product)?))
            }
            (_, LowerBound::Greatest(lanes), Some(target)) => {
                let mut search =
                    Box::new(Dijkstra::new(&problem.network.incoming, Cost::Greatest(lanes), problem.meter));
                search.seed(target, 0)?;
                Self::Greatest { at: factor.at, estimate: product.reserve(1), search }
            }
            (_, LowerBound::Union(bits), Some(target)) if factor.shape.masks <= Unavoidable::MAX_WORDS => {
                let table = Unavoidable::new(problem, bits, factor.shape.masks, target)?;
                Self::Union { factor, estimate: product.reserve(factor.shape.words()), table }
            }
            (_, LowerBound::StepsBetweenResets(_), Some(_)) if !problem.criteria[criterion].holds(problem.graph) => {
                Self::Floor { estimate: product.reserve(1), lane: model.range(problem.source).wait_until }
            }
            (_, LowerBound::Floor(lane), Some(_)) if !problem.criteria[criterion].holds(problem.graph) => {
                Self::Floor { estimate: product.reserve(1), lane }
            }
            _ => return Ok(None),
        };
        Ok(Some((estimator, estimate)))
    }

    /// The place of a lane that pruning must compare too.
    pub fn extra_lane(&self) -> Option<usize> {
        if let Self::Steps(estimator) = self { estimator.floor.as_ref().map(|floor| floor.shortfall) } else { None }
    }

    /// Whether the estimate never falls along an arc, and rises with the weight.
    pub fn is_consistent(&self) -> bool {
        match self {
            Self::Steps(estimator) => !estimator.costs.has_negative_step,
            Self::Greatest { .. } => true,
            Self::Union { .. } | Self::Floor { .. } => false,
        }
    }

    /// `false` if no wanted vertex can be reached within the limits.
    #[inline]
    pub fn apply(&mut self, vertex: u32, row: &mut [u64]) -> Flow<bool> {
        match self {
            Self::Steps(estimator) => return estimator.apply(vertex, row),
            Self::Greatest { at, estimate, search } => {
                let Some(lane) = search.distance(vertex)? else { return Ok(false) };
                row[*estimate] = row[*at].max(lane);
            }
            Self::Union { factor, estimate, table } => {
                let Some(masks) = table.get(vertex) else { return Ok(false) };
                row[*estimate] = 0;
                for (word, mask) in masks.iter().enumerate() {
                    row[*estimate + 1 + word] = row[factor.at + 1 + word] | mask;
                    row[*estimate] += u64::from(row[*estimate + 1 + word].count_ones());
                }
            }
            Self::Floor { estimate, lane } => row[*estimate] = *lane,
        }
        Ok(true)
    }
}

impl<'a> SumEstimator<'a> {
    /// The last word of the product is that of the estimate.
    fn new(
        problem: &Problem<'a>,
        model: &dyn CriterionModel,
        at: usize,
        steps: Steps<'a>,
        product: &mut Product<'a>,
    ) -> Flow<Self> {
        let Steps { costs, mut distances, .. } = steps;
        let estimate = product.width - 1;
        let range = problem.target.map_or(crate::weight::model::Range::OPEN, |target| model.range(target));
        let mut completions = Vec::new();
        if costs.has_negative_step && distances.get(problem.source)? == ENDLESS {
            for (criterion, factor) in problem.criteria.iter().zip(&product.factors) {
                let mut start = [0];
                if let LowerBound::Steps(resource) = criterion.model.lower_bound()?
                    && criterion.model.start(problem.source, &mut start)?
                {
                    completions.extend(
                        CompletionBound::new(problem, costs, &*criterion.model, resource, start[0])?
                            .map(|table| (factor.at, table)),
                    );
                }
            }
        }
        let floor = match range.final_floor {
            Some(lane) => {
                let negated = costs.negated()?;
                let gains =
                    Distances::table(problem, &negated.steps, problem.target.map(|target| (target, 0)).as_slice())?;
                Some(LowerLimit { lane, shortfall: product.reserve(1), negated, gains })
            }
            None => None,
        };
        Ok(Self { at, estimate, costs, distances, ceiling: range.ceiling, completions, floor })
    }

    #[inline]
    fn apply(&mut self, vertex: u32, row: &mut [u64]) -> Flow<bool> {
        let plain = self.distances.get(vertex)?;
        let distance =
            self.completions.iter().fold(plain, |most, (at, table)| most.max(table.distance(vertex, row[*at])));
        if distance == UNREACHED {
            return Ok(false);
        }
        let lane = row[self.at];
        let mut estimate = self.costs.advance(lane, distance);
        if let Some(floor) = &mut self.floor {
            let most = self.costs.negate(floor.negated.advance(self.costs.negate(lane), floor.gains.get(vertex)?));
            if most < floor.lane {
                return Ok(false);
            }
            row[floor.shortfall] = if self.costs.advance(lane, plain) >= floor.lane { 0 } else { !lane };
            if plain == ENDLESS {
                estimate = estimate.max(floor.lane);
            }
        }
        row[self.estimate] = estimate;
        // A limit binds only after an arc, so the path without arcs may end above it.
        Ok(estimate <= self.ceiling.max(lane))
    }
}
