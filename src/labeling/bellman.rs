//! Bellman's algorithm: label-correcting, in rounds.
//!
//! It needs no linear order. A label stays in its vertex's front until a better one evicts it, and each round extends
//! the labels that the round before has added. When a round adds none, no path can beat a front any more. This is the
//! synchronous form in Euler and Maristany de las Casas' paper.

use super::label::{Fronts, Label, Labeling};
use crate::base::meter::{Flow, Meter};

type Round<W> = Vec<(Label<W>, u32)>;

/// Round `k` makes the paths of `k` arcs. A label that is in its front when its round ends is extended even if the
/// next round evicts it first: that is what gives each weight a path of fewest arcs.
pub(super) fn bellman<S: Labeling>(space: &mut S, fronts: &mut impl Fronts<S>, meter: &Meter) -> Flow<()> {
    let (mut round, mut next_round) = (Vec::new(), Vec::new());
    if let Some(start) = space.start()? {
        merge(start, space, fronts, &mut round, meter)?;
    }
    while !round.is_empty() {
        for (label, id) in round.drain(..) {
            for position in space.arcs(label.vertex)? {
                if let Some(next) = space.extend(&label, id, position)? {
                    merge(next, space, fronts, &mut next_round, meter)?;
                }
            }
            space.release(&label);
        }
        next_round.extract_if(.., |(_, id)| fronts.has_evicted(*id)).for_each(|(label, _)| space.release(&label));
        std::mem::swap(&mut round, &mut next_round);
    }
    Ok(())
}

fn merge<S: Labeling>(
    label: Label<S::Weight>,
    space: &mut S,
    fronts: &mut impl Fronts<S>,
    round: &mut Round<S::Weight>,
    meter: &Meter,
) -> Flow<()> {
    meter.tick()?;
    if fronts.dominates(space, &label)? {
        space.release(&label);
        return Ok(());
    }
    let id = space.make_permanent(&label)?;
    fronts.insert(space, &label, id)?;
    meter.push(round, (label, id))
}
