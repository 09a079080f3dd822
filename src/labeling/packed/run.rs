//! Chooses the compiled search for a shape, runs it, and makes its answer.

use super::clamps::Clamps;
use super::corridor::Corridor;
use super::encoding::Encoding;
use super::explored_graph::{ExploredGraph, TARGET};
use super::fronts::{Arrival, KeyShape, PackedFronts, RelaxedSum};
use super::incumbent::Incumbent;
use super::labeling::PackedLabeling;
use super::lanes::{MOST_LANES, SearchLane, Shape};
use super::passes::{outcome_of, run_passes};
use super::queue::{LevelOrder, LevelQueue};
use super::shifts::{Origin, ShiftLane, Shifts};
use super::weights::PackedWeights;
use crate::base::fallible;
use crate::base::meter::{Flow, Stop};
use crate::base::outcome::Outcome;
use crate::collections::calendar_queue::CalendarQueue;
use crate::dominance::kernel::Lane;
use crate::dominance::{BlockFronts, KeyFronts, Minima};
use crate::index::SearchGraph;
use crate::labeling::answer::Answer;
use crate::labeling::job::{Job, Method};
use crate::labeling::martins::martins;
use crate::labeling::mda::mda;
use crate::weight::model::Trend;
use crate::weight::problem::Problem;
use crate::weight::scaled_costs::ScaledCosts;
use crate::weight::tolerance::Tolerance;

/// More would leave most buckets empty, and fewer would crowd them.
const BUCKETS_ALONG_PATH: i64 = 1 << 24;
/// In no order, a level may take exponentially many labels, so one that takes more than this is put in order.
const LOOSE_LABELS_IN_A_LEVEL: usize = 1 << 12;

/// [`Stop::LaneOverflow`] if a weight comes near the end of its range.
pub(crate) fn search<'a>(
    problem: &'a Problem<'a>,
    graph: &'a SearchGraph<'a>,
    job: &'a Job<'a>,
    shape: &Shape<'a>,
) -> Flow<Answer> {
    let (mut lanes, began) = (Vec::new(), problem.meter.ticks());
    // A search for one best path by its first lane ends as soon as it has one, so no front prunes by estimates.
    let ends_at_first = !shape.lacks_leader
        && job.best.as_ref().is_some_and(|best| best.count == 1 && best.criterion == shape.lanes[0].criterion);
    for &lane in &shape.lanes {
        let Some(mut lane) = SearchLane::new(problem, &graph.adjacency, lane, !ends_at_first)? else {
            return Ok(Answer::empty(Outcome::Complete));
        };
        let Some(ahead) = lane.ahead(graph.adjacency.source)? else { return Ok(Answer::empty(Outcome::Complete)) };
        if lane.is_out_of_reach(ahead) && problem.target != Some(problem.source) {
            return Ok(Answer::empty(Outcome::Complete));
        }
        lanes.push((lane, ahead));
    }
    if shape.is_additive() {
        // The sum with the least range has the fewest values, which keeps a staircase short.
        let is_wanted =
            |lane: &SearchLane<'_>| job.best.as_ref().is_some_and(|best| best.criterion == lane.shape.criterion);
        lanes.sort_by_key(|(lane, ahead)| (!is_wanted(lane), lane.shape.is_hidden, std::cmp::Reverse(*ahead)));
    }
    let (lanes, aheads): (Vec<_>, Vec<_>) = lanes.into_iter().unzip();
    let (first, bound_ticks) = (usize::from(shape.lacks_leader), problem.meter.ticks() - began);
    let mut run = Run { problem, graph, job, lanes, first, bound_ticks };
    if shape.is_additive() { run.shifts(&aheads) } else { run.clamps() }
}

struct Run<'a> {
    problem: &'a Problem<'a>,
    graph: &'a SearchGraph<'a>,
    job: &'a Job<'a>,
    lanes: Vec<SearchLane<'a>>,
    /// The position of the first of those lanes.
    first: usize,
    /// What the reverse searches took to reach the source.
    bound_ticks: u64,
}

impl<'a> Run<'a> {
    /// Tries ever wider lanes. The reverse searches are kept from one try to the next.
    fn shifts(&mut self, distances: &[i64]) -> Flow<Answer> {
        let origin =
            |(lane, &distance): (&SearchLane<'_>, _)| Origin::new(lane, distance, lane.shape.model.range(0).ceiling);
        let origins = self.lanes.iter().zip(distances).map(origin).collect::<Flow<Vec<_>>>()?;
        // A limit binds only after an arc, so a start above it is left to the encoding that knows that.
        if origins.iter().any(|origin| origin.room.is_none()) {
            return self.clamps();
        }
        let largest = distances.iter().fold(self.typical_cost(), |largest, &distance| largest.max(distance as u64));
        let is_martins = self.job.method == Method::Martins;
        let mut result = Err(Stop::LaneOverflow);
        if is_martins && largest <= 1 << 13 {
            result = self.shifts_in::<u16, false>(&origins);
        }
        if is_martins && largest <= 1 << 30 && matches!(result, Err(Stop::LaneOverflow)) {
            result = self.shifts_in::<u32, false>(&origins);
        }
        if matches!(result, Err(Stop::LaneOverflow)) {
            result = self.shifts_in::<u64, true>(&origins);
        }
        result
    }

    /// Without a target: a guess at the sums of a long path, from a sample of the arcs.
    fn typical_cost(&self) -> u64 {
        let arcs = self.problem.graph.arc_count() as usize;
        let mean = |lane: &SearchLane<'_>| {
            let sample = lane.shape.concat.best[0].iter().step_by(arcs / 64 + 1);
            sample.fold(0, |sum: u64, &cost| sum.saturating_add(cost.max(0) as u64 / 64))
        };
        let guess = || {
            self.lanes
                .iter()
                .filter(|lane| lane.shape.costs.is_some())
                .map(mean)
                .max()
                .unwrap_or(0)
                .saturating_mul(arcs.isqrt() as u64)
        };
        if self.problem.target.is_some() { 0 } else { guess() }
    }

    /// A weight is padded to a width that moves as one register. MDA is compiled only where `HAS_MDA`.
    fn shifts_in<L: ShiftLane, const HAS_MDA: bool>(&mut self, origins: &[Origin]) -> Flow<Answer> {
        match self.lanes.len() {
            0..=2 => self.shifts_of::<L, 2, 1, Minima<L>, HAS_MDA>(origins),
            3 => self.shifts_of::<L, 4, 2, BlockFronts<L>, HAS_MDA>(origins),
            4 => self.shifts_of::<L, 4, 3, BlockFronts<L>, HAS_MDA>(origins),
            5 => self.shifts_of::<L, MOST_LANES, 4, BlockFronts<L>, HAS_MDA>(origins),
            _ => self.shifts_of::<L, MOST_LANES, { MOST_LANES - 1 }, BlockFronts<L>, HAS_MDA>(origins),
        }
    }

    fn shifts_of<L: ShiftLane, const D: usize, const K: usize, F: KeyFronts<L>, const HAS_MDA: bool>(
        &mut self,
        origins: &[Origin],
    ) -> Flow<Answer> {
        let (problem, method) = (self.problem, self.job.method);
        let order = match problem.target {
            Some(_) => LevelOrder::Loose,
            None if problem.criteria[self.lanes[0].shape.criterion].least_trend(problem.graph) == Trend::Worsens => {
                LevelOrder::ByVertex
            }
            None => LevelOrder::Sorted,
        };
        self.attempt::<_, D, K, F>(Shifts::<L, D>::new(origins), |space, fronts| match method {
            Method::Mda if HAS_MDA => mda(space, fronts, problem.meter),
            _ => martins(space, fronts, LevelQueue::new(order), problem.meter),
        })
    }

    fn clamps(&mut self) -> Flow<Answer> {
        let masks = self.lanes.iter().filter(|lane| lane.shape.is_mask()).count();
        // A front keeps a key of all ones for a blank place. Only a key of nothing but masks can look like that, and
        // a lane of padding then tells them apart.
        let padding = masks > 0 && self.lanes[1 - self.first..].iter().all(|lane| lane.shape.concat.fills_masks);
        let width = self.first + self.lanes.len() + usize::from(padding);
        // A narrow lane has no word for the bottleneck of the path without arcs.
        let is_narrow = width <= 2
            && self.job.method == Method::Martins
            && self.problem.target.is_some_and(|target| target != self.problem.source);
        let result = match masks {
            _ if !is_narrow => Err(Stop::LaneOverflow),
            0 => self.clamps_of::<u32, 2, 1, Minima<u32>, false>(),
            _ => self.clamps_of::<u32, 2, 1, BlockFronts<u32>, false>(),
        };
        match width {
            _ if !matches!(result, Err(Stop::LaneOverflow)) => result,
            0..=2 if masks == 0 => self.clamps_of::<u64, 2, 1, Minima<u64>, true>(),
            0..=2 => self.clamps_of::<u64, 2, 1, BlockFronts<u64>, true>(),
            3 => self.clamps_of::<u64, 3, 2, BlockFronts<u64>, true>(),
            4 => self.clamps_of::<u64, 4, 3, BlockFronts<u64>, true>(),
            5..=MOST_LANES => self.clamps_of::<u64, MOST_LANES, { MOST_LANES - 1 }, BlockFronts<u64>, true>(),
            _ => result,
        }
    }

    fn clamps_of<L: Lane, const D: usize, const K: usize, F: KeyFronts<L>, const HAS_MDA: bool>(
        &mut self,
    ) -> Flow<Answer> {
        let (meter, method, fine_bits) = (self.problem.meter, self.job.method, self.fine_bits()?);
        // A target weeds out what a loose order lets through, but only if a level is one value of the first lane.
        let is_loose = self.problem.target.is_some()
            && self.first == 0
            && !self.lanes[0].shape.costs.is_some_and(ScaledCosts::is_float);
        let queue =
            || if is_loose { CalendarQueue::loose(LOOSE_LABELS_IN_A_LEVEL) } else { CalendarQueue::new(fine_bits) };
        let encoding =
            Clamps::<L, D>::new(self.problem, self.graph, &self.lanes, self.first).ok_or(Stop::LaneOverflow)?;
        self.attempt::<_, D, K, F>(encoding, |space, fronts| match method {
            Method::Mda if HAS_MDA => mda(space, fronts, meter),
            _ => martins(space, fronts, queue(), meter),
        })
    }

    /// The low bits of a level that are too fine for a bucket each: all below a small share of a long path.
    fn fine_bits(&mut self) -> Flow<u32> {
        let (typical, source) = (self.typical_cost(), self.graph.adjacency.source);
        let Some(leader) = self.lanes.first_mut().filter(|_| self.first == 0) else { return Ok(0) };
        let Some(costs) = leader.shape.costs else { return Ok(0) };
        let distance = leader.ahead(source)?.unwrap_or(0).unsigned_abs().max(typical).min(1 << 51) as i64;
        let [near, far] =
            [distance - distance / BUCKETS_ALONG_PATH, distance].map(|units| costs.advance(leader.start, units));
        Ok(far.abs_diff(near).checked_ilog2().unwrap_or(0))
    }

    fn position(&self, test: impl Fn(&SearchLane<'_>) -> bool) -> Option<usize> {
        self.lanes.iter().position(test).map(|lane| self.first + lane)
    }

    /// The sums of the key that the job's tolerance applies to, by their criteria and as the fronts see them.
    fn relaxed_sums(&self, counts_units: bool) -> (Vec<usize>, Vec<RelaxedSum>) {
        let is_relaxed = |(position, lane): &(usize, &SearchLane<'_>)| {
            *position > 0 && !lane.shape.is_hidden && Tolerance::applies_to(lane.shape.model)
        };
        let relax = |(position, lane): (usize, &SearchLane<'_>)| {
            let is_float = !counts_units && lane.shape.costs.is_some_and(ScaledCosts::is_float);
            Some((lane.shape.criterion, RelaxedSum { position, is_float, tolerance: self.job.tolerance? }))
        };
        (self.first..).zip(&self.lanes).filter(is_relaxed).filter_map(relax).unzip()
    }

    fn attempt<E: Encoding<D>, const D: usize, const K: usize, F: KeyFronts<E::Lane>>(
        &mut self,
        encoding: E,
        algorithm: impl Fn(&mut PackedLabeling<'_, 'a, E, D>, &mut PackedFronts<'a, E::Lane, D, K, F>) -> Flow<()>,
    ) -> Flow<Answer> {
        let (problem, graph, meter, has_target) =
            (self.problem, self.graph, self.problem.meter, self.problem.target.is_some());
        let mut weights =
            PackedWeights::new(problem, (&self.lanes, self.first), D, |position| encoding.decoding(position));
        let shape = KeyShape {
            first_mask: self.position(|lane| lane.shape.is_mask()),
            hidden: self.position(|lane| lane.shape.is_hidden),
        };
        let incumbent = self.job.best.as_ref().map(|best| {
            let position = |criterion| self.position(|lane| lane.shape.criterion == criterion).unwrap_or(0);
            Incumbent::new(
                problem,
                graph,
                (best, self.job.method),
                (0..problem.criteria.len()).map(position).collect(),
                self.bound_ticks,
            )
        });
        let corridor = match has_target && self.first == 0 && incumbent.is_none() {
            true => Corridor::new(problem, &graph.adjacency, &mut self.lanes, self.bound_ticks)?,
            false => Corridor::Off,
        };
        let best = incumbent.as_ref().map(|incumbent| (incumbent.position, incumbent.count()));
        let (relaxed_criteria, relaxed) = self.relaxed_sums(E::IS_ADDITIVE);
        meter.attempt(|| {
            let mut explored =
                ExploredGraph::new(&graph.adjacency, (&mut self.lanes, self.first), E::IS_ADDITIVE, meter)?;
            let Some(source) = explored.slot_of(graph.adjacency.source)? else {
                return Ok(Answer::empty(Outcome::Complete));
            };
            let mut space = PackedLabeling::new(encoding, explored, source, &graph.adjacency, meter);
            let mut fronts = PackedFronts::new(shape, has_target, incumbent, meter);
            if !has_target {
                let ended = algorithm(&mut space, &mut fronts);
                let outcome = outcome_of(space.encoding.failure().and(ended))?;
                weights.lanes = space.weights.unwrap_or_default().into_flattened();
                let answer = Answer::new(outcome, space.tree, None, Box::new(weights));
                let is_for_all = graph.adjacency.wanted.is_empty();
                return if is_for_all {
                    Ok(answer)
                } else {
                    at_wanted(answer, &space.wanted, (problem, graph, self.job))
                };
            }
            (fronts.corridor, fronts.relaxed) = (corridor, relaxed);
            let choose = |arrivals: &mut Vec<Arrival<E::Lane, D>>| {
                let Some((position, count)) = best else { return };
                arrivals.sort_unstable_by(|a, b| {
                    let by_row = || weights.decode(&a.lanes).cmp(weights.decode(&b.lanes));
                    a.lanes[position].cmp(&b.lanes[position]).then_with(by_row)
                });
                arrivals.truncate(count);
            };
            let (outcome, found) =
                run_passes(&mut space, fronts, algorithm, choose, |arc| graph.adjacency.origin(arc))?;
            weights.lanes = found.lanes.into_flattened();
            let unpacker = graph.unpacker(problem, self.job.cycles_never_pay);
            Ok(Answer {
                unpacker,
                relaxed: relaxed_criteria,
                ..Answer::new(outcome, found.tree, Some(found.labels), Box::new(weights))
            })
        })
    }
}

/// Narrows an answer to the labels at the wanted vertices, each given with its slot. A search that was stopped has none.
fn at_wanted(
    answer: Answer,
    wanted: &[[u32; 2]],
    (problem, graph, job): (&Problem<'_>, &SearchGraph<'_>, &Job<'_>),
) -> Flow<Answer> {
    if answer.outcome != Outcome::Complete {
        return Ok(Answer::empty(answer.outcome));
    }
    let mut labels = fallible::collect(wanted.iter().map(|&[label, _]| label))?;
    let tree = answer.tree.pruned_to(&mut labels, |arc| graph.adjacency.origin(arc))?;
    let fronts = fallible::collect(wanted.iter().map(|&[_, slot]| slot - TARGET))?;
    Ok(Answer { tree, labels: Some(labels), fronts, unpacker: graph.unpacker(problem, job.cycles_never_pay), ..answer })
}
