//! The open labels of Martins' algorithm in the general encoding.

use super::labeling::{GeneralLabeling, Handle};
use super::order::HostOrder;
use crate::base::intrinsics::prefetch;
use crate::base::meter::{Flow, Meter};
use crate::collections::radix_queue::RadixQueue;
use crate::labeling::label::{Label, Queue};

pub(super) enum GeneralQueue<'s> {
    Ranked(Box<RadixQueue<Label<Handle>, u128>>),
    Asked(AskedQueue<'s>),
}

/// For an order that only the caller's space knows. The heap holds slots alone, so little but the callback costs time.
pub(super) struct AskedQueue<'s> {
    host_order: HostOrder<'s>,
    heap: Vec<u32>,
    by_slot: Vec<Label<Handle>>,
    next: u32,
}

impl<'s> GeneralQueue<'s> {
    pub fn new(space: &GeneralLabeling<'s, '_>) -> Self {
        match space.host_order() {
            Some(host_order) => Self::Asked(AskedQueue { host_order, heap: Vec::new(), by_slot: Vec::new(), next: 0 }),
            None => Self::Ranked(Box::new(RadixQueue::new())),
        }
    }
}

impl AskedQueue<'_> {
    fn push(&mut self, label: Label<Handle>, space: &GeneralLabeling<'_, '_>, meter: &Meter) -> Flow<()> {
        let slot = label.weight.slot;
        meter.lengthen(&mut self.by_slot, slot as usize + 1, label)?;
        self.by_slot[slot as usize] = label;
        meter.push(&mut self.heap, slot)?;
        Ok(self.host_order.host.raise_last(&mut self.heap, space.column(self.host_order))?)
    }

    fn has_next(&mut self, space: &GeneralLabeling<'_, '_>) -> Flow<bool> {
        self.heap.first().inspect(|&&slot| prefetch(&self.by_slot, slot as usize));
        let first = self.host_order.host.pop_first(&mut self.heap, space.column(self.host_order))?;
        Ok(first.map(|slot| self.next = slot).is_some())
    }
}

impl<'s, 'a> Queue<GeneralLabeling<'s, 'a>> for GeneralQueue<'s> {
    #[inline(always)]
    fn push(&mut self, label: Label<Handle>, space: &GeneralLabeling<'s, 'a>, meter: &Meter) -> Flow<()> {
        match self {
            Self::Ranked(queue) => RadixQueue::push(queue, label, space, meter),
            Self::Asked(queue) => queue.push(label, space, meter),
        }
    }

    #[inline(always)]
    fn has_next(&mut self, space: &GeneralLabeling<'s, 'a>, meter: &Meter) -> Flow<bool> {
        match self {
            Self::Ranked(queue) => RadixQueue::has_next(queue, space, meter),
            Self::Asked(queue) => queue.has_next(space),
        }
    }

    #[inline(always)]
    fn take(&mut self) -> Label<Handle> {
        match self {
            Self::Ranked(queue) => RadixQueue::take(queue),
            Self::Asked(queue) => queue.by_slot[queue.next as usize],
        }
    }
}
