//! The fronts of a search in the general encoding: one at each vertex, and the target's, which prunes everywhere.
//!
//! A vertex's front compares weights by the relation that is safe for pruning. The target's compares the best that a
//! label can still become, by the instance's own order: nothing follows the target that could favour the loser.

use std::ops::Range;

use super::labeling::{GeneralLabeling, Handle, Pass};
use super::layout::{Layout, Relation};
use super::pareto_sets::ParetoSets;
use crate::base::meter::Flow;
use crate::collections::paged::PerVertex;
use crate::labeling::job::{Job, Method, TiePolicy};
use crate::labeling::label::{Fronts, Label};
use crate::weight::problem::Problem;
use crate::weight::product::Factor;

/// The heuristic cap on the labels of a vertex. For a best path, a better label takes the place of the worst.
struct LabelCap {
    cap: usize,
    lanes: PerVertex<Vec<u64>>,
    has_dropped: bool,
}

pub(super) struct GeneralFronts<'s> {
    vertices: ParetoSets<'s>,
    target: Option<ParetoSets<'s>>,
    cap: Option<LabelCap>,
    /// Whether a path that returns to the vertex before is beaten by its own beginning.
    bars_returns: bool,
    /// Whether a front that dominates a label dominates its extensions too.
    key_never_falls: bool,
    tolerates_beaten: bool,
    problem: &'s Problem<'s>,
}

impl<'s> GeneralFronts<'s> {
    pub fn new(problem: &'s Problem<'s>, job: &Job<'_>, layout: &Layout<'s>, pass: &Pass<'s>) -> Self {
        let rules = &pass.rules[..];
        let sets_labels = job.method != Method::Bellman;
        // The target's labels prune those that can at best tie with them.
        let prunes_by_target = problem.target.is_some() && job.ties != TiePolicy::Keep;
        let reported = &layout.reported.factors;
        let leader = |factors: &[Factor<'s>]| layout.leader.filter(|_| sets_labels).map(|index| factors[index]);
        let relation = Relation::new(&[reported, rules].concat(), &layout.extra_lanes, leader(reported));
        let estimates = reported.iter().zip(&layout.estimates).map(|(factor, at)| at.map(|at| factor.moved_to(at)));
        let target = estimates.collect::<Option<Vec<_>>>().filter(|_| prunes_by_target).map(|estimates| {
            let (probe, stored) =
                (Relation::new(&estimates, &[], leader(&estimates)), Relation::new(reported, &[], leader(reported)));
            ParetoSets::new(probe, stored, true, false)
        });
        let bars_returns = job.is_arc_increasing
            && job.prunes_by_order
            && job.ties != TiePolicy::Keep
            && rules.is_empty()
            && (sets_labels || prunes_by_target);
        Self {
            vertices: ParetoSets::new(relation.clone(), relation, false, !sets_labels),
            target,
            cap: job.labels_per_vertex.map(|cap| LabelCap { cap, lanes: PerVertex::new(), has_dropped: false }),
            bars_returns,
            key_never_falls: bars_returns && layout.extra_lanes.is_empty(),
            tolerates_beaten: job.tolerates_beaten,
            problem,
        }
    }

    /// Whether the cap has dropped a label that nothing dominated.
    pub fn has_dropped(&self) -> bool {
        self.cap.as_ref().is_some_and(|cap| cap.has_dropped)
    }

    pub fn into_evicted(mut self) -> Vec<u64> {
        self.vertices.evicted().map(std::mem::take).unwrap_or_default()
    }
}

fn goal_lane(space: &GeneralLabeling<'_, '_>, row: &[u64]) -> u64 {
    space.lookahead.incumbent.as_ref().map_or(0, |incumbent| row[incumbent.at])
}

impl<'s, 'a> Fronts<GeneralLabeling<'s, 'a>> for GeneralFronts<'s> {
    #[inline(always)]
    fn dominates(&mut self, space: &GeneralLabeling<'s, 'a>, label: &Label<Handle>) -> Flow<bool> {
        let (row, meter) = (space.row(label), self.problem.meter);
        let is_exact = !self.tolerates_beaten || Some(label.vertex) == space.graph().target;
        meter.count_comparison();
        if space.lookahead.incumbent.as_ref().is_some_and(|incumbent| incumbent.excludes(row))
            || match &mut self.vertices {
                ParetoSets::Callbacks(fronts) => {
                    fronts.dominates(label.vertex, row, label.weight.slot, is_exact, meter)?
                }
                sets => sets.dominates(label.vertex, row, meter)?,
            }
        {
            return Ok(true);
        }
        if let Some(target) = &mut self.target {
            meter.count_comparison();
            if match target {
                ParetoSets::Callbacks(front) if !is_exact => front.likely_dominates(0, row, meter)?,
                sets => sets.dominates(0, row, meter)?,
            } {
                return Ok(true);
            }
        }
        let Some(cap) = &mut self.cap else { return Ok(false) };
        let worst = cap.lanes.get(label.vertex).and_then(|lanes| lanes.get(cap.cap - 1));
        let is_dropped = worst.is_some_and(|&worst| goal_lane(space, row) >= worst);
        cap.has_dropped |= is_dropped;
        Ok(is_dropped)
    }

    #[inline]
    fn shortlist(&mut self, space: &GeneralLabeling<'s, 'a>, label: &Label<Handle>, arcs: Range<usize>) -> u64 {
        let heads = space.pass.outgoing.get(arcs).iter().rev().map(|neighbour| neighbour.vertex);
        if let (ParetoSets::Least([Some(at), _], least), true) = (&self.vertices, self.key_never_falls) {
            let lane = space.row(label)[*at];
            return heads.fold(0, |open, head| 2 * open + u64::from(least.get(head).is_none_or(|least| lane < least)));
        }
        let before = space.vertex_before(label).filter(|_| self.bars_returns).unwrap_or(u32::MAX);
        heads.fold(0, |open, head| 2 * open + u64::from(head != before))
    }

    #[inline(always)]
    fn screens(&mut self, space: &GeneralLabeling<'s, 'a>, label: &Label<Handle>) -> Flow<bool> {
        match &mut self.vertices {
            ParetoSets::Callbacks(fronts) => {
                self.problem.meter.count_comparison();
                fronts.screens(label.vertex, space.row(label), label.weight.slot, self.problem.meter)
            }
            // A label that passes must be tested again when it is settled.
            sets if sets.needs_callbacks() => Ok(false),
            _ => self.dominates(space, label),
        }
    }

    #[inline]
    fn insert(&mut self, space: &GeneralLabeling<'s, 'a>, label: &Label<Handle>, id: u32) -> Flow<()> {
        let row = space.row(label);
        if let Some(target) = self.target.as_mut().filter(|_| space.was_wanted) {
            target.insert(0, row, id, self.problem.meter)?;
        }
        if let Some(cap) = &mut self.cap {
            let (lanes, lane) = (cap.lanes.entry(label.vertex, self.problem.meter)?, goal_lane(space, row));
            self.problem.meter.reserve(lanes, 1)?;
            lanes.insert(lanes.partition_point(|&other| other <= lane), lane);
            lanes.truncate(cap.cap);
        }
        self.vertices.insert(label.vertex, row, id, self.problem.meter)
    }

    fn has_evicted(&mut self, id: u32) -> bool {
        self.vertices.evicted().is_some_and(|evicted| super::permanent::has_bit(evicted, id))
    }
}
