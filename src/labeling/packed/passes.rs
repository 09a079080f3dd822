//! Runs a packed search to a target in as many passes as its [`Corridor`] takes. Most searches take one.

use super::corridor::Corridor;
use super::encoding::Encoding;
use super::fronts::{Arrival, PackedFronts, relax};
use super::labeling::PackedLabeling;
use crate::base::fallible;
use crate::base::meter::{Flow, Stop};
use crate::base::outcome::Outcome;
use crate::collections::label_tree::LabelTree;
use crate::dominance::KeyFronts;

/// Labels at the target that are known to be efficient, with no more of their tree than they need.
pub(super) struct Arrivals<L, const D: usize> {
    pub lanes: Vec<[L; D]>,
    pub labels: Vec<u32>,
    pub tree: LabelTree,
}

/// How a search has ended, unless it has failed.
pub(super) fn outcome_of(ended: Flow<()>) -> Flow<Outcome> {
    match ended {
        Ok(()) => Ok(Outcome::Complete),
        Err(Stop::Halted(outcome)) => Ok(outcome),
        Err(stop) => Err(stop),
    }
}

/// `choose` leaves the wanted ones of a pass's arrivals, and `origin` gives what an arc stands for. If a limit stops
/// a pass, the answer is the most that any pass has proved.
pub(super) fn run_passes<'s, 'a, E: Encoding<D>, const D: usize, const K: usize, F: KeyFronts<E::Lane>>(
    space: &mut PackedLabeling<'s, 'a, E, D>,
    mut fronts: PackedFronts<'a, E::Lane, D, K, F>,
    algorithm: impl Fn(&mut PackedLabeling<'s, 'a, E, D>, &mut PackedFronts<'a, E::Lane, D, K, F>) -> Flow<()>,
    choose: impl Fn(&mut Vec<Arrival<E::Lane, D>>),
    origin: impl Fn(u32) -> u32,
) -> Flow<(Outcome, Arrivals<E::Lane, D>)> {
    let mut proved = Arrivals { lanes: Vec::new(), labels: Vec::new(), tree: LabelTree::default() };
    loop {
        let ended = algorithm(space, &mut fronts);
        let outcome = match space.encoding.failure().and(ended) {
            Err(Stop::NeedsBounds) => None,
            ended => Some(outcome_of(ended)?),
        };
        let (mut arrivals, is_complete) = (fronts.restart(), outcome == Some(Outcome::Complete));
        // An open label might have beaten those of the unfinished level.
        arrivals.retain(|arrival| is_complete || arrival.level < space.level);
        choose(&mut arrivals);
        let (is_exact, goes_on) = match &mut fronts.corridor {
            Corridor::On(bounds) if is_complete => {
                let own = |lanes: &[E::Lane; D]| [0, 1].map(|at| space.encoding.decoding(at).lane(lanes[at].into()));
                let found = fallible::collect(arrivals.iter().map(|it| own(&it.lanes)))?;
                let least = |it: &Arrival<E::Lane, D>| own(&relax(&fronts.relaxed, it.lanes, &space.encoding));
                let goes_on = bounds.sums.widen(&found, &fallible::collect(arrivals.iter().map(least))?)?;
                (!goes_on, goes_on)
            }
            Corridor::On(bounds) => (bounds.sums.is_last_pass(), false),
            _ => (true, outcome.is_none()),
        };
        let tree = space.restart();
        if is_exact && (is_complete || arrivals.len() >= proved.labels.len()) {
            proved.lanes = fallible::collect(arrivals.iter().map(|arrival| arrival.lanes))?;
            proved.labels = fallible::collect(arrivals.iter().map(|arrival| arrival.label))?;
            proved.tree = tree.pruned_to(&mut proved.labels, &origin)?;
        }
        let outcome = outcome.map_or_else(|| outcome_of(fronts.corridor.open()), Ok)?;
        if !goes_on || outcome != Outcome::Complete {
            return Ok((outcome, proved));
        }
    }
}
