//! The fronts of a packed search: one at each vertex, and that of the answer, which prunes by estimates everywhere.
//! Labels are set by the first lane, so that needs no test. The `K` lanes after it are the key.

use std::ops::Range;

use super::corridor::Corridor;
use super::encoding::Encoding;
use super::explored_graph::{ANSWER, TARGET};
use super::incumbent::Incumbent;
use super::labeling::PackedLabeling;
use crate::base::fallible;
use crate::base::intrinsics::ones;
use crate::base::meter::{Flow, Meter, Stop};
use crate::base::scalar::Scalar;
use crate::dominance::kernel::Lane;
use crate::dominance::{DominanceGrid, KeyFronts};
use crate::labeling::label::{Fronts, Label};
use crate::weight::tolerance::Tolerance;

/// A label that has reached the target.
#[derive(Clone, Copy)]
pub(super) struct Arrival<L, const D: usize> {
    pub lanes: [L; D],
    pub level: u64,
    pub label: u32,
}

/// What the lanes of a key are.
#[derive(Clone, Copy)]
pub(super) struct KeyShape {
    /// The position of the first mask. Unused lanes count as empty masks.
    pub first_mask: Option<usize>,
    /// The position of a count of arcs, which the answer's front ignores.
    pub hidden: Option<usize>,
}

/// A sum of the key in which a path of the answer stands for somewhat better ones too.
pub(super) struct RelaxedSum {
    pub position: usize,
    /// Whether its packed lane is a float's, and no count of units.
    pub is_float: bool,
    pub tolerance: Tolerance,
}

impl RelaxedSum {
    /// The least packed lane that this one stands for. `base` is the lane of 0.
    fn least<L: Lane>(&self, lane: L, base: u64) -> L {
        let lane: u64 = lane.into();
        if self.is_float {
            let sum = f64::from_lane(lane);
            return L::truncate((sum - self.tolerance.slack(sum)).lane());
        }
        let slack = self.tolerance.slack(i64::from_lane(base.wrapping_add(lane)) as f64);
        L::truncate(lane.saturating_sub(slack as u64))
    }
}

/// The least lanes that a path at the target stands for.
pub(super) fn relax<E: Encoding<D>, const D: usize>(
    sums: &[RelaxedSum],
    mut lanes: [E::Lane; D],
    encoding: &E,
) -> [E::Lane; D] {
    for sum in sums {
        lanes[sum.position] = sum.least(lanes[sum.position], encoding.decoding(sum.position).base);
    }
    lanes
}

pub(super) struct PackedFronts<'a, L, const D: usize, const K: usize, F> {
    fronts: F,
    /// Answers most tests against the answer's front, where lanes are small numbers or there is only one.
    grid: DominanceGrid<L>,
    shape: KeyShape,
    /// By slot: the lanes of the label that was last queued there.
    last_queued: Vec<[L; D]>,
    /// By rising level; `None` without a target.
    pub arrivals: Option<Vec<Arrival<L, D>>>,
    pub incumbent: Option<Incumbent<'a>>,
    pub corridor: Corridor<'a>,
    pub relaxed: Vec<RelaxedSum>,
    meter: &'a Meter,
}

impl<'a, L: Lane, const D: usize, const K: usize, F: KeyFronts<L>> PackedFronts<'a, L, D, K, F> {
    pub fn new(shape: KeyShape, has_target: bool, incumbent: Option<Incumbent<'a>>, meter: &'a Meter) -> Self {
        let fronts = F::new(K, shape.first_mask.map_or(0, |position| K + 1 - position));
        let (grid, arrivals) = (DominanceGrid::new(), has_target.then(Vec::new));
        Self {
            fronts,
            grid,
            shape,
            last_queued: Vec::new(),
            arrivals,
            incumbent,
            corridor: Corridor::Off,
            relaxed: Vec::new(),
            meter,
        }
    }

    /// Hands over the labels at the target, and forgets the rest for another pass.
    pub fn restart(&mut self) -> Vec<Arrival<L, D>> {
        let old = std::mem::replace(self, Self::new(self.shape, true, None, self.meter));
        (self.corridor, self.relaxed) = (old.corridor, old.relaxed);
        old.arrivals.unwrap_or_default()
    }

    /// Whether the answer has come more than half of the way from its first key to the least there can be.
    #[cold]
    fn is_past_halfway<E: Encoding<D, Lane = L>>(&self, space: &PackedLabeling<'_, '_, E, D>) -> Flow<bool> {
        let Some([first, .., last]) = self.arrivals.as_deref() else { return Ok(false) };
        let source = space.graph.slot(space.source);
        let least = space.encoding.estimate(E::lanes(&space.encoding.start(source)?), source)[1];
        let [first, last] = [first, last].map(|arrival| arrival.lanes[1].into().saturating_sub(least.into()));
        Ok(last < first / 2)
    }

    /// Adds a label at the target to the answer, in place of those of its level that it beats.
    #[inline(never)]
    fn arrive<E: Encoding<D, Lane = L>>(&mut self, encoding: &E, weight: &E::Weight, label: u32) -> Flow<()> {
        let (mut lanes, level) = (*E::lanes(weight), E::level(weight));
        self.shape.hidden.into_iter().for_each(|position| lanes[position] = L::ZERO);
        let wanted_lane = |lanes: &[L; D], position: usize| encoding.decoding(position).lane(lanes[position].into());
        let is_wanted = self.incumbent.as_ref().is_none_or(|best| best.wants(wanted_lane(&lanes, best.position)));
        let Some(arrivals) =
            self.arrivals.as_mut().filter(|_| is_wanted && !self.fronts.dominates(ANSWER, &lanes[1..=K]))
        else {
            return Ok(());
        };
        self.meter.reserve(arrivals, 1)?;
        let (settled, first_mask) =
            (arrivals.partition_point(|old| old.level < level), self.shape.first_mask.unwrap_or(D));
        for at in (settled..arrivals.len()).rev() {
            let old = arrivals[at].lanes;
            if (0..D).all(|lane| {
                if lane < first_mask { lanes[lane] <= old[lane] } else { lanes[lane] & !old[lane] == L::ZERO }
            }) {
                arrivals.swap_remove(at);
            }
        }
        arrivals.push(Arrival { lanes, level, label });
        if let Some(best) = self.incumbent.as_mut() {
            // A later label of this level may replace several, and then more are needed than it seems now.
            let certain = if best.count() == 1 || best.position == 0 { &arrivals[..] } else { &arrivals[..settled] };
            let certain = if certain.len() < best.count() { &[] } else { certain };
            best.record(&mut fallible::collect(certain.iter().map(|old| wanted_lane(&old.lanes, best.position)))?);
        }
        // The answer's front prunes as if the path were the best that it stands for (Goldin and Salzman, 2021).
        let lanes = relax(&self.relaxed, lanes, encoding);
        if E::IS_ADDITIVE || F::IS_CHEAP {
            self.grid.insert(&lanes[1..=K], self.meter)?;
        }
        self.fronts.insert(ANSWER, &lanes[1..=K], self.meter)
    }
}

impl<'s, 'a, E: Encoding<D>, const D: usize, const K: usize, F: KeyFronts<E::Lane>> Fronts<PackedLabeling<'s, 'a, E, D>>
    for PackedFronts<'_, E::Lane, D, K, F>
{
    #[inline(always)]
    fn dominates(&mut self, space: &PackedLabeling<'s, 'a, E, D>, label: &Label<E::Weight>) -> Flow<bool> {
        let (lanes, slot, has_grid) =
            (E::lanes(&label.weight), space.graph.slot(label.vertex), E::IS_ADDITIVE || F::IS_CHEAP);
        let estimate = space.encoding.estimate(lanes, slot);
        self.meter.count_comparisons(2);
        if E::IS_ADDITIVE {
            space.graph.prefetch_arcs(label.vertex);
        }
        if (has_grid && self.grid.surely_dominates(&estimate[1..=K]))
            | self.fronts.dominates(label.vertex, &lanes[1..=K])
        {
            return Ok(true);
        }
        if !E::IS_ADDITIVE {
            space.graph.prefetch_all_arcs(label.vertex);
        }
        if let Some(best) = &mut self.incumbent {
            let wanted = space.encoding.decoding(best.position).lane(estimate[best.position].into());
            let so_far = || (space.graph.vertices[label.vertex as usize], space.encoding.so_far(lanes, slot));
            if best.excludes(wanted, so_far)? {
                return Ok(true);
            }
        }
        let is_open =
            !F::IS_CHEAP && self.arrivals.is_some() && (!has_grid || self.grid.may_dominate(&estimate[1..=K]));
        Ok(is_open && self.fronts.dominates(ANSWER, &estimate[1..=K]))
    }

    #[inline(always)]
    fn is_spent(&mut self, space: &PackedLabeling<'s, 'a, E, D>, label: &Label<E::Weight>, position: usize) -> bool {
        let least = space.encoding.preview(&label.weight, space.graph.least_from(position));
        let estimate = space.encoding.estimate(&least, space.graph.slot(label.vertex));
        self.meter.count_comparison();
        let key = &estimate[1..=K];
        if E::IS_ADDITIVE && K <= 3 { self.grid.surely_dominates(key) } else { self.fronts.dominates(ANSWER, key) }
    }

    /// Most extensions are dominated, and no branch in the first loop depends on which.
    #[inline(always)]
    fn shortlist(&mut self, space: &PackedLabeling<'s, 'a, E, D>, label: &Label<E::Weight>, arcs: Range<usize>) -> u64 {
        let (arcs, encoding, mut open) = (&space.graph.arcs[arcs], &space.encoding, 0);
        let has_grid = E::IS_ADDITIVE || F::IS_CHEAP;
        for arc in arcs.iter().rev() {
            let lanes = encoding.preview(&label.weight, &arc.change);
            let estimate = encoding.estimate(&lanes, space.graph.slot(arc.head));
            let is_dominated = (has_grid && self.grid.surely_dominates(&estimate[1..=K]))
                | (F::IS_CHEAP && self.fronts.dominates(arc.head, &lanes[1..=K]));
            open = 2 * open + u64::from(!is_dominated);
        }
        let mut tests = arcs.len();
        if !F::IS_CHEAP {
            for bit in ones(open) {
                let lanes = encoding.preview(&label.weight, &arcs[bit].change);
                open ^= u64::from(self.fronts.dominates(arcs[bit].head, &lanes[1..=K])) << bit;
                tests += 1;
            }
        }
        self.meter.count_comparisons(tests);
        open
    }

    /// Parallel shortcuts often give a label that the one before it beats. Only sums are quicker to queue than to test.
    #[inline(always)]
    fn screens(&mut self, space: &PackedLabeling<'s, 'a, E, D>, label: &Label<E::Weight>) -> Flow<bool> {
        if F::IS_CHEAP
            && let Corridor::On(bounds) = &mut self.corridor
        {
            let lanes = space.encoding.so_far(E::lanes(&label.weight), space.graph.slot(label.vertex));
            if !bounds.allow([lanes[0], lanes[1]], label.vertex, &space.graph.vertices, self.meter)? {
                return Ok(true);
            }
        }
        if E::IS_ADDITIVE || !F::IS_CHEAP {
            return Ok(false);
        }
        self.meter.lengthen(&mut self.last_queued, space.graph.len(), [E::Lane::MAX; D])?;
        let (lanes, last) = (E::lanes(&label.weight), &mut self.last_queued[label.vertex as usize]);
        let is_beaten = (last[0] < lanes[0]) & (last[1] <= lanes[1]);
        *last = if is_beaten { *last } else { *lanes };
        Ok(is_beaten)
    }

    #[inline(always)]
    fn insert(&mut self, space: &PackedLabeling<'s, 'a, E, D>, label: &Label<E::Weight>, id: u32) -> Flow<()> {
        if F::IS_CHEAP && self.corridor.is_due(id, space.graph.len()) {
            if !self.is_past_halfway(space)? {
                return Err(Stop::NeedsBounds);
            }
            self.corridor = Corridor::Off;
        }
        if label.vertex == TARGET && self.arrivals.is_some() {
            self.arrive(&space.encoding, &label.weight, id)?;
        }
        self.fronts.insert(label.vertex, &E::lanes(&label.weight)[1..=K], self.meter)
    }
}
