//! Weights whose lanes only add whole numbers that are never negative.
//!
//! A lane holds the estimate, less that of the source. Each arc's cost is reduced by the distances at its ends, so
//! one vector addition extends a label and its estimate at once. What is left is the detour that a path has made,
//! which is small, and lanes of 16 or 32 bits mostly do.

use std::ops::{Add, Sub};

use super::encoding::{Ahead, Encoding, Slot};
use super::lanes::SearchLane;
use super::weights::Decoding;
use crate::base::meter::{Flow, Stop};
use crate::base::scalar::{Scalar, TOP};
use crate::dominance::kernel::Lane;

/// Costs reach at most `HALF` and permanent labels stay below `FULL`, so no sum reaches `MAX`.
pub(super) trait ShiftLane: Lane + Add<Output = Self> + Sub<Output = Self> {
    const HALF: Self;
    const FULL: Self;
}

macro_rules! shift_lane {
    ($($lane:ty, $half:expr;)*) => {$(
        impl ShiftLane for $lane {
            const HALF: Self = $half;
            const FULL: Self = $half - 1;
        }
    )*};
}
shift_lane! {
    u16, 1 << 15;
    u32, 1 << 31;
    // The total of eight lanes must not wrap either.
    u64, 1 << 60;
}

/// How one lane relates to its criterion.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    decoding: Decoding,
    /// The greatest feasible lane; `None` if even 0 is too much.
    pub room: Option<u64>,
}

impl Origin {
    /// `distance` is that of the source.
    pub fn new(lane: &SearchLane<'_>, distance: i64, ceiling: u64) -> Flow<Self> {
        let costs = lane.shape.costs.ok_or(Stop::LaneOverflow)?;
        let base = costs.units(lane.start).checked_add(distance).filter(|&base| base < 1 << 62);
        let base = base.ok_or(Stop::LaneOverflow)?;
        // A quotient that underflows may round a negative limit up to 0.
        let limit = costs.units(ceiling)
            - i64::from(ceiling != TOP && costs.is_float() && costs.lane(costs.units(ceiling)) > ceiling);
        let room = (limit >= base).then(|| if ceiling == TOP { u64::MAX } else { limit.abs_diff(base) });
        Ok(Self { decoding: Decoding { base: base.lane(), unit: costs.unit() }, room })
    }
}

pub(super) struct Shifts<L, const D: usize> {
    decodings: [Decoding; D],
    ceilings: Option<[L; D]>,
}

impl<L: ShiftLane, const D: usize> Shifts<L, D> {
    pub fn new(origins: &[Origin]) -> Self {
        let ceilings: [L; D] = std::array::from_fn(|lane| {
            let room = origins.get(lane).and_then(|origin| origin.room);
            room.filter(|&room| room < L::HALF.into()).map_or(L::MAX, L::truncate)
        });
        let decodings = std::array::from_fn(|lane| origins.get(lane).map_or(Decoding::NONE, |origin| origin.decoding));
        Self { decodings, ceilings: (ceilings != [L::MAX; D]).then_some(ceilings) }
    }
}

impl<L: ShiftLane, const D: usize> Encoding<D> for Shifts<L, D> {
    type Lane = L;
    type Weight = [L; D];
    /// Reduced costs of at most `L::HALF`, which stands for anything larger too.
    type Change = [L; D];

    const IS_ADDITIVE: bool = true;
    const TICKS_PER_LABEL: u32 = D as u32 / 2 - 1;

    #[inline(always)]
    fn lanes(weight: &[L; D]) -> &[L; D] {
        weight
    }

    #[inline(always)]
    fn level(weight: &[L; D]) -> u64 {
        weight[0].into()
    }

    fn start(&self, _: Slot<'_, D>) -> Flow<[L; D]> {
        Ok([L::ZERO; D])
    }

    #[inline]
    fn change(&self, lanes: &[SearchLane<'_>], arc: u32, _: u32, [tail, head]: [&Ahead<D>; 2]) -> Flow<Option<[L; D]>> {
        let mut costs = [L::ZERO; D];
        for (position, (cost, lane)) in costs.iter_mut().zip(lanes).enumerate() {
            let through = head[position] as u64 + lane.columns[0].get(arc) as u64;
            debug_assert!(through >= tail[position] as u64, "distances are consistent");
            *cost = L::truncate((through - tail[position] as u64).min(L::HALF.into()));
        }
        Ok(Some(costs))
    }

    #[inline(always)]
    fn preview(&self, weight: &[L; D], costs: &[L; D]) -> [L; D] {
        std::array::from_fn(|lane| weight[lane] + costs[lane])
    }

    #[inline(always)]
    fn extend(&mut self, weight: &[L; D], costs: &mut [L; D], _: [u32; 2], _: Slot<'_, D>) -> Option<[L; D]> {
        let next = self.preview(weight, costs);
        let is_below = |ceilings: &[L; D]| next.iter().zip(ceilings).all(|(lane, ceiling)| lane <= ceiling);
        self.ceilings.as_ref().is_none_or(is_below).then_some(next)
    }

    fn can_postpone(&self) -> bool {
        true
    }

    #[inline(always)]
    fn rise(&self, costs: &[L; D], _: Slot<'_, D>) -> i64 {
        costs[0].into() as i64
    }

    #[inline(always)]
    fn least(&self, a: &[L; D], b: &[L; D]) -> [L; D] {
        std::array::from_fn(|lane| a[lane].min(b[lane]))
    }

    #[inline(always)]
    fn postponed(&self, weight: &[L; D], costs: &[L; D], _: Slot<'_, D>) -> [L; D] {
        std::array::from_fn(|lane| if lane == 0 { weight[0] + costs[0] } else { weight[lane] })
    }

    #[inline(always)]
    fn resumed(weight: &[L; D], costs: &[L; D]) -> [L; D] {
        std::array::from_fn(|lane| if lane == 0 { weight[0] - costs[0] } else { weight[lane] })
    }

    #[inline(always)]
    fn estimate(&self, lanes: &[L; D], _: Slot<'_, D>) -> [L; D] {
        *lanes
    }

    #[inline(always)]
    fn is_in_range(&self, lanes: &[L; D]) -> bool {
        lanes.iter().fold(true, |small, &lane| small & (lane < L::FULL))
    }

    fn decoding(&self, position: usize) -> Decoding {
        self.decodings[position]
    }

    fn so_far(&self, lanes: &[L; D], vertex: Slot<'_, D>) -> [u64; D] {
        std::array::from_fn(|lane| {
            self.decodings[lane].lane(lanes[lane].into().wrapping_sub(vertex.ahead()[lane] as u64))
        })
    }
}
