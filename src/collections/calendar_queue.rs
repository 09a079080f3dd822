//! A queue in an exact order, for ranks that are too fine for a bucket each.
//!
//! Items wait in buckets by the leading bits of their rank, and only those of the first bucket are kept in a heap,
//! as in Brown's calendar queue (1988). That heap mostly has one or two items. If all ranks fall into one bucket, this
//! is a binary heap.

use super::bucket_queue::BucketQueue;
use super::heap;
use super::radix_queue::Order;
use crate::base::meter::{Flow, Meter};

pub(crate) struct CalendarQueue<T> {
    /// The low bits of a rank that do not choose its bucket.
    fine_bits: u32,
    /// Items of later buckets than `current`.
    later: BucketQueue<T>,
    current: u64,
    heap: Vec<T>,
    /// How many items of one rank may come out in no order, and how many of the current one have.
    most_loose: usize,
    taken: usize,
}

impl<T: Copy> CalendarQueue<T> {
    pub fn new(fine_bits: u32) -> Self {
        Self { fine_bits, later: BucketQueue::new(), current: 0, heap: Vec::new(), most_loose: 0, taken: 0 }
    }

    /// A queue that ignores ties, until it has given out more than so many items of one rank.
    pub fn loose(most_loose: usize) -> Self {
        Self { most_loose, ..Self::new(0) }
    }

    #[inline(always)]
    pub fn push(&mut self, item: T, order: &impl Order<T, Rank = u64>, meter: &Meter) -> Flow<()> {
        let fine_bits = self.fine_bits;
        if self.most_loose > 0 || order.rank(&item) >> fine_bits > self.current {
            return self.later.push(item, |item| order.rank(item) >> fine_bits, meter);
        }
        self.add_to_heap(item, order, meter)
    }

    #[inline(always)]
    fn add_to_heap(&mut self, item: T, order: &impl Order<T, Rank = u64>, meter: &Meter) -> Flow<()> {
        meter.push(&mut self.heap, item)?;
        let last = self.heap.len() - 1;
        heap::sift_up(&mut self.heap, last, |a, b| order.precedes(a, b), |_, _| ()).map(drop)
    }

    #[inline(always)]
    pub fn has_next(&mut self, order: &impl Order<T, Rank = u64>, meter: &Meter) -> Flow<bool> {
        if self.heap.is_empty() {
            let fine_bits = self.fine_bits;
            if !self.later.has_next(|item| order.rank(item) >> fine_bits, meter)? {
                return Ok(false);
            }
            let rank = self.later.next_rank();
            self.taken = usize::from(std::mem::replace(&mut self.current, rank) == rank) * self.taken + 1;
            if self.taken <= self.most_loose {
                return Ok(true);
            }
            self.most_loose = 0;
            if self.later.next_is_alone() {
                return Ok(true);
            }
            loop {
                let (is_last, item) = (self.later.next_is_alone(), self.later.take());
                self.add_to_heap(item, order, meter)?;
                if is_last {
                    break;
                }
            }
        }
        if self.heap.len() > 1 {
            let first = heap::pop(&mut self.heap, |a, b| order.precedes(a, b), |_, _| ())?;
            self.heap.extend(first);
        }
        Ok(true)
    }

    /// Takes the item that [`Self::has_next`] has found, and has put after the heap if it was there.
    #[inline(always)]
    pub fn take(&mut self) -> T {
        if let Some(item) = self.heap.pop() { item } else { self.later.take() }
    }
}

#[cfg(test)]
mod tests {
    use std::cmp::Reverse;
    use std::collections::BinaryHeap;

    use super::super::radix_queue::By;
    use super::*;
    use crate::base::meter::Limits;

    #[test]
    fn ranks_come_out_as_from_a_binary_heap_whatever_their_spread() {
        let (meter, mut random, order) =
            (Meter::new(&Limits::default()), fastrand::Rng::with_seed(1), By(|&rank: &u64| rank));
        for (bits, fine_bits) in [(0, 0), (3, 0), (12, 4), (12, 30), (30, 0), (45, 30)] {
            let (mut queue, mut pushes) =
                (if fine_bits == 0 { CalendarQueue::loose(9) } else { CalendarQueue::new(fine_bits) }, 0..4000);
            let mut expected = BinaryHeap::from([Reverse(1 << 63)]);
            queue.push(1 << 63, &order, &meter).unwrap();
            while queue.has_next(&order, &meter).unwrap() {
                let least = queue.take();
                assert_eq!(Some(Reverse(least)), expected.pop());
                for _ in pushes.by_ref().take(random.usize(1..4)) {
                    let rank = least + random.u64(..1 << bits);
                    queue.push(rank, &order, &meter).unwrap();
                    expected.push(Reverse(rank));
                }
            }
            assert!(expected.is_empty());
        }
    }
}
