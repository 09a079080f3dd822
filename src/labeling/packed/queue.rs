//! The queue of a search over shifts: by the first lane, and within such a level by the total of the others.
//!
//! The total matters only where two labels of a level meet at a vertex, so levels are sorted no more than they need.

use super::labeling::PackedLabeling;
use super::shifts::{ShiftLane, Shifts};
use crate::base::meter::{Flow, Meter};
use crate::collections::bucket_queue::BucketQueue;
use crate::collections::radix_queue::{By, RadixQueue};
use crate::labeling::label::{Label, Queue};

type ShiftLabeling<'s, 'a, L, const D: usize> = PackedLabeling<'s, 'a, Shifts<L, D>, D>;

/// A level counts as crowded at so many labels for each vertex that the search has met.
const CROWD: usize = 1;
/// A label that must pass more than so many at its vertex has its whole level sorted.
const MOST_SWAPS: usize = 32;

/// The order within a level.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum LevelOrder {
    /// None until a level is crowded. That keeps a few needless labels, which only a target weeds out.
    Loose,
    /// By total at each vertex. No arc may stay within a level.
    ByVertex,
    Sorted,
}

pub(super) struct LevelQueue<L, const D: usize> {
    order: LevelOrder,
    /// While ties are loose, all labels by their level. Then those of the present level by their total.
    buckets: BucketQueue<Label<[L; D]>>,
    later: RadixQueue<Label<[L; D]>, u64>,
    batch: Batch<L, D>,
    level: u64,
    /// The labels taken from the present level.
    taken: usize,
}

#[inline(always)]
fn level<L: ShiftLane, const D: usize>(label: &Label<[L; D]>) -> u64 {
    label.weight[0].into()
}

#[inline(always)]
fn total<L: ShiftLane, const D: usize>(label: &Label<[L; D]>) -> u64 {
    label.weight[1..].iter().map(|&lane| lane.into()).sum()
}

/// A level, the first label at the end.
struct Batch<L, const D: usize> {
    labels: Vec<Label<[L; D]>>,
    /// One more than the position of each vertex's last label, and of the one before each label; 0 for none.
    last: Vec<u32>,
    before: Vec<u32>,
    needs_sorting: bool,
}

impl<L: ShiftLane, const D: usize> Batch<L, D> {
    #[inline(always)]
    fn push(&mut self, label: Label<[L; D]>, meter: &Meter) -> Flow<()> {
        meter.push(&mut self.labels, label)?;
        let place = self.labels.len();
        let before = std::mem::replace(&mut self.last[label.vertex as usize], place as u32);
        meter.lengthen(&mut self.before, place + 1, 0)?;
        self.before[place] = before;
        if before != 0 {
            self.sort_in(place);
        }
        Ok(())
    }

    fn sort_in(&mut self, mut place: usize) {
        for _ in 0..MOST_SWAPS {
            let earlier = self.before[place] as usize;
            if earlier == 0 || total(&self.labels[earlier - 1]) >= total(&self.labels[place - 1]) {
                return;
            }
            self.labels.swap(earlier - 1, place - 1);
            place = earlier;
        }
        self.needs_sorting = true;
    }
}

impl<L: ShiftLane, const D: usize> LevelQueue<L, D> {
    pub fn new(order: LevelOrder) -> Self {
        let batch = Batch { labels: Vec::new(), last: Vec::new(), before: Vec::new(), needs_sorting: false };
        Self { order, buckets: BucketQueue::new(), later: RadixQueue::new(), batch, level: u64::MAX, taken: 0 }
    }

    #[inline(never)]
    fn next_level(&mut self, space: &ShiftLabeling<'_, '_, L, D>, meter: &Meter) -> Flow<bool> {
        if self.order == LevelOrder::ByVertex {
            let batch = &mut self.batch;
            meter.lengthen(&mut batch.last, space.graph.len(), 0)?;
            self.later.pop_least(&By(level), meter, |label| {
                space.graph.prefetch_arcs(label.vertex);
                batch.push(label, meter)
            })?;
            batch.labels.iter().for_each(|label| batch.last[label.vertex as usize] = 0);
            if std::mem::take(&mut batch.needs_sorting) {
                batch.labels.sort_unstable_by_key(|label| std::cmp::Reverse(total(label)));
            }
            return Ok(!batch.labels.is_empty());
        }
        if self.order == LevelOrder::Loose {
            self.order = LevelOrder::Sorted;
            while self.buckets.has_next(level, meter)? {
                self.later.push(self.buckets.take(), &By(level), meter)?;
            }
        }
        let next = self.later.pop_least(&By(level), meter, |label| self.buckets.push(label, total, meter))?;
        self.level = next.unwrap_or(u64::MAX);
        self.buckets.has_next(total, meter)
    }
}

impl<L: ShiftLane, const D: usize> Queue<ShiftLabeling<'_, '_, L, D>> for LevelQueue<L, D> {
    #[inline(always)]
    fn push(&mut self, label: Label<[L; D]>, _: &ShiftLabeling<'_, '_, L, D>, meter: &Meter) -> Flow<()> {
        match self.order {
            LevelOrder::Loose => self.buckets.push(label, level, meter),
            _ if level(&label) == self.level => self.buckets.push(label, total, meter),
            _ => self.later.push(label, &By(level), meter),
        }
    }

    #[inline(always)]
    fn has_next(&mut self, space: &ShiftLabeling<'_, '_, L, D>, meter: &Meter) -> Flow<bool> {
        let is_ready = match self.order {
            LevelOrder::Loose if self.taken <= CROWD * space.graph.len() => return self.buckets.has_next(level, meter),
            LevelOrder::Loose => false,
            LevelOrder::ByVertex => !self.batch.labels.is_empty(),
            LevelOrder::Sorted => self.buckets.has_next(total, meter)?,
        };
        Ok(is_ready || self.next_level(space, meter)?)
    }

    #[inline(always)]
    fn take(&mut self) -> Label<[L; D]> {
        if let Some(label) = self.batch.labels.pop() {
            return label;
        }
        let label = self.buckets.take();
        self.taken = usize::from(level(&label) == self.level) * self.taken + 1;
        self.level = level(&label);
        label
    }
}
