//! The fronts of a search for the N best paths, efficient or not.
//!
//! A label is needless once N others at its vertex can each go on as it can, and end no worse: every way on then gives
//! N paths that are at least as good. Only the wanted criterion and whatever can bar a way on are compared. For one
//! sum this is the labelling algorithm for K shortest paths of Martins, Pascoal and Santos (1999).

use super::labeling::{GeneralLabeling, Handle, Pass};
use super::layout::Layout;
use crate::base::meter::{Flow, Meter};
use crate::collections::paged::PerVertex;
use crate::labeling::job::Best;
use crate::labeling::label::{Fronts, Label};
use crate::weight::problem::Problem;
use crate::weight::product::{Factor, all};

pub(super) struct RankedFronts<'s> {
    count: usize,
    compared: Vec<Factor<'s>>,
    extra_lanes: &'s [usize],
    /// The permanent labels at each vertex.
    labels: PerVertex<Vec<u32>>,
    meter: &'s Meter,
}

impl<'s> RankedFronts<'s> {
    pub fn new(problem: &Problem<'s>, best: &Best, layout: &'s Layout<'s>, pass: &Pass<'s>) -> Self {
        let matters = |index: usize| {
            index == best.criterion || problem.criteria.get(index).is_none_or(|criterion| criterion.model.has_limits())
        };
        let reported = layout.reported.factors.iter().enumerate().filter(|(index, _)| matters(*index));
        let compared = reported.map(|(_, factor)| factor).chain(&pass.rules).copied().collect();
        let (extra_lanes, labels) = (&layout.extra_lanes[..], PerVertex::new());
        Self { count: best.count, compared, extra_lanes, labels, meter: problem.meter }
    }
}

impl<'s, 'a> Fronts<GeneralLabeling<'s, 'a>> for RankedFronts<'s> {
    fn dominates(&mut self, space: &GeneralLabeling<'s, 'a>, label: &Label<Handle>) -> Flow<bool> {
        let (row, mut missing) = (space.row(label), self.count);
        if space.lookahead.incumbent.as_ref().is_some_and(|incumbent| incumbent.excludes(row)) {
            return Ok(true);
        }
        let others = self.labels.get(label.vertex).filter(|others| others.len() >= self.count);
        for other in others.into_iter().flatten().rev().map(|&id| space.permanent.kept.row(id)) {
            self.meter.count_comparison();
            self.meter.tick()?;
            let prunes = self.extra_lanes.iter().all(|&lane| other[lane] <= row[lane])
                && all(&self.compared, |factor| factor.prunes(other, row))?;
            missing -= usize::from(prunes);
            if missing == 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn insert(&mut self, _: &GeneralLabeling<'s, 'a>, label: &Label<Handle>, id: u32) -> Flow<()> {
        self.meter.push(self.labels.entry(label.vertex, self.meter)?, id)
    }
}
