//! Weights whose lanes do more than add: bottlenecks, sets, batteries, windows, loads, and floats that round.
//!
//! A lane holds its criterion's own word. An arc, or a shortcut, is a clamp or a mask for each lane. A bottleneck or
//! a set is raised at once to what no way to the target avoids: the path ends the same, and far more labels tie.
//!
//! Floats are added in path order, which no shortcut can sum up. Their best case screens out most extensions, and
//! the others replay the shortcut's arcs.

use super::encoding::{Ahead, Encoding, Slot};
use super::lanes::SearchLane;
use super::weights::Decoding;
use crate::base::meter::{Flow, Stop};
use crate::base::scalar::{BOTTOM, Scalar, TOP};
use crate::index::SearchGraph;
use crate::weight::concat::{Algebra, FAR};
use crate::weight::model::CriterionModel;
use crate::weight::problem::Problem;

/// Integers stay this near to 0 while they are extended, so that a shift and a distance added to them cannot wrap.
const INTEGER_RANGE: i64 = 1 << 60;
const LONGEST_SHIFT: i64 = 1 << 62;
/// Every count of units up to this is a float.
const LONGEST_FLOAT_DISTANCE: i64 = 1 << 52;

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    /// A clamp on integers. One that shifts by 0 is a bottleneck.
    Clamp,
    Float,
    Union,
    Lower,
}

#[derive(Clone, Copy)]
pub(super) struct Ranked<const D: usize> {
    level: u64,
    lanes: [u64; D],
}

#[derive(Clone, Copy)]
pub(super) struct Change<const D: usize> {
    /// For a float, the bits of one.
    shifts: [i64; D],
    /// For a set its mask, and for a lane that can only fall its cap.
    floors: [u64; D],
    limits: [u64; D],
    /// Where the arc's steps are on the tape, and how many; none until it is first replayed.
    tape: [u32; 2],
}

pub(super) struct Clamps<'a, const D: usize> {
    operations: [Operation; D],
    /// Of a distance; 0 for a lane whose bound is no distance.
    units: [f64; D],
    has_distance: [bool; D],
    starts: [u64; D],
    caps: [u64; D],
    ceilings: [u64; D],
    ranges: [[u64; 2]; D],
    /// The position of the first lane that is not blank.
    first: usize,
    floats: Vec<(usize, &'a dyn CriterionModel)>,
    /// For each float of each replayed arc, and each of its steps: what that adds, or a NaN that names it.
    tape: Vec<f64>,
    unpacked: Vec<u32>,
    problem: &'a Problem<'a>,
    graph: &'a SearchGraph<'a>,
}

impl<'a, const D: usize> Clamps<'a, D> {
    pub fn new(problem: &'a Problem<'a>, graph: &'a SearchGraph<'a>, lanes: &[SearchLane<'a>], first: usize) -> Self {
        let mut clamps = Self {
            operations: [Operation::Clamp; D],
            units: [0.0; D],
            has_distance: [false; D],
            starts: [0; D],
            caps: [TOP; D],
            ceilings: [TOP; D],
            ranges: [[BOTTOM, TOP]; D],
            first,
            floats: Vec::new(),
            tape: Vec::new(),
            unpacked: Vec::new(),
            problem,
            graph,
        };
        for (position, lane) in (first..).zip(lanes) {
            (clamps.starts[position], clamps.caps[position], clamps.ceilings[position]) =
                (lane.start, lane.cap, lane.ceiling);
            clamps.has_distance[position] = lane.shape.costs.is_some();
            match (lane.shape.concat.algebra, lane.shape.costs) {
                (Algebra::Union, _) => clamps.operations[position] = Operation::Union,
                (Algebra::Lower, _) => clamps.operations[position] = Operation::Lower,
                (_, Some(costs)) if costs.is_float() => {
                    (clamps.operations[position], clamps.ranges[position]) = (Operation::Float, costs.range());
                    clamps.units[position] = costs.unit().unwrap_or(1.0);
                    clamps.floats.push((position, lane.shape.model));
                }
                (_, Some(_)) => clamps.ranges[position] = [(-INTEGER_RANGE).lane(), INTEGER_RANGE.lane()],
                (_, None) => {}
            }
        }
        clamps
    }

    #[inline(always)]
    fn estimate_of(&self, position: usize, lane: u64, ahead: &Ahead<D>) -> u64 {
        let further = match self.operations[position] {
            Operation::Float => (f64::from_lane(lane)
                + ahead[position].min(LONGEST_FLOAT_DISTANCE) as f64 * self.units[position])
                .lane(),
            _ => lane.wrapping_add_signed(if self.has_distance[position] { ahead[position].min(FAR) } else { 0 }),
        };
        further.min(self.caps[position])
    }

    /// The float in this lane after the arc's steps, or `None` if one of them is infeasible.
    #[inline(always)]
    fn replay(&self, model: &dyn CriterionModel, lane: u64, steps: &[f64]) -> Flow<Option<u64>> {
        let mut weight = f64::from_lane(lane);
        for &addend in steps {
            if addend.is_nan() {
                let (step, mut next) = (self.problem.graph.step(addend.to_bits() as u32), [0]);
                // The general encoding names the criterion and the arc of an overflow.
                if !model.extend(&[weight.lane()], step, &[], &mut next).map_err(|_| Stop::LaneOverflow)? {
                    return Ok(None);
                }
                weight = f64::from_lane(next[0]);
            } else {
                weight += addend;
            }
        }
        if weight.is_finite() { Ok(Some(weight.lane())) } else { Err(Stop::LaneOverflow) }
    }

    #[inline(never)]
    fn record(&mut self, arc: u32) -> Flow<[u32; 2]> {
        self.unpacked.clear();
        self.graph.unpack(arc, &mut self.unpacked)?;
        let (start, length) = (self.tape.len(), self.unpacked.len());
        u32::try_from(start + length * self.floats.len()).map_err(|_| Stop::OutOfMemory)?;
        self.problem.meter.reserve(&mut self.tape, length * self.floats.len())?;
        for (_, model) in &self.floats {
            let named = |arc: u32| f64::from_bits(f64::NAN.to_bits() | u64::from(arc));
            self.tape.extend(self.unpacked.iter().map(|&arc| model.addend(arc).unwrap_or(named(arc))));
        }
        Ok([start as u32, length as u32])
    }
}

impl<const D: usize> Encoding<D> for Clamps<'_, D> {
    type Lane = u64;
    type Weight = Ranked<D>;
    type Change = Change<D>;

    const IS_ADDITIVE: bool = false;

    #[inline(always)]
    fn lanes(weight: &Ranked<D>) -> &[u64; D] {
        &weight.lanes
    }

    #[inline(always)]
    fn level(weight: &Ranked<D>) -> u64 {
        weight.level
    }

    fn start(&self, source: Slot<'_, D>) -> Ranked<D> {
        let lanes = std::array::from_fn(|position| match self.operations[position] {
            Operation::Union => self.starts[position] | source.ahead()[position] as u64,
            Operation::Clamp if !self.has_distance[position] => {
                self.starts[position].max(source.ahead()[position] as u64)
            }
            _ => self.starts[position],
        });
        Ranked { level: self.estimate_of(0, lanes[0], source.ahead()), lanes }
    }

    fn change(&self, lanes: &[SearchLane<'_>], arc: u32, head: u32, [_, ahead]: [&Ahead<D>; 2]) -> Option<Change<D>> {
        let mut change = Change { shifts: [0; D], floors: [BOTTOM; D], limits: [TOP; D], tape: [0; 2] };
        for (position, lane) in (self.first..).zip(lanes) {
            let word = lane.columns[0].get(arc);
            let Some(costs) = lane.shape.costs else {
                change.floors[position] = match self.operations[position] {
                    Operation::Union => (word | ahead[position]) as u64,
                    Operation::Clamp => (word as u64).max(ahead[position] as u64),
                    _ => word as u64,
                };
                continue;
            };
            let [floor, limit] =
                [(1, -FAR), (2, FAR)].map(|(at, none)| lane.columns.get(at).map_or(none, |it| it.get(arc)));
            let (floor, ceiling) =
                (if floor == -FAR { BOTTOM } else { costs.lane(floor) }, lane.shape.model.range(head).ceiling);
            if floor > ceiling {
                return None;
            }
            change.floors[position] = floor;
            if costs.is_float() {
                // A replay finds the other limits, and this one binds after it.
                (change.shifts[position], change.limits[position]) =
                    ((word as f64 * self.units[position]).to_bits() as i64, ceiling);
                continue;
            }
            let below_ceiling = |by: i64| if ceiling == TOP { TOP } else { ceiling.saturating_add_signed(by) };
            let own_limit = match lane.shape.concat.has_relative_limits {
                _ if limit == FAR => TOP,
                true => below_ceiling(limit),
                false => limit.lane(),
            };
            (change.shifts[position], change.limits[position]) =
                (word.min(LONGEST_SHIFT), own_limit.min(below_ceiling(-word)));
        }
        Some(change)
    }

    #[inline(always)]
    fn preview(&self, weight: &Ranked<D>, change: &Change<D>) -> [u64; D] {
        std::array::from_fn(|position| {
            let (lane, shift, floor) = (weight.lanes[position], change.shifts[position], change.floors[position]);
            match self.operations[position] {
                Operation::Clamp => lane.wrapping_add_signed(shift).max(floor),
                Operation::Float => (f64::from_lane(lane) + f64::from_bits(shift as u64)).lane().max(floor),
                Operation::Union => lane | floor,
                Operation::Lower => lane.min(floor),
            }
        })
    }

    #[inline(always)]
    fn extend(
        &mut self,
        weight: &Ranked<D>,
        change: &mut Change<D>,
        arc: u32,
        head: Slot<'_, D>,
    ) -> Flow<Option<Ranked<D>>> {
        let (mut lanes, mut limited) = (self.preview(weight, change), weight.lanes);
        if !self.floats.is_empty() {
            if change.tape[1] == 0 {
                change.tape = self.record(arc)?;
            }
            let [mut start, length] = change.tape.map(|number| number as usize);
            for &(position, model) in &self.floats {
                let Some(lane) = self.replay(model, weight.lanes[position], &self.tape[start..start + length])? else {
                    return Ok(None);
                };
                debug_assert!(lane >= lanes[position].min(self.ranges[position][1]), "a preview never overstates");
                (lanes[position], limited[position], start) = (lane, lane, start + length);
            }
        }
        let estimate = self.estimate(&lanes, head);
        let is_feasible =
            (0..D).fold(true, |all, at| all & (limited[at] <= change.limits[at]) & (estimate[at] <= self.ceilings[at]));
        Ok(is_feasible.then_some(Ranked { level: estimate[0], lanes }))
    }

    #[inline(always)]
    fn estimate(&self, lanes: &[u64; D], vertex: Slot<'_, D>) -> [u64; D] {
        let ahead = vertex.ahead();
        std::array::from_fn(|position| self.estimate_of(position, lanes[position], ahead))
    }

    #[inline(always)]
    fn is_in_range(&self, lanes: &[u64; D]) -> bool {
        lanes.iter().zip(&self.ranges).fold(true, |all, (lane, [least, most])| all & (least <= lane) & (lane <= most))
    }

    fn decoding(&self, _: usize) -> Decoding {
        Decoding::NONE
    }

    fn so_far(&self, lanes: &[u64; D], _: Slot<'_, D>) -> [u64; D] {
        *lanes
    }
}
