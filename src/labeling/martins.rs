//! Martins' algorithm: label-setting with every open label in one queue.
//!
//! Labels leave the queue in a linear order that extends dominance, and no arc moves a label forward in it. So nothing
//! that is made later can beat a label that no permanent one dominates, and it becomes permanent at once (Martins, "On a
//! Multicriteria Shortest Path Problem", 1984).
//!
//! At a vertex with many arcs, those that lead far from the best way wait until their turn has come. By then the
//! answer has made most of them needless. This is partial expansion (Yoshizumi, Miura and Ishida, 2000).

use super::label::{Fronts, Labeling, Queue, expand, keep};
use crate::base::meter::{Flow, Meter};

/// A label that becomes dominated stays in the queue, and is dropped when its turn comes.
pub(super) fn martins<S: Labeling>(
    space: &mut S,
    fronts: &mut impl Fronts<S>,
    mut queue: impl Queue<S>,
    meter: &Meter,
) -> Flow<()> {
    if let Some(start) = space.start()? {
        queue.push(start, space, meter)?;
    }
    while queue.has_next(space, meter)? {
        let taken = queue.take();
        meter.tick()?;
        let (label, (id, mut arcs)) = match space.resume(&taken) {
            Some((label, arcs)) if fronts.is_spent(space, &label, arcs.start) => continue,
            Some((label, arcs)) => (label, (taken.link.parent, arcs)),
            None if fronts.dominates(space, &taken)? => {
                space.release(&taken);
                continue;
            }
            None => (taken, keep(&taken, space, fronts)?),
        };
        if let Some((first_waiting, stand_in)) = space.postpone(&label, id, &arcs) {
            arcs.end = first_waiting;
            if !fronts.is_spent(space, &label, first_waiting) {
                queue.push(stand_in, space, meter)?;
            }
        }
        expand(&label, (id, arcs), space, fronts, |next, space| queue.push(next, space, meter))?;
        space.release(&label);
    }
    Ok(())
}
