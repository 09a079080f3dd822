//! Queues for integer ranks that never fall below the last one taken. Ranks that are near get a list each.

use super::radix_queue::{By, Order, RadixQueue};
use crate::base::intrinsics::prefetch;
use crate::base::meter::{Flow, Meter, Stop};

const WINDOW_BITS: u32 = 10;
const SLOTS: usize = 1 << WINDOW_BITS;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Node<T> {
    item: T,
    next: u32,
}

/// The order of items by the window that their rank is in.
#[inline(always)]
fn by_window<T>(rank: impl Fn(&T) -> u64) -> impl Order<T, Rank = u64> {
    By(move |item: &T| rank(item) >> WINDOW_BITS)
}

/// The items of one window, by rank. Neither adding nor taking has a branch that depends on them.
struct Lists<T> {
    nodes: Vec<Node<T>>,
    free: u32,
    heads: Vec<u32>,
    occupied: [u64; SLOTS / 64],
    occupied_words: u64,
}

impl<T: Copy> Lists<T> {
    #[inline(always)]
    fn add(&mut self, item: T, rank: u64, meter: &Meter) -> Flow<()> {
        if self.free == NONE {
            self.grow(item, meter)?;
        }
        let (slot, at) = (rank as usize % SLOTS, self.free);
        let node = &mut self.nodes[at as usize];
        self.free = node.next;
        *node = Node { item, next: std::mem::replace(&mut self.heads[slot], at) };
        self.occupied[slot / 64] |= 1 << (slot % 64);
        self.occupied_words |= 1 << (slot / 64);
        Ok(())
    }

    #[cold]
    fn grow(&mut self, item: T, meter: &Meter) -> Flow<()> {
        let start = self.nodes.len();
        let end = u32::try_from(start + 64).map_err(|_| Stop::OutOfMemory)?;
        meter.lengthen(&mut self.heads, SLOTS, NONE)?;
        meter.reserve(&mut self.nodes, 64)?;
        self.nodes.extend((start as u32 + 1..end).chain([NONE]).map(|next| Node { item, next }));
        self.free = start as u32;
        Ok(())
    }

    #[inline(always)]
    fn first_slot(&self) -> usize {
        let word = self.occupied_words.trailing_zeros() as usize % (SLOTS / 64);
        word * 64 + self.occupied[word].trailing_zeros() as usize % 64
    }

    /// There must be an item.
    #[inline(always)]
    fn take(&mut self) -> T {
        let slot = self.first_slot();
        let at = self.heads[slot];
        let node = &mut self.nodes[at as usize];
        let Node { item, next } = *node;
        node.next = std::mem::replace(&mut self.free, at);
        self.heads[slot] = next;
        self.occupied[slot / 64] ^= u64::from(next == NONE) << (slot % 64);
        self.occupied_words ^= u64::from(self.occupied[slot / 64] == 0) << (slot / 64);
        prefetch(&self.nodes, self.heads[self.first_slot()] as usize);
        item
    }
}

/// Items of one rank come out in no particular order.
pub(crate) struct BucketQueue<T> {
    window: u64,
    near: Lists<T>,
    far: RadixQueue<T, u64>,
}

impl<T: Copy> BucketQueue<T> {
    pub fn new() -> Self {
        let heads = Vec::new();
        let near = Lists { nodes: Vec::new(), free: NONE, heads, occupied: [0; SLOTS / 64], occupied_words: 0 };
        Self { window: 0, near, far: RadixQueue::new() }
    }

    #[inline(always)]
    pub fn push(&mut self, item: T, rank: impl Fn(&T) -> u64, meter: &Meter) -> Flow<()> {
        if rank(&item) >> WINDOW_BITS == self.window {
            self.near.add(item, rank(&item), meter)
        } else {
            self.far.push(item, &by_window(rank), meter)
        }
    }

    /// After `false`, ranks may start again from 0.
    #[inline(always)]
    pub fn has_next(&mut self, rank: impl Fn(&T) -> u64, meter: &Meter) -> Flow<bool> {
        Ok(self.near.occupied_words != 0 || self.turn(rank, meter)?)
    }

    /// The rank of the item that [`Self::has_next`] has found.
    #[inline(always)]
    pub fn next_rank(&self) -> u64 {
        self.window << WINDOW_BITS | self.near.first_slot() as u64
    }

    /// The item that would be taken next, if it is in the present window.
    #[inline(always)]
    pub fn peek(&self) -> Option<&T> {
        self.near.nodes.get(*self.near.heads.get(self.near.first_slot())? as usize).map(|node| &node.item)
    }

    /// Whether no other item has that rank.
    #[inline(always)]
    pub fn next_is_alone(&self) -> bool {
        self.near.nodes[self.near.heads[self.near.first_slot()] as usize].next == NONE
    }

    /// Takes the item that [`Self::has_next`] has found.
    #[inline(always)]
    pub fn take(&mut self) -> T {
        self.near.take()
    }

    /// Moves on to the next window that has items, if there is one.
    #[inline(never)]
    fn turn(&mut self, rank: impl Fn(&T) -> u64, meter: &Meter) -> Flow<bool> {
        let order = by_window(&rank);
        let window = self.far.pop_least(&order, meter, |item| self.near.add(item, rank(&item), meter))?;
        self.window = window.unwrap_or(0);
        Ok(window.is_some())
    }
}

#[cfg(test)]
mod tests {
    use std::cmp::Reverse;
    use std::collections::BinaryHeap;

    use super::*;
    use crate::base::meter::Limits;

    #[test]
    fn ranks_come_out_as_from_a_binary_heap_at_every_spread_and_after_a_restart() {
        let (meter, mut random, mut buckets) =
            (Meter::new(&Limits::default()), fastrand::Rng::with_seed(1), BucketQueue::new());
        for bits in [40, 0, 3, 9, 11, 20, 50] {
            let (mut expected, mut pushes) = (BinaryHeap::from([Reverse(0)]), 0..4000);
            buckets.push(0, |&rank| rank, &meter).unwrap();
            while buckets.has_next(|&rank| rank, &meter).unwrap() {
                let least: u64 = buckets.take();
                assert_eq!(Some(Reverse(least)), expected.pop());
                for _ in pushes.by_ref().take(random.usize(1..4)) {
                    let rank = least + random.u64(..1 << bits);
                    buckets.push(rank, |&rank| rank, &meter).unwrap();
                    expected.push(Reverse(rank));
                }
            }
            assert!(expected.is_empty());
        }
    }
}
