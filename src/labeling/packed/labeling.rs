//! Makes and keeps the labels of a search over sums.

use std::ops::{Add, Range};

use super::Frame;
use super::reduced_graph::ReducedCostGraph;
use crate::base::meter::{Flow, Meter, Stop};
use crate::collections::label_tree::{LabelTree, Link};
use crate::dominance::kernel::Lane;
use crate::labeling::{Label, Labeling};

/// A lane of sums. Costs reach at most `HALF` and kept labels stay below `FULL`, so no sum reaches `MAX`.
pub(super) trait SumLane: Lane + Add<Output = Self> {
    const HALF: Self;
    const FULL: Self;
}

macro_rules! sum_lane {
    ($($lane:ty, $half:expr;)*) => {$(
        impl SumLane for $lane {
            const HALF: Self = $half;
            const FULL: Self = $half - 1;
        }
    )*};
}
sum_lane! {
    u16, 1 << 15;
    u32, 1 << 31;
    // The total of eight lanes must not wrap either.
    u64, 1 << 60;
}

pub(super) struct SumLabeling<'t, 'a, L, const D: usize> {
    pub graph: ReducedCostGraph<'t, 'a, L, D>,
    ceilings: Option<[L; D]>,
    pub tree: LabelTree,
    /// The weights of the labels at the target, or of all labels if there is none.
    pub weights: Vec<[L; D]>,
    pub at_target: Option<Vec<u32>>,
    /// The first lane of the last kept label.
    level: L,
    meter: &'t Meter,
}

impl<'t, 'a, L: SumLane, const D: usize> SumLabeling<'t, 'a, L, D> {
    pub fn new(graph: ReducedCostGraph<'t, 'a, L, D>, frame: &Frame, meter: &'t Meter) -> Self {
        let ceilings: [L; D] = std::array::from_fn(|lane| {
            let ceiling = frame.criteria.get(lane).map(|&criterion| frame.ceilings[criterion]);
            ceiling.filter(|&ceiling| ceiling < L::HALF.into()).map_or(L::MAX, L::truncate)
        });
        let (ceilings, at_target) = ((ceilings != [L::MAX; D]).then_some(ceilings), graph.has_target().then(Vec::new));
        Self { graph, ceilings, tree: LabelTree::default(), weights: Vec::new(), at_target, level: L::ZERO, meter }
    }

    /// After a stop: gives up the target's labels of the unfinished level, which an open label might have beaten.
    pub fn forget_unproved(&mut self) {
        if let Some(labels) = &mut self.at_target {
            labels.truncate(self.weights.partition_point(|weight| weight[0] < self.level));
        }
    }

    /// Keeps a label at the target, in place of those of its level that it beats.
    #[inline(never)]
    fn arrive(&mut self, label: &Label<[L; D]>) -> Flow<u32> {
        let labels = self.at_target.get_or_insert_default();
        self.meter.reserve(&mut self.weights, 1)?;
        self.meter.reserve(labels, 1)?;
        let id = self.tree.make_permanent(label.link, self.meter)?;
        for at in (self.weights.partition_point(|weight| weight[0] < self.level)..labels.len()).rev() {
            if label.weight.iter().zip(&self.weights[at]).all(|(new, old)| new <= old) {
                self.weights.swap_remove(at);
                labels.swap_remove(at);
            }
        }
        self.weights.push(label.weight);
        labels.push(id);
        Ok(id)
    }
}

impl<L: SumLane, const D: usize> Labeling for SumLabeling<'_, '_, L, D> {
    type Weight = [L; D];

    fn start(&mut self) -> Flow<Option<Label<[L; D]>>> {
        Ok(Some(Label { weight: [L::ZERO; D], vertex: self.graph.source, link: Link::ROOT }))
    }

    #[inline(always)]
    fn make_permanent(&mut self, label: &Label<[L; D]>) -> Flow<u32> {
        if label.weight.iter().fold(false, |large, &lane| large | (lane >= L::FULL)) {
            return Err(Stop::Outgrown);
        }
        self.level = label.weight[0];
        match self.at_target {
            Some(_) if label.vertex == 0 => self.arrive(label),
            Some(_) => self.tree.make_permanent(label.link, self.meter),
            None => {
                self.meter.reserve(&mut self.weights, 1)?;
                self.tree.make_permanent(label.link, self.meter).inspect(|_| self.weights.push(label.weight))
            }
        }
    }

    #[inline(always)]
    fn arcs(&mut self, vertex: u32) -> Flow<Range<usize>> {
        self.graph.arcs_of(vertex)
    }

    #[inline(always)]
    fn extend(&mut self, label: &Label<[L; D]>, id: u32, position: usize) -> Flow<Option<Label<[L; D]>>> {
        let arc = &self.graph.arcs[position];
        let weight = arc.after(&label.weight);
        let is_feasible = self
            .ceilings
            .as_ref()
            .is_none_or(|ceilings| weight.iter().zip(ceilings).all(|(lane, ceiling)| lane <= ceiling));
        Ok(is_feasible.then_some(Label { weight, vertex: arc.head, link: Link { parent: id, arc: arc.id } }))
    }
}
