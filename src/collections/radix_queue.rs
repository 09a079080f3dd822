//! The priority queue: a radix heap over ranks, with a comparison only among the few items that are next.

use crate::base::intrinsics::prefetch;
use crate::base::meter::{Flow, Meter};
use crate::collections::heap;

/// The leading part of a linear order, as an unsigned integer.
pub(crate) trait Rank: Copy + Ord {
    const MIN: Self;
    const MAX: Self;
    const DIGITS: usize;
    /// The highest digit in which the two differ, and this rank's value there.
    fn split(self, other: Self) -> (usize, usize);
}

const DIGIT_BITS: usize = 8;
const RADIX: usize = 1 << DIGIT_BITS;
const CHUNK: usize = 16;
/// A bucket of at most so many items is sorted, not split further.
const FEW: usize = 12;

macro_rules! rank {
    ($($integer:ty),*) => {$(
        impl Rank for $integer {
            const MIN: Self = 0;
            const MAX: Self = <$integer>::MAX;
            const DIGITS: usize = (Self::BITS as usize).div_ceil(DIGIT_BITS);
            #[inline]
            fn split(self, other: Self) -> (usize, usize) {
                let level = ((self ^ other) | 1).ilog2() as usize / DIGIT_BITS;
                (level, (self >> (level * DIGIT_BITS)) as usize % RADIX)
            }
        }
    )*};
}
rank!(u64, u128);

/// A linear order on `T`: by rank, then by a comparison.
pub(crate) trait Order<T> {
    type Rank: Rank;

    fn rank(&self, item: &T) -> Self::Rank;

    /// Whether items of one rank can differ in the order at all.
    fn breaks_ties(&self) -> bool {
        false
    }

    /// Whether `a` comes strictly before `b`, which has the same rank.
    fn wins_tie(&self, _a: &T, _b: &T) -> Flow<bool> {
        Ok(false)
    }

    /// Says that the item will soon be taken.
    fn prefetch(&self, _item: &T) {}

    #[inline(always)]
    fn precedes(&self, a: &T, b: &T) -> Flow<bool> {
        let (first, second) = (self.rank(a), self.rank(b));
        if first == second && self.breaks_ties() { self.wins_tie(a, b) } else { Ok(first < second) }
    }
}

/// The order by a function's value alone.
pub(crate) struct By<F>(pub F);

impl<T, F: Fn(&T) -> u64> Order<T> for By<F> {
    type Rank = u64;

    #[inline(always)]
    fn rank(&self, item: &T) -> u64 {
        (self.0)(item)
    }
}

#[derive(Clone, Copy)]
struct Bucket<R> {
    least: R,
    /// Where the next item goes in the arena; a multiple of `CHUNK` when a new chunk is needed.
    end: usize,
    count: usize,
}

/// Fast when pushes rarely precede the last pop, and right when they do.
pub(crate) struct RadixQueue<T, R> {
    /// Chunks of items; each bucket is a list of them, and free ones are used again while they are in the cache.
    arena: Vec<T>,
    earlier_chunk: Vec<u32>,
    free_chunks: Vec<u32>,
    /// By the highest digit in which an item's rank differs from `horizon`, then by its value there.
    buckets: Vec<Bucket<R>>,
    occupied: [u64; 64],
    occupied_words: u64,
    /// Items in buckets rank above this; the others are in `run` or `late`.
    horizon: R,
    /// The next items, sorted, the first at the end.
    run: Vec<T>,
    /// A heap of the items that arrived at or below the horizon.
    late: Vec<T>,
}

impl<T: Copy, R: Rank> RadixQueue<T, R> {
    const EMPTY: Bucket<R> = Bucket { least: R::MAX, end: 0, count: 0 };

    pub fn new() -> Self {
        Self {
            arena: Vec::new(),
            earlier_chunk: Vec::new(),
            free_chunks: Vec::new(),
            buckets: Vec::new(),
            occupied: [0; 64],
            occupied_words: 0,
            horizon: R::MIN,
            run: Vec::new(),
            late: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn push(&mut self, item: T, order: &impl Order<T, Rank = R>, meter: &Meter) -> Flow<()> {
        let rank = order.rank(&item);
        if rank > self.horizon { self.file(item, rank, meter) } else { self.push_late(item, order, meter) }
    }

    #[inline(never)]
    fn push_late(&mut self, item: T, order: &impl Order<T, Rank = R>, meter: &Meter) -> Flow<()> {
        order.prefetch(&item);
        if !order.breaks_ties() && self.run.last().is_none_or(|next| order.rank(&item) <= order.rank(next)) {
            return meter.push(&mut self.run, item);
        }
        meter.push(&mut self.late, item)?;
        let at = self.late.len() - 1;
        heap::sift_up(&mut self.late, at, |a, b| order.precedes(a, b), |_, _| ()).map(drop)
    }

    #[inline(always)]
    fn file(&mut self, item: T, rank: R, meter: &Meter) -> Flow<()> {
        let (level, digit) = rank.split(self.horizon);
        let index = level * RADIX + digit;
        if self.buckets.get(index).is_none_or(|bucket| bucket.end % CHUNK == 0) {
            self.add_chunk(index, item, meter)?;
        }
        let bucket = &mut self.buckets[index];
        self.arena[bucket.end] = item;
        *bucket = Bucket { least: bucket.least.min(rank), end: bucket.end + 1, count: bucket.count + 1 };
        Ok(())
    }

    #[inline]
    fn add_chunk(&mut self, index: usize, filler: T, meter: &Meter) -> Flow<()> {
        let chunk = match self.free_chunks.pop() {
            Some(chunk) => chunk as usize,
            None => self.grow(filler, meter)?,
        };
        let bucket = &mut self.buckets[index];
        self.earlier_chunk[chunk] = (bucket.end / CHUNK).wrapping_sub(1) as u32;
        bucket.end = chunk * CHUNK;
        self.occupied[index / 64] |= 1 << (index % 64);
        self.occupied_words |= 1 << (index / 64);
        Ok(())
    }

    #[cold]
    fn grow(&mut self, filler: T, meter: &Meter) -> Flow<usize> {
        let chunk = self.earlier_chunk.len();
        meter.lengthen(&mut self.buckets, R::DIGITS * RADIX, Self::EMPTY)?;
        meter.lengthen(&mut self.arena, (chunk + 1) * CHUNK, filler)?;
        meter.reserve(&mut self.free_chunks, chunk + 1)?;
        meter.push(&mut self.earlier_chunk, 0)?;
        Ok(chunk)
    }

    /// Puts the first item at the end of the run.
    #[inline(always)]
    pub fn has_next(&mut self, order: &impl Order<T, Rank = R>, meter: &Meter) -> Flow<bool> {
        if self.late.is_empty() && self.run.is_empty() {
            self.advance(order, meter)?;
        }
        if !self.late.is_empty() {
            self.admit_late(order, meter)?;
        }
        Ok(!self.run.is_empty())
    }

    #[inline(never)]
    fn admit_late(&mut self, order: &impl Order<T, Rank = R>, meter: &Meter) -> Flow<()> {
        if self.run.last().map_or(Ok(true), |next| order.precedes(&self.late[0], next))?
            && let Some(late) = heap::pop(&mut self.late, |a, b| order.precedes(a, b), |_, _| ())?
        {
            meter.push(&mut self.run, late)?;
        }
        Ok(())
    }

    /// Takes the item that [`Self::has_next`] has found.
    #[inline]
    pub fn take(&mut self) -> T {
        self.run.pop().expect("an item is taken only after it is found")
    }

    /// Hands over all items of the least rank, and returns that. The order must not break ties.
    #[inline(always)]
    pub fn pop_least(
        &mut self,
        order: &impl Order<T, Rank = R>,
        meter: &Meter,
        mut take: impl FnMut(T) -> Flow<()>,
    ) -> Flow<Option<R>> {
        if self.run.is_empty() && self.late.is_empty() {
            let Some(index) = self.first_bucket() else {
                self.horizon = R::MIN;
                return Ok(None);
            };
            if index < RADIX {
                let Bucket { least, end, .. } = self.remove_bucket(index);
                self.horizon = least;
                return self.drain(end, |_, item| take(item)).map(|()| Some(least));
            }
        }
        if !self.has_next(order, meter)? {
            return Ok(None);
        }
        let rank = order.rank(&self.run[self.run.len() - 1]);
        while self.run.last().into_iter().chain(self.late.first()).any(|next| order.rank(next) == rank) {
            self.has_next(order, meter)?;
            take(self.take())?;
        }
        Ok(Some(rank))
    }

    #[inline]
    fn first_bucket(&self) -> Option<usize> {
        let word = self.occupied_words.trailing_zeros() as usize;
        Some(word * 64 + self.occupied.get(word)?.trailing_zeros() as usize)
    }

    #[inline]
    fn remove_bucket(&mut self, index: usize) -> Bucket<R> {
        self.occupied[index / 64] &= !(1 << (index % 64));
        self.occupied_words &= !(u64::from(self.occupied[index / 64] == 0) << (index / 64));
        std::mem::replace(&mut self.buckets[index], Self::EMPTY)
    }

    /// Visits the items of a removed bucket, and frees its chunks.
    #[inline(always)]
    fn drain(&mut self, mut end: usize, mut visit: impl FnMut(&mut Self, T) -> Flow<()>) -> Flow<()> {
        while end != 0 {
            let chunk = (end - 1) / CHUNK;
            let earlier = self.earlier_chunk[chunk].wrapping_add(1) as usize * CHUNK;
            for at in (1..=CHUNK).step_by((64 / size_of::<T>()).max(1)) {
                prefetch(&self.arena, earlier.wrapping_sub(at));
            }
            for at in chunk * CHUNK..end {
                visit(self, self.arena[at])?;
            }
            self.free_chunks.push(chunk as u32);
            end = earlier;
        }
        Ok(())
    }

    /// Empties the first bucket: into the run if it is small, else into finer buckets.
    fn advance(&mut self, order: &impl Order<T, Rank = R>, meter: &Meter) -> Flow<()> {
        let Some(index) = self.first_bucket() else { return Ok(()) };
        let Bucket { least, end, count } = self.remove_bucket(index);
        self.horizon = least;
        if count <= FEW {
            self.free_chunks.push(((end - count) / CHUNK) as u32);
            meter.reserve(&mut self.run, count)?;
            for at in end - count..end {
                order.prefetch(&self.arena[at]);
                self.sort_in(self.arena[at], order)?;
            }
            self.horizon = order.rank(&self.run[0]);
            return Ok(());
        }
        self.drain(end, |queue, item| queue.push(item, order, meter))
    }

    #[inline(always)]
    fn sort_in(&mut self, item: T, order: &impl Order<T, Rank = R>) -> Flow<()> {
        let mut at = self.run.len();
        self.run.push(item);
        while at > 0 && order.precedes(&self.run[at - 1], &item)? {
            self.run[at] = self.run[at - 1];
            at -= 1;
        }
        self.run[at] = item;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::cmp::Reverse;
    use std::collections::BinaryHeap;

    use super::*;
    use crate::base::meter::Limits;

    struct Pairs;

    impl Order<(u64, u8)> for Pairs {
        type Rank = u64;
        fn rank(&self, item: &(u64, u8)) -> u64 {
            item.0
        }
        fn breaks_ties(&self) -> bool {
            true
        }
        fn wins_tie(&self, a: &(u64, u8), b: &(u64, u8)) -> Flow<bool> {
            Ok(a.1 < b.1)
        }
    }

    #[test]
    fn pops_as_a_binary_heap_does_at_every_spread_and_with_early_pushes() {
        let meter = Meter::new(&Limits::default());
        let mut random = fastrand::Rng::with_seed(1);
        for bits in [0, 1, 4, 9, 17, 40, 56] {
            let (mut queue, mut expected, mut last) = (RadixQueue::new(), BinaryHeap::new(), 0_u64);
            for round in 0..6000 {
                for _ in 0..if round < 2000 { random.u8(..4) } else { 0 } {
                    let item = ((last + random.u64(..1 << bits)).saturating_sub(random.u64(..2)), random.u8(..5));
                    queue.push(item, &Pairs, &meter).unwrap();
                    expected.push(Reverse(item));
                }
                let popped = queue.has_next(&Pairs, &meter).unwrap().then(|| queue.take());
                assert_eq!(popped, expected.pop().map(|item| item.0));
                last = popped.map_or(last, |item| item.0);
            }
        }
    }
}
