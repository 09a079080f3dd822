//! Potentials that make a criterion's negative steps rise, so that Dijkstra's algorithm can find its bounds.
//!
//! Add to each step the potential of its head and take off that of its tail, and every way between two vertices
//! changes by the same amount (Johnson, 1977). The least distance from a vertex to anywhere is such a potential, and
//! leaves no step negative. It depends on no query, so it is found once.

use std::sync::Arc;

use super::bellman_ford;
use crate::base::fallible;
use crate::base::meter::Flow;
use crate::weight::concat::{LARGEST, by_arc};
use crate::weight::model::LowerBound;
use crate::weight::problem::{Potentials, Problem};

/// `None` unless the criterion has negative steps.
pub(crate) fn potentials<'a>(problem: &Problem<'a>, criterion: usize) -> Flow<Option<&'a Potentials>> {
    let criterion = &problem.criteria[criterion];
    let LowerBound::Steps(costs) = criterion.model.lower_bound()? else { return Ok(None) };
    if !costs.has_negative_step {
        return Ok(None);
    }
    if criterion.potentials().get().is_none() {
        // Which query finds them is chance, so none of them counts the work as its own.
        let found = problem.meter.off_budget(|| problem.meter.scoped(|| find(problem, &costs.steps)))?;
        _ = criterion.potentials().set(found);
    }
    Ok(criterion.potentials().get())
}

fn find(problem: &Problem<'_>, steps: &Arc<Vec<i64>>) -> Flow<Potentials> {
    let graph = problem.graph;
    let is_small = steps.iter().fold(0_u64, |total, step| total.saturating_add(step.unsigned_abs())) < LARGEST as u64;
    // No potentials help a negative loop, such as a charger, but the other arcs may still have them.
    let is_charger = |arc: u32| steps[arc as usize] < 0 && graph.step(arc).tail == graph.step(arc).head;
    let without_loops = by_arc(graph, |step| if is_charger(step.arc) { 0 } else { steps[step.arc as usize] })?;
    let Some(by_vertex) = is_small.then(|| bellman_ford::to_anywhere(problem, &without_loops)).transpose()?.flatten()
    else {
        let by_vertex = fallible::filled(0, graph.network().span())?;
        return Ok(Potentials {
            by_vertex,
            reduced: Arc::new(fallible::copied(steps)?),
            leave_no_negative_step: false,
        });
    };
    let reduced =
        by_arc(graph, |step| steps[step.arc as usize] + by_vertex[step.head as usize] - by_vertex[step.tail as usize])?;
    let leave_no_negative_step = reduced.iter().all(|&step| step >= 0);
    Ok(Potentials { by_vertex, reduced, leave_no_negative_step })
}
