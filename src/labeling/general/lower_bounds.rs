//! Estimators look ahead from a new label: they write bounds into its row, or find that it leads nowhere.

use crate::base::meter::Flow;
use crate::base::scalar::TOP;
use crate::bounds::completion::CompletionBound;
use crate::bounds::dijkstra::{Cost, Dijkstra};
use crate::bounds::distances::{Distances, StepBound};
use crate::bounds::fixed_point::{FinalElements, UnavoidableIds};
use crate::bounds::reverse::ReverseDistances;
use crate::bounds::{ENDLESS, UNREACHED};
use crate::graph::adjacency::Adjacency;
use crate::weight::concat::Algebra;
use crate::weight::model::{CriterionModel, LowerBound, Range};
use crate::weight::problem::Problem;
use crate::weight::product::{Factor, Product};
use crate::weight::scaled_costs::ScaledCosts;

/// Writes the best that one criterion can be at the target.
pub(super) struct Estimator<'a> {
    model: &'a dyn CriterionModel,
    factor: Factor<'a>,
    /// The place of the estimate, which has as many words as a weight and lies after it.
    pub at: usize,
    bound: Bound<'a>,
}

enum Bound<'a> {
    Steps(Box<SumEstimator<'a>>),
    Shifted(Distances<'a>),
    Greatest(Box<Dijkstra<'a>>),
    Union(Vec<UnavoidableIds>),
    Elements(FinalElements),
    Floor(u64),
}

struct SumEstimator<'a> {
    steps: StepBound<'a>,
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
    /// `None` if nothing is known of the criterion's future. It reserves the words that it writes.
    pub fn new(
        problem: &Problem<'a>,
        (graph, reverse): (&'a Adjacency<'a>, &'a ReverseDistances<'a>),
        index: usize,
        product: &mut Product<'a>,
    ) -> Flow<Option<Self>> {
        let (criterion, factor, meter) = (&problem.criteria[index], product.factors[index], problem.meter);
        let (model, concat) = (&*criterion.model, || criterion.concat(problem.graph));
        let mut of_steps = |steps| SumEstimator::new(problem, model, steps, product).map(Box::new).map(Bound::Steps);
        let bound = match (model.lower_bound()?, reverse.table(index)) {
            (LowerBound::Steps(costs), Some(table)) => {
                let distances = Distances::Table { distances: table.into(), graph: Some(graph) };
                of_steps(StepBound { costs, distances, replenished: TOP })?
            }
            _ if problem.target.is_none() => return Ok(None),
            (LowerBound::Steps(_) | LowerBound::StepsBetweenResets(_), _) => {
                match StepBound::new(problem, graph, index)? {
                    Some(steps) => of_steps(steps)?,
                    None => Bound::Floor(model.range(problem.source).wait_until),
                }
            }
            (LowerBound::Shifted(steps), _) => Bound::Shifted(Distances::over(problem, graph, steps)?),
            (LowerBound::Greatest(lanes), _) => {
                Bound::Greatest(Box::new(Dijkstra::to_target(graph, Cost::Greatest(graph.column(lanes)), meter)?))
            }
            (LowerBound::Union, _) if concat()?.algebra == Algebra::Union => {
                let unavoidable =
                    concat()?.best.iter().map(|masks| UnavoidableIds::new(graph, graph.column(masks), meter));
                Bound::Union(unavoidable.collect::<Flow<_>>()?)
            }
            (LowerBound::Elements(order), _) if order.lower_bound(u16::MAX).is_some() => {
                Bound::Elements(FinalElements::new(graph, order, graph.column(&concat()?.best[0]), meter)?)
            }
            (LowerBound::Floor(lane), _) if !criterion.holds(problem.graph) => Bound::Floor(lane),
            _ => return Ok(None),
        };
        Ok(Some(Self { model, factor, at: product.reserve(factor.shape.words()), bound }))
    }

    /// The place of a lane that pruning must compare too.
    pub fn extra_lane(&self) -> Option<usize> {
        if let Bound::Steps(sum) = &self.bound { sum.floor.as_ref().map(|floor| floor.shortfall) } else { None }
    }

    /// Whether the estimate's first lane never falls along an arc, and rises with the weight.
    pub fn is_consistent(&self) -> bool {
        match &self.bound {
            Bound::Steps(sum) => !sum.steps.costs.has_negative_step && sum.steps.replenished == TOP,
            Bound::Greatest(_) => true,
            Bound::Shifted(_) | Bound::Union(_) | Bound::Elements(_) | Bound::Floor(_) => false,
        }
    }

    /// `false` if no wanted vertex can be reached within the limits.
    #[inline]
    pub fn apply(&mut self, vertex: u32, row: &mut [u64]) -> Flow<bool> {
        if let Bound::Steps(sum) = &mut self.bound {
            return sum.apply(vertex, row, [self.factor.at, self.at]);
        }
        let (weight, estimate) = row.split_at_mut(self.at);
        let (weight, estimate) = (&weight[self.factor.words()], &mut estimate[..self.factor.shape.words()]);
        match &mut self.bound {
            Bound::Steps(_) => {}
            Bound::Shifted(distances) => match distances.get(vertex)? {
                UNREACHED => return Ok(false),
                distance => self.model.shift(weight, distance, estimate),
            },
            Bound::Greatest(search) => {
                let Some(lane) = search.distance(vertex)? else { return Ok(false) };
                estimate[0] = weight[0].max(lane);
            }
            Bound::Union(unavoidable) => {
                estimate[0] = 0;
                for (word, ids) in (1..).zip(unavoidable) {
                    let Some(mask) = ids.get(vertex) else { return Ok(false) };
                    estimate[word] = weight[word] | mask;
                    estimate[0] += u64::from(estimate[word].count_ones());
                }
            }
            Bound::Elements(endings) => {
                let Some(element) = endings.get(vertex, weight[weight.len() - 1] as usize) else { return Ok(false) };
                self.model.write_element(element, estimate);
            }
            Bound::Floor(lane) => estimate[0] = *lane,
        }
        Ok(true)
    }
}

impl<'a> SumEstimator<'a> {
    fn new(
        problem: &Problem<'a>,
        model: &dyn CriterionModel,
        steps: StepBound<'a>,
        product: &mut Product<'a>,
    ) -> Flow<Self> {
        let (costs, range) = (steps.costs, problem.target.map_or(Range::OPEN, |target| model.range(target)));
        let is_endless = matches!(&steps.distances, Distances::Table { distances, .. } if distances[problem.source as usize] == ENDLESS);
        let mut completions = Vec::new();
        if is_endless {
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
        Ok(Self { steps, ceiling: range.ceiling, completions, floor })
    }

    #[inline]
    fn apply(&mut self, vertex: u32, row: &mut [u64], [at, estimate_at]: [usize; 2]) -> Flow<bool> {
        let (costs, plain) = (self.steps.costs, self.steps.distances.get(vertex)?);
        let distance =
            self.completions.iter().fold(plain, |most, (at, table)| most.max(table.distance(vertex, row[*at])));
        if distance == UNREACHED {
            return Ok(false);
        }
        let lane = row[at];
        let mut estimate = costs.advance(lane, distance).min(self.steps.replenished);
        if let Some(floor) = &mut self.floor {
            let most = costs.negate(floor.negated.advance(costs.negate(lane), floor.gains.get(vertex)?));
            if most < floor.lane {
                return Ok(false);
            }
            row[floor.shortfall] = if costs.advance(lane, plain) >= floor.lane { 0 } else { !lane };
            if plain == ENDLESS {
                estimate = estimate.max(floor.lane);
            }
        }
        row[estimate_at] = estimate;
        // A limit binds only after an arc, so the path without arcs may end above it.
        Ok(estimate <= self.ceiling.max(lane))
    }
}
