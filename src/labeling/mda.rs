//! The multiobjective Dijkstra algorithm: label-setting with at most one queued label per vertex, after
//! Maristany de las Casas, Sedeño-Noda and Borndörfer (2021).
//!
//! The usual form finds a vertex's next candidate by a cursor per arc, which is right only if arcs preserve the
//! linear order. Here each vertex keeps its waiting extensions in a heap of its own, which is right for any arc.
//! An extension is tested against one front when it is made, when it leaves that heap and when it leaves the queue,
//! and it returns to the heap only in place of a new one. So the work stays bounded by the output.

use super::label::{Fronts, Label, Ordered, settle};
use crate::base::meter::{Flow, Meter};
use crate::collections::heap;
use crate::collections::paged::{Paged, PerVertex};

pub(super) fn mda<S: Ordered>(space: &mut S, fronts: &mut impl Fronts<S>, meter: &Meter) -> Flow<()> {
    let mut candidates =
        Candidates { queue: Vec::new(), positions: Paged::new(ABSENT), waiting: PerVertex::new(), meter };
    if let Some(start) = space.start()? {
        candidates.offer(start, space)?;
    }
    while let Some(label) = candidates.pop(space)? {
        meter.tick()?;
        // Since it became the candidate, a label at the target may have made it needless.
        if !fronts.dominates(space, &label)? {
            settle(&label, space, fronts, |next, space| candidates.offer(next, space))?;
        }
        space.release(&label);
        candidates.promote(label.vertex, space, fronts)?;
    }
    Ok(())
}

const ABSENT: u32 = u32::MAX;

struct Candidates<'a, W> {
    /// A heap of each vertex's earliest open label.
    queue: Vec<Label<W>>,
    positions: Paged<u32>,
    waiting: PerVertex<Vec<Label<W>>>,
    meter: &'a Meter,
}

impl<W: Copy> Candidates<'_, W> {
    fn pop<S: Ordered<Weight = W>>(&mut self, space: &S) -> Flow<Option<Label<W>>> {
        let positions = &mut self.positions;
        let top = heap::pop(
            &mut self.queue,
            |a, b| space.precedes(a, b),
            |label, at| positions.update(label.vertex, at as u32),
        )?;
        Ok(top.inspect(|label| positions.update(label.vertex, ABSENT)))
    }

    /// Makes the label its vertex's candidate if it is the earlier; the later of the two waits.
    fn offer<S: Ordered<Weight = W>>(&mut self, mut label: Label<W>, space: &S) -> Flow<()> {
        let at = *self.positions.entry(label.vertex, self.meter)? as usize;
        if at == ABSENT as usize {
            self.meter.push(&mut self.queue, label)?;
            return self.raise(self.queue.len() - 1, space);
        }
        if space.precedes(&label, &self.queue[at])? {
            std::mem::swap(&mut label, &mut self.queue[at]);
            self.raise(at, space)?;
        }
        let waiting = self.waiting.entry(label.vertex, self.meter)?;
        self.meter.push(waiting, label)?;
        let last = waiting.len() - 1;
        heap::sift_up(waiting, last, |a, b| space.precedes(a, b), |_, _| ()).map(drop)
    }

    fn raise<S: Ordered<Weight = W>>(&mut self, at: usize, space: &S) -> Flow<()> {
        let placed = |label: &Label<W>, at| self.positions.update(label.vertex, at as u32);
        heap::sift_up(&mut self.queue, at, |a, b| space.precedes(a, b), placed).map(drop)
    }

    /// Offers the earliest label that waits at the vertex and is not dominated.
    fn promote<S: Ordered<Weight = W>>(&mut self, vertex: u32, space: &mut S, fronts: &mut impl Fronts<S>) -> Flow<()> {
        while let Some(label) =
            heap::pop(self.waiting.entry(vertex, self.meter)?, |a, b| space.precedes(a, b), |_, _| ())?
        {
            self.meter.tick()?;
            if !fronts.dominates(space, &label)? {
                return self.offer(label, space);
            }
            space.release(&label);
        }
        Ok(())
    }
}
