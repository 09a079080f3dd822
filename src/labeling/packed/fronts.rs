//! The fronts of a search over sums. Labels settle in the order of their first lane, so that needs no test.

use std::ops::Range;

use super::labeling::{SumLabeling, SumLane};
use crate::base::intrinsics::ones;
use crate::base::meter::{Flow, Meter};
use crate::dominance::{DominanceGrid, KeyFronts};
use crate::labeling::{Fronts, Label};

pub(super) struct SumFronts<'m, L, const K: usize, F> {
    /// The target has slot 0, and its front prunes everywhere.
    fronts: F,
    target: DominanceGrid<L>,
    has_target: bool,
    meter: &'m Meter,
}

impl<'m, L: SumLane, const K: usize, F: KeyFronts<L>> SumFronts<'m, L, K, F> {
    pub fn new(has_target: bool, meter: &'m Meter) -> Self {
        Self { fronts: F::new(K), target: DominanceGrid::new(), has_target, meter }
    }
}

impl<'t, 'a, L: SumLane, const D: usize, const K: usize, F: KeyFronts<L>> Fronts<SumLabeling<'t, 'a, L, D>>
    for SumFronts<'_, L, K, F>
{
    #[inline(always)]
    fn dominates(&mut self, space: &SumLabeling<'t, 'a, L, D>, label: &Label<[L; D]>) -> Flow<bool> {
        let key = &label.weight[1..=K];
        self.meter.count_comparisons(2);
        space.graph.prefetch_arcs(label.vertex);
        if self.target.surely_dominates(key) | self.fronts.dominates(label.vertex, key) {
            return Ok(true);
        }
        Ok(!F::IS_CHEAP && self.has_target && self.target.may_dominate(key) && self.fronts.dominates(0, key))
    }

    /// Most extensions are covered, and no branch here depends on which.
    #[inline(always)]
    fn shortlist(&mut self, space: &SumLabeling<'t, 'a, L, D>, label: &Label<[L; D]>, arcs: Range<usize>) -> u64 {
        let (arcs, mut open) = (&space.graph.arcs[arcs], 0);
        for arc in arcs.iter().rev() {
            let key = &arc.after(&label.weight)[1..=K];
            let is_covered = self.target.surely_dominates(key) | (F::IS_CHEAP && self.fronts.dominates(arc.head, key));
            open = 2 * open + u64::from(!is_covered);
        }
        let mut tests = arcs.len();
        if !F::IS_CHEAP {
            for bit in ones(open) {
                open ^= u64::from(self.fronts.dominates(arcs[bit].head, &arcs[bit].after(&label.weight)[1..=K])) << bit;
                tests += 1;
            }
        }
        self.meter.count_comparisons(tests);
        open
    }

    #[inline(always)]
    fn screens(&mut self, _: &SumLabeling<'t, 'a, L, D>, _: &Label<[L; D]>) -> Flow<bool> {
        Ok(false)
    }

    #[inline(always)]
    fn insert(&mut self, _: &SumLabeling<'t, 'a, L, D>, label: &Label<[L; D]>, _: u32) -> Flow<()> {
        if label.vertex == 0 && self.has_target {
            self.target.insert(&label.weight[1..=K], self.meter)?;
        }
        self.fronts.insert(label.vertex, &label.weight[1..=K], self.meter)
    }
}
