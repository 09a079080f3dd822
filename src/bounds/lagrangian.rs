//! Lagrangian bounds for a best path within limits.
//!
//! For any weights, a path within the limits that is no worse than the best so far has a weighted sum of its cost and
//! its resources that is at most the same sum of that best cost and the limits. Cutting planes choose the weights,
//! as in Handler and Zang, "A Dual Algorithm for the Constrained Shortest Path Problem" (1980).

use super::dijkstra::{Cost, Dijkstra};
use crate::base::fallible;
use crate::base::meter::Flow;
use crate::graph::adjacency::Adjacency;
use crate::weight::model::LowerBound;
use crate::weight::problem::Problem;
use crate::weight::scaled_costs::ScaledCosts;

const MOST_SEARCHES: usize = 10;
/// The share of its gain over the plain bound that a further search could still add, below which none is run.
const TOLERANCE: f64 = 0.02;

/// A criterion in the weighted sum.
struct Summand<'a> {
    /// The place of its lane in a row.
    at: usize,
    costs: &'a ScaledCosts,
    /// In units: its value at the source, and its limit. The cost has none of its own.
    start: i64,
    limit: i64,
}

pub(crate) struct LagrangianBound<'a> {
    /// The cost, then the limited criteria.
    summands: Vec<Summand<'a>>,
    weights: Vec<u64>,
    search: Dijkstra<'a>,
    /// The paths to the target that the cutting planes came from. Those within the limits are good ones.
    pub paths: Vec<Vec<u32>>,
}

/// A path's cost, then its excess over each limit.
type Plane = Vec<f64>;

impl<'a> LagrangianBound<'a> {
    /// The bound for the criterion `cost` and the limited ones, where none of them has negative steps. `place` says
    /// where a row has a criterion's lane. `None` if no weights are better than none.
    pub fn new(
        problem: &Problem<'a>,
        graph: &'a Adjacency<'a>,
        cost: usize,
        place: impl Fn(usize) -> usize,
    ) -> Flow<Option<Self>> {
        let summands = summands(problem, cost, place)?;
        if summands.len() < 2 {
            return Ok(None);
        }
        let steps = |summand: &Summand<'a>| graph.column(&summand.costs.steps);
        let shortest = |cost: Cost<'a>| -> Flow<(Dijkstra<'a>, Vec<u32>)> {
            let mut search = Dijkstra::with_paths(graph, cost, problem.meter)?;
            search.distance(graph.source)?;
            let path = fallible::collect(search.path(graph.source))?;
            Ok((search, path))
        };
        let mut paths = Vec::new();
        for summand in &summands {
            paths.push(problem.meter.scoped(|| shortest(Cost::Add(steps(summand))).map(|(_, path)| path))?);
        }
        let plane = |arcs: &Vec<u32>| -> Plane {
            let total = |summand: &Summand<'a>| {
                let steps = steps(summand);
                arcs.iter().map(|&arc| steps.get(arc) as f64).sum::<f64>()
            };
            let room = |index: usize| {
                if index == 0 { 0.0 } else { summands[index].limit as f64 - summands[index].start as f64 }
            };
            summands.iter().enumerate().map(|(index, summand)| total(summand) - room(index)).collect()
        };
        let mut planes: Vec<Plane> = paths.iter().map(plane).collect();
        let plain = planes[0][0];
        let mut multipliers = vec![0.0; summands.len()];
        multipliers[0] = 1.0;
        let (mut best, mut best_value) = (None, plain);
        for _ in 0..MOST_SEARCHES {
            climb(&planes, &mut multipliers);
            if lowest(&planes, &multipliers) - best_value <= TOLERANCE * (best_value - plain) {
                break;
            }
            let Some(weights) = whole_weights(&summands, &multipliers, plain) else { break };
            let columns = weights.iter().zip(&summands).map(|(&weight, summand)| (weight, steps(summand)));
            let (search, path) = shortest(Cost::Weighted(columns.filter(|column| column.0 > 0).collect()))?;
            planes.push(plane(&path));
            paths.push(path);
            let value = lowest(&planes, &multipliers);
            if value > best_value {
                (best, best_value) = (Some((weights, search)), value);
            }
        }
        Ok(best.map(|(weights, search)| Self { summands, weights, search, paths }))
    }

    /// The least weighted sum that the path in this row can have at the target; `None` if it cannot get there.
    #[inline]
    pub fn estimate(&mut self, vertex: u32, row: &[u64]) -> Flow<Option<u64>> {
        let so_far = self.weigh(|summand, _| summand.costs.units(row[summand.at]));
        Ok(self.search.distance(vertex)?.map(|distance| so_far.saturating_add(distance)))
    }

    /// The greatest weighted sum of a path within the limits whose cost has at most this lane.
    pub fn ceiling(&self, cost: u64) -> u64 {
        let Some(cost) = self.summands[0].costs.limit_units(cost) else { return u64::MAX };
        self.weigh(|summand, index| if index == 0 { cost } else { summand.limit })
    }

    #[inline]
    fn weigh(&self, units: impl Fn(&Summand<'_>, usize) -> i64) -> u64 {
        self.summands.iter().zip(&self.weights).enumerate().fold(0, |sum: u64, (index, (summand, weight))| {
            let grown = units(summand, index).max(summand.start).abs_diff(summand.start);
            sum.saturating_add(weight.saturating_mul(grown))
        })
    }
}

/// The cost, then the limited criteria; none if the cost has no steps that never fall.
fn summands<'a>(problem: &Problem<'a>, cost: usize, place: impl Fn(usize) -> usize) -> Flow<Vec<Summand<'a>>> {
    let (mut summands, target) = (Vec::new(), problem.target.unwrap_or(problem.source));
    for criterion in std::iter::once(cost).chain((0..problem.criteria.len()).filter(|&criterion| criterion != cost)) {
        let (model, mut start) = (&problem.criteria[criterion].model, [0]);
        match model.lower_bound()? {
            LowerBound::Steps(costs) if !costs.has_negative_step && model.start(problem.source, &mut start)? => {
                let limit = if criterion == cost { Some(0) } else { costs.limit_units(model.range(target).ceiling) };
                let (at, start) = (place(criterion), costs.units(start[0]));
                summands.extend(limit.map(|limit| Summand { at, costs, start, limit }));
            }
            _ if criterion == cost => break,
            _ => {}
        }
    }
    Ok(summands)
}

fn height(plane: &[f64], multipliers: &[f64]) -> f64 {
    plane.iter().zip(multipliers).map(|(value, multiplier)| value * multiplier).sum()
}

fn lowest(planes: &[Plane], multipliers: &[f64]) -> f64 {
    planes.iter().map(|plane| height(plane, multipliers)).fold(f64::INFINITY, f64::min)
}

/// Raises the lowest plane, one multiplier at a time. The top along a line is at 0 or where two planes cross.
fn climb(planes: &[Plane], multipliers: &mut [f64]) {
    for index in (1..multipliers.len()).cycle().take(3 * (multipliers.len() - 1)) {
        multipliers[index] = 0.0;
        let lines: Vec<(f64, f64)> = planes.iter().map(|plane| (height(plane, multipliers), plane[index])).collect();
        let top = |at: f64| lines.iter().map(|line| line.0 + at * line.1).fold(f64::INFINITY, f64::min);
        let crossings = lines.iter().flat_map(|a| lines.iter().map(move |b| (b.0 - a.0) / (a.1 - b.1)));
        let better = |best: f64, at: f64| if top(at) > top(best) { at } else { best };
        multipliers[index] = crossings.filter(|at| at.is_finite() && *at > 0.0).fold(0.0, better);
    }
}

/// The multipliers as integers, as fine as the range of a distance allows.
fn whole_weights(summands: &[Summand<'_>], multipliers: &[f64], cost: f64) -> Option<Vec<u64>> {
    let rooms = summands.iter().zip(multipliers).skip(1);
    let size = cost
        + rooms.map(|(summand, multiplier)| multiplier * summand.limit.abs_diff(summand.start) as f64).sum::<f64>();
    let scale = (2_f64.powi(58) / size.max(1.0)).min(2_f64.powi(32));
    (scale >= 1.0).then(|| multipliers.iter().map(|multiplier| (multiplier * scale).round() as u64).collect())
}
