//! Proofs that an answer is infinite: a closed walk that lowers a sum and can be repeated for ever.
//!
//! A label whose own path has one gets the sum's limit, minus infinity, in place of the sum. It then stands for all
//! further rounds of the cycle, so the search can end. If it reaches a wanted vertex, there is no finite answer.

use super::arena::Kept;
use crate::base::fallible;
use crate::base::meter::Flow;
use crate::bounds::reverse::ReverseDistances;
use crate::collections::label_tree::{LabelTree, Link};
use crate::graph::Step;
use crate::weight::problem::Problem;
use crate::weight::product::Factor;
use crate::weight::resource::CycleEffect;

/// A closed walk, and the criterion that falls on it.
#[derive(Clone)]
pub(super) struct NegativeCycle {
    pub arcs: Vec<u32>,
    pub criterion: usize,
}

/// The negative cycle that the bounds have found already, where no limit can stand in its way.
pub(super) fn evident_negative_cycle(
    problem: &Problem<'_>,
    reverse: &ReverseDistances<'_>,
    only: Option<usize>,
) -> Flow<Option<NegativeCycle>> {
    if problem.criteria.iter().any(|criterion| criterion.model.has_limits()) {
        return Ok(None);
    }
    for (criterion, model) in problem.criteria.iter().map(|criterion| &criterion.model).enumerate() {
        let Some(arcs) = reverse.negative_cycle(criterion).filter(|_| only.is_none_or(|only| only == criterion)) else {
            continue;
        };
        // A float's steps understate it, so walk the cycle to be sure.
        let (mut before, mut after) = ([0], [0]);
        model.start(problem.source, &mut before)?;
        let mut weight = before;
        for &arc in arcs {
            let step =
                Step { tail: problem.graph.tails()[arc as usize], head: problem.graph.heads()[arc as usize], arc };
            model.extend(&weight, step, &[], &mut after)?;
            weight = after;
        }
        if model.cycle_effect(&before, &after) == CycleEffect::Falls {
            return Ok(Some(NegativeCycle { arcs: fallible::copied(arcs)?, criterion }));
        }
    }
    Ok(None)
}

/// Whether a label of this many arcs is examined. Walking back costs its length, so deep ones are sampled;
/// an endless descent passes every depth.
pub(super) fn is_examined(depth: u64) -> bool {
    depth <= 64 || depth.is_multiple_of(32)
}

/// Looks for a negative cycle that ends with this row, and sinks the sums that fall on it. `criteria` are the built-in
/// criteria, and `others` the resources beside them. `incumbent` is the place of the criterion of a best path.
pub(super) fn sink(
    row: &mut [u64],
    link: Link,
    (criteria, others): (&[Factor<'_>], &[Factor<'_>]),
    incumbent: Option<usize>,
    (tree, kept): (&LabelTree, &Kept<'_>),
    problem: &Problem<'_>,
) -> Flow<Option<NegativeCycle>> {
    let vertex = problem.graph.heads()[link.arc as usize];
    'ancestors: for (length, ancestor) in tree.ancestry(link).enumerate() {
        if problem.graph.tails()[ancestor.arc as usize] != vertex {
            continue;
        }
        let before = kept.row(ancestor.parent);
        // The row could not stand for further rounds of the cycle that cost the best path something.
        if incumbent.is_some_and(|at| row[at] > before[at]) {
            continue;
        }
        let cycle_effect = |factor: &Factor<'_>, row: &[u64]| {
            factor.resource.cycle_effect(&before[factor.words()], &row[factor.words()])
        };
        let Some(criterion) = criteria.iter().position(|factor| cycle_effect(factor, row) == CycleEffect::Falls) else {
            continue;
        };
        for factor in criteria.iter().chain(others) {
            match cycle_effect(factor, row) {
                CycleEffect::Blocked => continue 'ancestors,
                CycleEffect::FreeIfNoWorse if !factor.prunes(row, before)? => continue 'ancestors,
                _ => {}
            }
        }
        for factor in criteria {
            if cycle_effect(factor, row) == CycleEffect::Falls {
                factor.resource.sink(&mut row[factor.words()]);
            }
        }
        let mut arcs = fallible::collect(tree.ancestry(link).take(length + 1).map(|link| link.arc))?;
        arcs.reverse();
        return Ok(Some(NegativeCycle { arcs, criterion }));
    }
    Ok(None)
}
