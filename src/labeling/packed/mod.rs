//! The search over a few whole sums that never fall, in lanes as narrow as the answer allows.

mod contraction;
mod fronts;
mod hierarchy;
mod labeling;
mod queue;
mod reduced_graph;
mod shortcuts;
pub(super) mod whole;

pub(crate) use hierarchy::HierarchyCache;

use super::answer::{Answer, Packed};
use super::martins::martins;
use crate::base::error::Result;
use crate::base::meter::{Flow, Stop};
use crate::base::outcome::Outcome;
use crate::collections::paged::Paged;
use crate::dominance::{BlockFronts, KeyFronts, Minima};
use crate::weight::model::{LowerBound, Trend};
use crate::weight::problem::Problem;
use fronts::SumFronts;
use hierarchy::{Hierarchy, View};
use labeling::{SumLabeling, SumLane};
use queue::{LevelOrder, LevelQueue};
use reduced_graph::{ReducedCostGraph, Terrain};
use whole::{Unit, WholeSum};

/// More sums than this are searched as rows.
const MOST_SUMS: usize = 8;
/// A query whose ends have more than this share of the vertices between them is worth a contracted graph.
const LONG_QUERY_SHARE: usize = 8;
/// Below this, no contraction is worth its time.
const LEAST_LONG_QUERY: usize = 16;

/// The problem's criteria, if this search can take them.
pub(crate) fn whole_sums<'a>(problem: &Problem<'a>) -> Result<Option<Vec<WholeSum<'a>>>> {
    if !(1..=MOST_SUMS).contains(&problem.criteria.len()) {
        return Ok(None);
    }
    let whole = |term: &'a crate::weight::problem::NamedCriterion| match term.model.lower_bound()? {
        LowerBound::Steps(costs)
            if costs.is_additive && !costs.has_negative_step && term.model.range(0).final_floor.is_none() =>
        {
            let unit = costs.unit().map_or(Some(Unit::Integer), |unit| costs.is_exact.then_some(Unit::Float(unit)));
            Ok(unit.map(|unit| WholeSum { values: &costs.steps, unit }))
        }
        _ => Ok(None),
    };
    problem.criteria.iter().map(whole).collect()
}

/// A minimal set by Martins' algorithm. [`Stop::Outgrown`] if the sums come near the end of their range.
pub(crate) fn search(problem: &Problem<'_>, sums: &[WholeSum<'_>], cache: &HierarchyCache) -> Flow<Answer> {
    let columns = &Vec::from_iter(sums.iter().map(|sum| sum.values));
    // The choice depends on the query alone, so that its paths do not depend on the queries before it.
    let hierarchy = if is_long(problem)? { cache.get(problem, columns)? } else { None };
    let view = match &hierarchy {
        Some(hierarchy) => hierarchy.view(problem)?,
        None => View::plain(problem, columns),
    };
    widen_until_it_fits(problem, sums, &mut Terrain::new(&view, problem.meter)?, hierarchy.as_deref())
}

/// Whether many vertices are fewer arcs away from the target than the source is.
fn is_long(problem: &Problem<'_>) -> Flow<bool> {
    let (Some(target), meter) = (problem.target, problem.meter) else { return Ok(false) };
    let many = (problem.network.span() / LONG_QUERY_SHARE).max(LEAST_LONG_QUERY);
    meter.scoped(|| {
        let (mut seen, mut found, mut next) = (Paged::new(false), vec![target], 0);
        *seen.entry(target, meter)? = true;
        while next < found.len() && found.len() <= many && !seen.get(problem.source) {
            meter.tick()?;
            for neighbour in problem.network.incoming.at(found[next]) {
                if !std::mem::replace(seen.entry(neighbour.vertex, meter)?, true) {
                    meter.push(&mut found, neighbour.vertex)?;
                }
            }
            next += 1;
        }
        Ok(found.len() > many)
    })
}

type Attempt = fn(&Problem<'_>, &mut Terrain<'_>, &Frame, Option<&Hierarchy>) -> Flow<Answer>;

/// How lanes relate to criteria. A lane is a label's sum plus its bound, less that of the source.
struct Frame {
    /// The criterion in each lane.
    criteria: Vec<usize>,
    /// By criterion: its unit, the count of those that a lane of 0 stands for, and the greatest feasible lane.
    units: Vec<Unit>,
    bases: Vec<u64>,
    ceilings: Vec<u64>,
}

fn widen_until_it_fits(
    problem: &Problem<'_>,
    sums: &[WholeSum<'_>],
    terrain: &mut Terrain<'_>,
    hierarchy: Option<&Hierarchy>,
) -> Flow<Answer> {
    let count = problem.criteria.len();
    let mut ideal = [0; MOST_SUMS];
    if !terrain.bounds(terrain.view.source, &mut ideal[..count])? {
        return Ok(Answer::empty(Outcome::Complete));
    }
    let units = sums.iter().map(|sum| sum.unit).collect();
    let mut frame = Frame { criteria: (0..count).collect(), units, bases: Vec::new(), ceilings: Vec::new() };
    for ((term, &ideal), unit) in problem.criteria.iter().zip(&ideal).zip(&frame.units) {
        let mut start = [0];
        term.model.start(problem.source, &mut start)?;
        let [start, ceiling] = [start[0], term.model.range(problem.source).ceiling].map(|lane| unit.count(lane));
        let base = start.checked_add(ideal).filter(|&base| base < u64::MAX - (1 << 62)).ok_or(Stop::Outgrown)?;
        // A limit binds only after an arc, which the search over rows knows how to treat.
        frame.ceilings.push(ceiling.checked_sub(base).ok_or(Stop::Outgrown)?);
        frame.bases.push(base);
    }
    // The sum with the least range has the fewest values, which keeps a staircase short.
    frame.criteria.sort_by_key(|&criterion| std::cmp::Reverse(ideal[criterion]));
    let largest = ideal.into_iter().max().unwrap_or(0).max(terrain.view.typical_cost());
    let widths = [
        (attempt_for::<u16>(count), 1 << 13),
        (attempt_for::<u32>(count), 1 << 30),
        (attempt_for::<u64>(count), u64::MAX),
    ];
    for (attempt, _) in widths.into_iter().filter(|&(_, room)| largest <= room) {
        match attempt(problem, terrain, &frame, hierarchy) {
            Err(Stop::Outgrown) => {}
            ended => return ended,
        }
    }
    Err(Stop::Outgrown)
}

/// A weight is padded to `D` lanes, so that it moves as one register. The `K` after the first are its key.
fn attempt_for<L: SumLane>(count: usize) -> Attempt {
    match count {
        0..=2 => attempt::<L, 2, 1, Minima<L>>,
        3 => attempt::<L, 4, 2, BlockFronts<L>>,
        4 => attempt::<L, 4, 3, BlockFronts<L>>,
        5 => attempt::<L, MOST_SUMS, 4, BlockFronts<L>>,
        _ => attempt::<L, MOST_SUMS, { MOST_SUMS - 1 }, BlockFronts<L>>,
    }
}

fn attempt<L: SumLane, const D: usize, const K: usize, F: KeyFronts<L>>(
    problem: &Problem<'_>,
    terrain: &mut Terrain<'_>,
    frame: &Frame,
    hierarchy: Option<&Hierarchy>,
) -> Flow<Answer> {
    let meter = problem.meter;
    meter.scoped(|| {
        let mut space = SumLabeling::<L, D>::new(ReducedCostGraph::new(terrain, &frame.criteria)?, frame, meter);
        let mut fronts = SumFronts::<L, K, F>::new(problem.target.is_some(), meter);
        let ties = match problem.target {
            Some(_) => LevelOrder::Loose,
            None if problem.criteria[frame.criteria[0]].least_trend(problem.graph) == Trend::Worsens => {
                LevelOrder::ByVertex
            }
            None => LevelOrder::Sorted,
        };
        let outcome = match martins(&mut space, &mut fronts, LevelQueue::new(ties), meter) {
            Ok(()) => Outcome::Complete,
            Err(Stop::Halted(outcome)) => {
                space.forget_unproved();
                outcome
            }
            Err(stop) => {
                meter.uncount_labels(space.tree.len());
                return Err(stop);
            }
        };
        Ok(answer(space, frame, outcome, hierarchy)?)
    })
}

fn answer<L: SumLane, const D: usize>(
    space: SumLabeling<'_, '_, L, D>,
    frame: &Frame,
    outcome: Outcome,
    hierarchy: Option<&Hierarchy>,
) -> Result<Answer> {
    let SumLabeling { mut tree, weights, mut at_target, .. } = space;
    if let Some(labels) = &mut at_target {
        tree = tree.pruned_to(labels, |arc, arcs| match hierarchy {
            Some(hierarchy) => hierarchy.unpack(arc, arcs),
            None => arcs.push(arc),
        })?;
    }
    let mut lanes = Vec::from_iter(0..frame.criteria.len());
    lanes.sort_by_key(|&lane| frame.criteria[lane]);
    let columns = lanes.iter().zip(&frame.bases).zip(&frame.units).map(|((&lane, &base), &unit)| (lane, base, unit));
    let columns = columns.collect();
    Ok(Answer::new(outcome, tree, at_target, Box::new(Packed { lanes: weights.into_flattened(), width: D, columns })))
}
