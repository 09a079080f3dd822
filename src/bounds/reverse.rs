//! What the planner must know of the sums that have negative arcs: whether a cycle on the way lowers them.
//!
//! If none does, a sum plus its distance to the wanted vertices never falls along an arc, so labels can be set in
//! that order. The instance's potentials usually settle this once for all queries. Otherwise Bellman and Ford's
//! algorithm runs for the query, since a negative cycle that lies off its way does no harm.

use super::potentials::potentials;
use super::{ENDLESS, UNREACHED, bellman_ford};
use crate::base::meter::Flow;
use crate::base::scalar::TOP;
use crate::graph::Step;
use crate::weight::model::{LowerBound, Trend};
use crate::weight::problem::{NamedCriterion, Problem};
use crate::weight::scaled_costs::ScaledCosts;

pub(crate) struct ReverseDistances<'a> {
    source: u32,
    /// By criterion.
    sums: Vec<Option<FallingSum<'a>>>,
    has_steps: Vec<bool>,
}

struct FallingSum<'a> {
    costs: &'a ScaledCosts,
    /// Whether the instance's potentials leave no step negative.
    has_potentials: bool,
    /// The distances to the wanted vertices, and the arcs of a negative cycle. Empty unless they are needed.
    table: Vec<i64>,
    cycle: Vec<u32>,
    /// Whether its estimates are fine enough to order labels by.
    can_order: bool,
}

/// A sum with negative arcs whose estimate never falls.
pub(crate) struct RisingEstimate<'d> {
    pub is_exact: bool,
    steps: &'d [i64],
    distances: &'d [i64],
}

impl RisingEstimate<'_> {
    pub fn trend(&self, step: Step) -> Trend {
        let [Some(&tail), Some(&head)] = [step.tail, step.head].map(|end| self.distances.get(end as usize)) else {
            return Trend::Holds;
        };
        let is_off_route = [tail, head].iter().any(|&distance| distance == UNREACHED || distance == ENDLESS);
        let rises = || i128::from(self.steps[step.arc as usize]) + i128::from(head) > tail.into();
        if is_off_route || (self.is_exact && rises()) { Trend::Worsens } else { Trend::Holds }
    }
}

impl<'a> ReverseDistances<'a> {
    /// Unless `expects_potentials`, the instance's are not looked for: a pricing problem has none.
    pub fn new(problem: &Problem<'a>, expects_potentials: bool) -> Flow<Self> {
        let (mut sums, mut has_steps) = (Vec::new(), Vec::new());
        for (index, criterion) in problem.criteria.iter().enumerate() {
            let costs = if let LowerBound::Steps(costs) = criterion.model.lower_bound()? { Some(costs) } else { None };
            let falling = costs.filter(|costs| costs.is_additive && costs.has_negative_step);
            has_steps.push(falling.is_some() || (costs.is_some() && problem.target.is_some()));
            let found = if falling.is_some() && expects_potentials { potentials(problem, index)? } else { None };
            let has_floor = criterion.model.range(problem.source).final_floor.is_some();
            sums.push(falling.map(|costs| FallingSum {
                costs,
                has_potentials: found.is_some_and(|found| found.leave_no_negative_step),
                table: Vec::new(),
                cycle: Vec::new(),
                can_order: costs.is_exact || (costs.is_float() && !has_floor),
            }));
        }
        // Where another criterion improves, the linear order depends on which arcs make these estimates rise.
        let never_falls = |(sum, criterion): (&Option<FallingSum<'_>>, &NamedCriterion)| match sum {
            Some(sum) => sum.has_potentials && sum.can_order,
            None => criterion.holds(problem.graph),
        };
        let is_settled = || problem.target.is_some() && sums.iter().zip(problem.criteria).all(never_falls);
        if sums.iter().any(Option::is_some) && !is_settled() {
            let wanted = problem.target.map_or(0..problem.span() as u32, |target| target..target + 1);
            let seeds = problem.meter.collect(wanted.map(|vertex| (vertex, 0)))?;
            for sum in sums.iter_mut().flatten() {
                (sum.table, sum.cycle) = bellman_ford::distances(problem, &sum.costs.steps, &seeds)?;
            }
        }
        Ok(Self { source: problem.source, sums, has_steps })
    }

    fn get(&self, criterion: usize) -> Option<&FallingSum<'a>> {
        self.sums.get(criterion)?.as_ref()
    }

    /// Whether the criterion gets an estimate from distances.
    pub fn has_steps(&self, criterion: usize) -> bool {
        self.has_steps.get(criterion) == Some(&true)
    }

    /// The distances of a sum with negative arcs, by the vertices' ids, if they had to be found.
    pub fn table(&self, criterion: usize) -> Option<&[i64]> {
        self.get(criterion).map(|sum| &sum.table[..]).filter(|table| !table.is_empty())
    }

    pub fn rising_estimate(&self, criterion: usize) -> Option<RisingEstimate<'_>> {
        let sum = self.get(criterion).filter(|sum| sum.can_order && self.never_sinks(criterion))?;
        Some(RisingEstimate { is_exact: sum.costs.is_exact, steps: &sum.costs.steps, distances: &sum.table })
    }

    /// Whether it is known that no cycle on the way to a wanted vertex lowers the criterion.
    fn never_sinks(&self, criterion: usize) -> bool {
        self.get(criterion).is_some_and(|sum| sum.table.get(self.source as usize) != Some(&ENDLESS))
    }

    /// A cycle on the way to a wanted vertex whose steps are negative.
    pub fn negative_cycle(&self, criterion: usize) -> Option<&[u32]> {
        self.get(criterion).map(|sum| &sum.cycle[..]).filter(|cycle| !cycle.is_empty())
    }

    /// Whether no cycle anywhere in the instance lowers a sum.
    pub fn rules_out_negative_cycles(&self, problem: &Problem<'_>) -> bool {
        let never_falls = |(sum, criterion): (&Option<FallingSum<'_>>, &NamedCriterion)| {
            sum.as_ref().map_or(!criterion.model.can_fall(), |sum| sum.has_potentials)
        };
        self.sums.iter().zip(problem.criteria).all(never_falls)
    }

    /// Whether any closed walk might lower a sum without using up a limit.
    pub fn may_fall_without_end(&self, problem: &Problem<'_>) -> bool {
        let uses_up = |criterion: &NamedCriterion| {
            let is_capped = |vertex: u32| criterion.model.range(vertex).ceiling != TOP;
            let ends_every_walk =
                || problem.target.map_or_else(|| (0..problem.span() as u32).all(is_capped), is_capped);
            criterion.least_trend(problem.graph) == Trend::Worsens && ends_every_walk()
        };
        let falls =
            |(index, criterion): (usize, &NamedCriterion)| criterion.model.can_fall() && !self.never_sinks(index);
        problem.criteria.iter().enumerate().any(falls) && !problem.criteria.iter().any(uses_up)
    }
}
