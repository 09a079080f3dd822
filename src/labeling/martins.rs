//! Martins' algorithm: label-setting with every open label in one queue.
//!
//! Labels leave the queue in a linear order that extends dominance, and no arc moves a label forward in it. So nothing
//! that is made later can beat a label that no permanent one dominates, and it becomes permanent at once (Martins, "On a
//! Multicriteria Shortest Path Problem", 1984).

use super::label::{Fronts, Labeling, Queue, settle};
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
        let label = queue.take();
        meter.tick()?;
        if !fronts.dominates(space, &label)? {
            settle(&label, space, fronts, |next, space| queue.push(next, space, meter))?;
        }
        space.release(&label);
    }
    Ok(())
}
