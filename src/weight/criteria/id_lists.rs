//! The ids of each arc of a set criterion, numbered from 0 without gaps.

use crate::base::error::Result;
use crate::base::fallible;

pub(super) struct IdLists {
    offsets: Vec<usize>,
    ranks: Vec<usize>,
    /// The id of each rank, rising.
    pub distinct: Vec<u64>,
}

impl IdLists {
    /// The offsets must not fall, nor pass the end of the ids.
    pub fn new(offsets: Vec<usize>, ids: &[u64]) -> Result<Self> {
        let mut distinct = fallible::copied(ids)?;
        distinct.sort_unstable();
        distinct.dedup();
        let mut ranks = fallible::collect(ids.iter().map(|id| distinct.partition_point(|other| other < id)))?;
        offsets.windows(2).for_each(|ends| ranks[ends[0]..ends[1]].sort_unstable());
        Ok(Self { offsets, ranks, distinct })
    }

    /// The ranks of the arc's ids, sorted.
    #[inline]
    pub fn of(&self, arc: u32) -> &[usize] {
        &self.ranks[self.offsets[arc as usize]..self.offsets[arc as usize + 1]]
    }
}
