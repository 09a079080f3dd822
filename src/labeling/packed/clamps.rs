//! Weights whose lanes do more than add: bottlenecks, sets, batteries, windows, loads, and floats that round.
//!
//! A lane holds its criterion's own word, less a base where it is narrow. An arc, or a shortcut, is a clamp or a mask
//! for each lane. An integer has its distance to the target added, and its clamps moved to match, so that the lane is
//! its own estimate.
//!
//! A bottleneck or a set is raised at once to what no way to the target avoids: the path ends the same, and far more
//! labels tie. For a float, an arc's best case screens out most extensions before any is replayed.

use super::encoding::{Ahead, Encoding, Slot};
use super::floats::{Memo, Tape};
use super::lanes::SearchLane;
use super::weights::Decoding;
use crate::base::meter::{Flow, Stop};
use crate::base::scalar::{BOTTOM, Scalar, TOP};
use crate::dominance::kernel::Lane;
use crate::index::SearchGraph;
use crate::weight::concat::{Algebra, FAR};
use crate::weight::problem::Problem;

/// Every count of units up to this is a float.
const LONGEST_FLOAT_DISTANCE: i64 = 1 << 52;

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    /// A clamp on integers.
    Clamp,
    /// A clamp that shifts by 0.
    Raise,
    Lower,
    Union,
    /// A float that never falls and has no floor or limit of an arc's own.
    FloatShift,
    FloatClamp,
}

#[derive(Clone, Copy)]
pub(super) struct Ranked<L, const D: usize> {
    level: L,
    lanes: [L; D],
}

/// A shift wraps around, or is the bits of a float. A set has its mask for a floor, and a lane that can only fall its
/// cap. A [`Operation::FloatShift`] keeps the [`Memo`] for each parity in place of its floor and its limit.
#[derive(Clone, Copy)]
pub(super) struct Change<L, const D: usize> {
    shifts: [L; D],
    floors: [L; D],
    limits: [L; D],
}

pub(super) struct Clamps<'a, L, const D: usize> {
    operations: [Operation; D],
    /// The criterion's lane that a lane of 0 stands for.
    bases: [u64; D],
    /// For a float, that of its distances.
    units: [f64; D],
    starts: [L; D],
    caps: [L; D],
    ceilings: [L; D],
    ranges: [[L; 2]; D],
    /// The position of the first lane that is not blank.
    first: usize,
    tapes: [Option<Tape<'a>>; D],
    has_target: bool,
    can_postpone: bool,
    failure: Option<Stop>,
}

impl<'a, L: Lane, const D: usize> Clamps<'a, L, D> {
    const IS_WIDE: bool = size_of::<L>() == size_of::<u64>();
    /// Integers stay within two of these of the middle of their lane, and a shift is at most four, so nothing wraps.
    const SIXTEENTH: i64 = 1 << (8 * size_of::<L>() - 4);

    /// `None` if a lane is too narrow for its criterion.
    pub fn new(
        problem: &'a Problem<'a>,
        graph: &'a SearchGraph<'a>,
        lanes: &[SearchLane<'a>],
        first: usize,
    ) -> Option<Self> {
        let mut clamps = Self {
            operations: [Operation::Raise; D],
            bases: [0; D],
            units: [0.0; D],
            starts: [L::ZERO; D],
            caps: [L::MAX; D],
            ceilings: [L::MAX; D],
            ranges: [[L::ZERO, L::MAX]; D],
            first,
            tapes: [const { None }; D],
            failure: None,
            has_target: problem.target.is_some(),
            // Where large floats cancel, the rounding of a level has no simple bound.
            can_postpone: first == 0 && lanes[0].shape.costs.is_some_and(|it| !(it.is_float() && it.has_negative_step)),
        };
        for (at, lane) in (first..).zip(lanes) {
            let (concat, middle, mut ceiling) = (lane.shape.concat, 8 * Self::SIXTEENTH as u64, lane.ceiling);
            clamps.operations[at] = match (concat.algebra, lane.shape.costs.and_then(|costs| costs.unit())) {
                (Algebra::Union, _) => Operation::Union,
                (Algebra::Lower, _) => Operation::Lower,
                (Algebra::Raise, _) => Operation::Raise,
                (Algebra::Shift, Some(_)) => Operation::FloatShift,
                (_, Some(_)) => Operation::FloatClamp,
                (_, None) => Operation::Clamp,
            };
            let [least, most] = concat.extremes;
            clamps.bases[at] = match clamps.operations[at] {
                _ if Self::IS_WIDE => 0,
                Operation::Clamp => lane.start.checked_sub(middle).filter(|&base| lane.cap > base || !lane.prunes)?,
                Operation::Raise if most.saturating_sub(least) < middle => least,
                Operation::Union if most < middle => 0,
                _ => return None,
            };
            if let Some(costs) = lane.shape.costs {
                let integers = [middle - 2 * Self::SIXTEENTH as u64 + 1, middle + 2 * Self::SIXTEENTH as u64 - 1];
                clamps.ranges[at] = if costs.is_float() { costs.range() } else { integers }.map(L::truncate);
                clamps.units[at] = costs.unit().unwrap_or(0.0);
                clamps.tapes[at] = costs.is_float().then(|| Tape::new(lane.shape.model, problem, graph));
            }
            if concat.algebra == Algebra::Shift {
                ceiling = lane.shape.model.range(problem.source).ceiling;
            }
            [clamps.starts[at], clamps.caps[at], clamps.ceilings[at]] =
                [lane.start, lane.cap, ceiling].map(|own| clamps.narrow(at, own));
        }
        Some(clamps)
    }

    /// The nearest packed lane to one of the criterion's own.
    #[inline]
    fn narrow(&self, at: usize, lane: u64) -> L {
        L::truncate(lane.saturating_sub(self.bases[at]).min(L::MAX.into()))
    }

    #[inline(always)]
    fn operation(&self, at: usize) -> Operation {
        match self.operations[at] {
            Operation::FloatShift | Operation::FloatClamp | Operation::Lower if !Self::IS_WIDE => Operation::Clamp,
            operation => operation,
        }
    }

    #[inline(always)]
    fn estimate_of(&self, at: usize, lane: L, vertex: Slot<'_, D>) -> L {
        if !matches!(self.operation(at), Operation::FloatShift | Operation::FloatClamp) {
            return lane.min(self.caps[at]);
        }
        let distance = vertex.ahead()[at].min(LONGEST_FLOAT_DISTANCE) as f64 * self.units[at];
        L::truncate((f64::from_lane(lane.into()) + distance).lane()).min(self.caps[at])
    }

    /// What a vertex adds to an integer's lane. A shorter distance is a bound too, but a longer one is not.
    #[inline(always)]
    fn distance(&self, at: usize, ahead: &Ahead<D>) -> Flow<i64> {
        match ahead[at] {
            _ if self.operation(at) != Operation::Clamp => Ok(0),
            distance if distance < -Self::SIXTEENTH => Err(Stop::LaneOverflow),
            distance => Ok(distance.min(Self::SIXTEENTH)),
        }
    }

    /// The shift, the floor and the limit of a number on an arc; `None` if no weight gets through.
    /// It is given the distances at the arc's ends.
    #[inline(always)]
    fn clamp(
        &self,
        at: usize,
        lane: &SearchLane<'_>,
        arc: u32,
        head: u32,
        [before, after]: [i64; 2],
    ) -> Option<[L; 3]> {
        let (costs, shift) = (lane.shape.costs?, lane.columns[0].get(arc));
        let float_shift = L::truncate((shift as f64 * self.units[at]).to_bits());
        if self.operation(at) == Operation::FloatShift {
            return Some([float_shift, L::ZERO, L::ZERO]);
        }
        // No lane falls after it has passed a ceiling that differs by vertex, so the target's holds all along.
        let ceiling = if self.has_target { lane.ceiling } else { lane.shape.model.range(head).ceiling };
        let [floor, limit] =
            [(1, -FAR), (2, FAR)].map(|(word, none)| lane.columns.get(word).map_or(none, |it| it.get(arc)));
        let floor = Some(if floor == -FAR { BOTTOM } else { costs.lane(floor) }).filter(|&floor| floor <= ceiling)?;
        if self.operation(at) == Operation::FloatClamp {
            // A replay finds the other limits, and this one binds after it.
            return Some([float_shift, L::truncate(floor), L::truncate(ceiling)]);
        }
        let below_ceiling = |by: i64| if ceiling == TOP { TOP } else { ceiling.saturating_add_signed(by) };
        let own_limit = match lane.shape.concat.has_relative_limits {
            _ if limit == FAR => TOP,
            true => below_ceiling(limit),
            false => limit.lane(),
        };
        let (longest, limit) = (4 * Self::SIXTEENTH, own_limit.min(below_ceiling(-shift)));
        let reduced =
            if shift == -FAR { -longest } else { shift.saturating_add(after - before).clamp(-longest, longest) };
        let moved = |own: u64, by: i64| {
            self.narrow(at, if own == TOP || own == BOTTOM { own } else { own.saturating_add_signed(by) })
        };
        let floor = moved(floor, after).min(L::truncate(14 * Self::SIXTEENTH as u64));
        Some([L::truncate(reduced as u64), floor, moved(limit, before)])
    }

    /// The float in this lane after an arc, or `None` if that is infeasible.
    #[inline(always)]
    fn replay(&mut self, at: usize, lane: u64, change: &mut Change<L, D>, [position, arc]: [u32; 2]) -> Option<L> {
        let memo = if lane & 1 == 0 { &mut change.floors[at] } else { &mut change.limits[at] };
        let has_memo = self.operations[at] == Operation::FloatShift;
        if let Some(after) = Memo((*memo).into()).apply(lane).filter(|_| has_memo) {
            return Some(L::truncate(after));
        }
        let replayed = self.tapes[at].as_mut()?.replay(lane, position as usize, arc);
        let replayed = replayed.map_err(|stop| self.failure = Some(stop)).ok()??;
        if let Some(Memo(word)) = Memo::new(lane, replayed.lane).filter(|_| has_memo && replayed.has_only_added) {
            *memo = L::truncate(word);
        }
        Some(L::truncate(replayed.lane)).filter(|&after| has_memo || after <= change.limits[at])
    }
}

impl<L: Lane, const D: usize> Encoding<D> for Clamps<'_, L, D> {
    type Lane = L;
    type Weight = Ranked<L, D>;
    type Change = Change<L, D>;

    const IS_ADDITIVE: bool = false;
    const TICKS_PER_LABEL: u32 = (D * size_of::<L>() / 8) as u32;

    #[inline(always)]
    fn lanes(weight: &Ranked<L, D>) -> &[L; D] {
        &weight.lanes
    }

    #[inline(always)]
    fn level(weight: &Ranked<L, D>) -> u64 {
        weight.level.into()
    }

    fn start(&self, source: Slot<'_, D>) -> Flow<Ranked<L, D>> {
        let ahead = source.ahead();
        let mut lanes = self.starts;
        for (at, lane) in lanes.iter_mut().enumerate() {
            *lane = match self.operations[at] {
                Operation::Union => L::truncate((*lane).into() | ahead[at] as u64),
                Operation::Raise => (*lane).max(self.narrow(at, ahead[at] as u64)),
                _ => L::truncate((*lane).into().saturating_add_signed(self.distance(at, ahead)?)),
            };
        }
        Ok(Ranked { level: self.estimate_of(0, lanes[0], source), lanes })
    }

    #[inline]
    fn change(
        &self,
        lanes: &[SearchLane<'_>],
        arc: u32,
        head: u32,
        [at_tail, ahead]: [&Ahead<D>; 2],
    ) -> Flow<Option<Change<L, D>>> {
        let mut change = Change { shifts: [L::ZERO; D], floors: [L::ZERO; D], limits: [L::MAX; D] };
        for (at, lane) in (self.first..D).zip(lanes) {
            let word = || lane.columns[0].get(arc) as u64;
            match self.operation(at) {
                Operation::Union => change.floors[at] = L::truncate(word() | ahead[at] as u64),
                Operation::Raise => change.floors[at] = self.narrow(at, word().max(ahead[at] as u64)),
                Operation::Lower => change.floors[at] = L::truncate(word()),
                _ => {
                    let distances = [self.distance(at, at_tail)?, self.distance(at, ahead)?];
                    let Some(clamp) = self.clamp(at, lane, arc, head, distances) else { return Ok(None) };
                    [change.shifts[at], change.floors[at], change.limits[at]] = clamp;
                }
            }
        }
        Ok(Some(change))
    }

    #[inline(always)]
    fn preview(&self, weight: &Ranked<L, D>, change: &Change<L, D>) -> [L; D] {
        std::array::from_fn(|at| {
            let (lane, shift, floor): (u64, u64, L) =
                (weight.lanes[at].into(), change.shifts[at].into(), change.floors[at]);
            let float = || L::truncate((f64::from_lane(lane) + f64::from_bits(shift)).lane());
            match self.operation(at) {
                Operation::Clamp | Operation::Raise => L::truncate(lane.wrapping_add(shift)).max(floor),
                Operation::Union => L::truncate(lane | floor.into()),
                Operation::Lower => weight.lanes[at].min(floor),
                Operation::FloatShift => float(),
                Operation::FloatClamp => float().max(floor),
            }
        })
    }

    #[inline(always)]
    fn extend(
        &mut self,
        weight: &Ranked<L, D>,
        change: &mut Change<L, D>,
        arc: [u32; 2],
        head: Slot<'_, D>,
    ) -> Option<Ranked<L, D>> {
        let (mut lanes, mut is_feasible) = (self.preview(weight, change), true);
        for (at, lane) in lanes.iter_mut().enumerate() {
            if !matches!(self.operation(at), Operation::FloatShift | Operation::FloatClamp) {
                is_feasible &= weight.lanes[at] <= change.limits[at];
                continue;
            }
            let replayed = self.replay(at, weight.lanes[at].into(), change, arc)?;
            debug_assert!(replayed >= self.ranges[at][1].min(*lane), "a preview never overstates");
            *lane = replayed;
        }
        let estimate = self.estimate(&lanes, head);
        let is_feasible = (0..D).fold(is_feasible, |all, at| all & (estimate[at] <= self.ceilings[at]));
        is_feasible.then_some(Ranked { level: estimate[0], lanes })
    }

    fn can_postpone(&self) -> bool {
        self.can_postpone
    }

    #[inline(always)]
    fn rise(&self, change: &Change<L, D>, head: Slot<'_, D>) -> i64 {
        if self.operation(0) == Operation::Clamp {
            return signed(change.shifts[0]);
        }
        // The bits of floats that are not negative are in the floats' order.
        (f64::from_bits(change.shifts[0].into()) + head.ahead()[0].min(LONGEST_FLOAT_DISTANCE) as f64 * self.units[0])
            .to_bits() as i64
    }

    #[inline(always)]
    fn least(&self, a: &Change<L, D>, b: &Change<L, D>) -> Change<L, D> {
        let mut least = *a;
        for at in 0..D {
            let shift = if signed(a.shifts[at]) < signed(b.shifts[at]) { a.shifts[at] } else { b.shifts[at] };
            [least.shifts[at], least.floors[at]] = match self.operation(at) {
                Operation::Union => [L::ZERO, a.floors[at] & b.floors[at]],
                // The tail's distance already counts the arc.
                Operation::FloatShift | Operation::FloatClamp => [L::ZERO; 2],
                _ => [shift, a.floors[at].min(b.floors[at])],
            };
        }
        least
    }

    #[inline(always)]
    fn postponed(&self, weight: &Ranked<L, D>, change: &Change<L, D>, head: Slot<'_, D>) -> Ranked<L, D> {
        let (lane, rise): (u64, _) = (weight.lanes[0].into(), self.rise(change, head));
        let level = if self.operation(0) == Operation::Clamp {
            lane.wrapping_add_signed(rise)
        } else {
            let (sum, rise) = (f64::from_lane(lane), f64::from_bits(rise as u64));
            (sum + rise - 8.0 * f64::EPSILON * (sum.abs() + rise)).max(sum).lane()
        };
        Ranked { level: L::truncate(level).min(self.caps[0]).max(weight.level), ..*weight }
    }

    #[inline(always)]
    fn resumed(weight: &Ranked<L, D>, _: &Change<L, D>) -> Ranked<L, D> {
        *weight
    }

    #[inline(always)]
    fn failure(&mut self) -> Flow<()> {
        if Self::IS_WIDE && self.failure.is_some() { self.failure.take().map_or(Ok(()), Err) } else { Ok(()) }
    }

    #[inline(always)]
    fn estimate(&self, lanes: &[L; D], vertex: Slot<'_, D>) -> [L; D] {
        std::array::from_fn(|at| self.estimate_of(at, lanes[at], vertex))
    }

    #[inline(always)]
    fn is_in_range(&self, lanes: &[L; D]) -> bool {
        lanes.iter().zip(&self.ranges).fold(true, |all, (lane, [least, most])| all & (least <= lane) & (lane <= most))
    }

    fn decoding(&self, position: usize) -> Decoding {
        Decoding { base: self.bases[position], unit: None }
    }

    fn so_far(&self, lanes: &[L; D], vertex: Slot<'_, D>) -> [u64; D] {
        let distance = |at: usize| self.distance(at, vertex.ahead()).unwrap_or(0);
        std::array::from_fn(|at| self.decoding(at).lane(lanes[at].into()).wrapping_add_signed(-distance(at)))
    }
}

/// The integer that a shift has wrapped around from.
#[inline(always)]
fn signed<L: Lane>(shift: L) -> i64 {
    let spare_bits = 64 - 8 * size_of::<L>();
    (shift.into() << spare_bits) as i64 >> spare_bits
}
